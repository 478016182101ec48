import * as pagefind from 'pagefind';
import { releaseLabel } from '../labels.ts';
import type { Release } from '../runlog/schema.ts';
import { escapeHtml } from '../site/html.ts';
import { compareText } from '../text.ts';
import { releaseUrl } from '../urls.ts';

export interface TextPage {
  url: string;
  content: string;
}

/** Pagefind's ready-made interfaces, which the site does not load. */
const UNUSED = /^pagefind-(?:ui|modular-ui|component-ui|highlight)\.|^wasm\.unknown/;
const PAGES_PER_BATCH = 500;

/** A release's text, once, with a heading for each step so that a result can link to it. */
export function textPage(release: Release): TextPage {
  const paragraph = (texts: (string | null | undefined)[]): string =>
    `<p>${escapeHtml(texts.filter(Boolean).join(' '))}</p>`;
  const steps = release.steps.map((step) => {
    const names = [...step.inputs, ...step.outputs].map((use) => use.name?.replace(/[()]/g, ' ') ?? use.text);
    const heading = escapeHtml([step.label, step.jcl].filter(Boolean).join(' '));
    const others = [step.job, step.program, step.jclNote, ...(step.extra ?? []).map(({ text }) => text)];
    return `<h2 id="${step.anchor}">${heading}</h2>${paragraph([step.notes])}${paragraph([...names, ...others])}`;
  });
  const legend = release.legend.length > 0 ? `<h2 id="legend">Legend</h2>${paragraph(release.legend)}` : '';
  const content = `<html lang="en"><body><h1>${escapeHtml(releaseLabel(release.key))}</h1>${paragraph(release.preface)}${steps.join('')}${legend}</body></html>`;
  return { url: `/${releaseUrl(release.key)}`, content };
}

function succeed<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length > 0) throw new Error(`Pagefind failed: ${response.errors.join('; ')}`);
  return response;
}

/** Builds the full-text index, and returns its files by their paths inside its folder. */
export async function indexFullText(pages: TextPage[]): Promise<pagefind.IndexFile[]> {
  try {
    const { index } = succeed(await pagefind.createIndex({ forceLanguage: 'en', includeCharacters: '#$@' }));
    if (!index) throw new Error('Pagefind made no index.');
    for (let start = 0; start < pages.length; start += PAGES_PER_BATCH) {
      const batch = pages.slice(start, start + PAGES_PER_BATCH);
      (await Promise.all(batch.map((page) => index.addHTMLFile(page)))).forEach(succeed);
    }
    return succeed(await index.getFiles())
      .files.filter((file) => !UNUSED.test(file.path))
      .sort((a, b) => compareText(a.path, b.path));
  } finally {
    await pagefind.close();
  }
}
