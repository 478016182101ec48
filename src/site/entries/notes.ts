import type { Catalog } from '../../catalog/catalog.ts';
import type { Settings } from '../../catalog/settings.ts';
import type { NotePart } from '../schema.ts';

type Link = Exclude<NotePart, string>;

const NAME = /[\w#$@]+(?:[.-][\w#$@]+)*(?:\([\w#$@]+\))?/g;

/** Returns a function that finds tickets, programs and catalog names in a note; undefined if there are none. */
export function noteLinker(catalog: Catalog, settings: Settings): (notes: string) => NotePart[] | undefined {
  const releases = new Set(catalog.releases.map(({ id }) => id));

  function nameIn(text: string, before: string): Link | undefined {
    const written = text.toUpperCase();
    if (/release $/i.test(before) && releases.has(written)) return { text, kind: 'release', name: written };
    // An ordinary word may spell a name, unless it has a digit or is in capitals.
    if ((text !== written && !/\d/.test(text)) || text.length < 2) return undefined;
    const name = settings.aliases.get(written) ?? written;
    const kind = catalog.jcl.has(name)
      ? 'jcl'
      : catalog.datasets.has(name)
        ? 'dataset'
        : catalog.programs.has(name)
          ? 'program'
          : undefined;
    return kind && { text, kind, name };
  }

  return (notes) => {
    const links: { start: number; part: Link }[] = [];
    for (const { pattern, url } of settings.tickets) {
      for (const match of notes.matchAll(pattern)) {
        const filled = url.replace(/\{(id|\d)\}/g, (_, group: string) =>
          encodeURIComponent((match[group === 'id' ? 0 : Number(group)] ?? '').toWellFormed()),
        );
        links.push({ start: match.index, part: { text: match[0], url: filled } });
      }
    }
    for (const { 0: text, index } of settings.programs ? notes.matchAll(settings.programs) : []) {
      links.push({ start: index, part: { text, kind: 'program', name: text.toUpperCase() } });
    }
    for (const { 0: text, index } of notes.matchAll(NAME)) {
      const part = nameIn(text, notes.slice(Math.max(0, index - 8), index));
      if (part) links.push({ start: index, part });
    }
    if (links.length === 0) return undefined;

    const parts: NotePart[] = [];
    let end = 0;
    for (const { start, part } of links.sort((a, b) => a.start - b.start)) {
      if (start < end || !part.text) continue;
      parts.push(notes.slice(end, start), part);
      end = start + part.text.length;
    }
    return [...parts, notes.slice(end)].filter(Boolean);
  };
}
