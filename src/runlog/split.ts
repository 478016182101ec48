import type { Entry, JobTable } from './outline.ts';
import { titleAt, type Title } from './title.ts';

/** The entries of a document's outline that belong to one log. */
export interface LogOutline {
  entries: Entry[];
  /** Its indexes count from the first entry. */
  title?: Title;
}

const MOST_LINES_TO_A_TABLE = 8;

/** Cuts a document into its logs. A title repeated over more steps of the same table is a running head, not a new log. */
export function splitLogs(entries: Entry[]): LogOutline[] {
  const texts = entries.map((entry) => (entry.kind === 'text' ? entry.text : ''));
  const starts: { index: number; title?: Title; lastRows?: number; table?: JobTable }[] = [{ index: 0 }];
  for (const [index, entry] of entries.entries()) {
    const current = starts.at(-1) ?? { index: 0 };
    if (entry.kind === 'rows') {
      current.lastRows = index;
      current.table = entry.table;
    }
    const title = entry.kind === 'text' ? titleAt(texts, index) : undefined;
    if (!title) continue;
    if (current.lastRows === undefined) {
      if (!current.title || (!current.title.certain && (title.certain || title.bare || !current.title.bare)))
        current.title = title;
      else if (title.certain && title.id !== current.title.id) starts.push({ index: title.first, title });
      continue;
    }
    const next = entries
      .slice(index, index + MOST_LINES_TO_A_TABLE)
      .find((near) => near.kind === 'rows')?.table;
    const restarts = next !== undefined && next !== current.table;
    if (!current.title && title.certain && !restarts) current.title = title;
    else if (
      title.id === current.title?.id ? restarts && title.certain : title.certain || next !== undefined
    ) {
      starts.push({ index: Math.max(title.first, current.lastRows + 1), title });
    }
  }
  return starts.map(({ index, title }, order) => ({
    entries: entries.slice(index, starts[order + 1]?.index),
    title: title && { ...title, first: Math.max(0, title.first - index), last: title.last - index },
  }));
}
