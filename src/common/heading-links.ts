import GithubSlugger from 'github-slugger';

const sameWords = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/**
 * Returns a function that finds the heading which a link such as `#whats-new` is for, as its index, or else -1.
 * A table of contents is most often written for GitHub's anchors. Other tools differ in punctuation, or have
 * anchors of their own, such as `#_Toc123`, and the link's text is then the heading's.
 */
export function headingFinder(headings: string[]): (fragment: string, linkText: string) => number {
  const slugger = new GithubSlugger();
  const slugs = headings.map((heading) => slugger.slug(heading));
  const words = headings.map(sameWords);
  return (fragment, linkText) => {
    const wanted = decoded(fragment).toLowerCase();
    const places = [
      slugs.indexOf(wanted),
      ...[wanted, linkText].map((text) => words.indexOf(sameWords(text) || ' ')),
    ];
    return places.find((place) => place >= 0) ?? -1;
  };
}
