/** The name index's format. The browser shares this module. */
import { append } from '../common/group.ts';
import { libraryOf } from '../runlog/step-names.ts';
import type { DateOrder } from '../runlog/options.ts';
import type { PageKind } from '../common/urls.ts';
import type { RecordLayout } from './records.ts';
import type { TextShards } from './text-pages.ts';

export interface PackedIndex {
  /** `what` is the word that results show, such as "report". */
  groups: { kind: PageKind; what: string; names: string; about: number[] }[];
  /** What each group's `about` points into: a few words on each name. */
  texts: string[];
  dateOrder?: DateOrder;
  glossary: [name: string, description: string][];
  aliases: [alias: string, name: string][];
  /** Packed, the datasets and tables that more than the known jobs may use. */
  partlySeen: string;
  /** Some job may run a program that is not known for it. */
  hidesPrograms: boolean;
  /** Packed. They have no pages but their impact. */
  copybooks: string;
  jobShards: number;
  textShards: TextShards;
  accessShards: number;
  records: RecordLayout;
}

export interface NameEntry {
  kind: PageKind;
  what: string;
  name: string;
  /** From the glossary. */
  description?: string;
  about?: string;
}

export interface NameIndex extends Pick<
  PackedIndex,
  'dateOrder' | 'hidesPrograms' | 'jobShards' | 'textShards' | 'accessShards' | 'records'
> {
  entries: NameEntry[];
  partlySeen: Set<string>;
  copybooks: Set<string>;
  /** By name, by alias, and by a library member's own name; the entry that bears the name comes first. */
  exact: Map<string, NameEntry[]>;
}

/** A listing has no release, and its URL in place of an anchor. */
export type JobRow = [release: string | null, anchor: string, label: string, jcl: string | null, job: string];

const LONGEST_SHARED = 9;

/** Sorted names, each as the length of the start that it shares with the one before, then the rest. */
export function packNames(names: string[]): string {
  let previous = '';
  return names
    .map((name) => {
      let shared = 0;
      while (shared < LONGEST_SHARED && shared < name.length && name[shared] === previous[shared]) shared++;
      previous = name;
      // Lower case stands out from names, so it needs no separator.
      return String.fromCharCode(97 + shared) + name.slice(shared).replace(/[a-j\\]/g, '\\$&');
    })
    .join('');
}

function unpackNames(packed: string): string[] {
  let previous = '';
  return Array.from(packed.matchAll(/([a-j])((?:[^a-j\\]|\\[^])*)/g), ([, shared = 'a', rest = '']) => {
    previous = previous.slice(0, shared.charCodeAt(0) - 97) + rest.replace(/\\([^])/g, '$1');
    return previous;
  });
}

export function unpackIndex({
  groups,
  texts,
  glossary,
  aliases,
  partlySeen,
  copybooks,
  ...rest
}: PackedIndex): NameIndex {
  const descriptions = new Map(glossary);

  const entries = groups.flatMap(({ kind, what, names, about }) =>
    unpackNames(names).map((name, index): NameEntry => {
      return {
        kind,
        what,
        name,
        description: descriptions.get(name),
        about: texts[about[index] ?? 0] || undefined,
      };
    }),
  );
  const exact = new Map<string, NameEntry[]>();
  for (const entry of entries) append(exact, entry.name, entry);
  for (const [alias, name] of aliases) for (const entry of exact.get(name) ?? []) append(exact, alias, entry);
  for (const entry of entries) {
    const parts = entry.kind === 'dataset' && libraryOf(entry.name);
    if (parts) append(exact, parts.member, entry);
  }
  return {
    entries,
    exact,
    partlySeen: new Set(unpackNames(partlySeen)),
    copybooks: new Set(unpackNames(copybooks)),
    ...rest,
  };
}

export function jobShard(number: string, shards: number): number {
  return Number(number.slice(-9)) % shards;
}
