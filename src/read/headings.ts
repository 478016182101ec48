import { withoutAccents } from '../common/text.ts';
import { HEADING_WORDS, type HeadingWords } from './heading-words.ts';

export const ROLES = ['step', 'jcl', 'job', 'program', 'inputs', 'outputs', 'notes'] as const;

/** What a column means. */
export type Role = (typeof ROLES)[number];

/** What a heading says. The values under it settle those that are not a role. */
export type Meaning = Role | 'member' | 'inputs-outputs';

const wordsFor = (kind: keyof HeadingWords): string[] => [
  ...new Set(Object.values(HEADING_WORDS).flatMap((language) => language[kind].match(/\S+/g) ?? [])),
];
const anyOf = (kind: keyof HeadingWords): string => `(?:${wordsFor(kind).join('|')})s{0,2}`;

/** A word with its qualifiers on either side: `Key input files`, `Fichiers d'entrée`, `Programs invoked`. */
function phrase(core: string, qualifier: string, after = ''): string {
  const link = `(?:${wordsFor('link').join('|')})?`;
  return `(?:${anyOf('adjective')})?(?:${qualifier}${link}){0,2}${core}(?:${link}${qualifier}){0,2}(?:${after})?`;
}

const NUMBER = anyOf('number');
const NAME = anyOf('name');
const DATA = anyOf('data');
const INPUTS = anyOf('inputs');
const OUTPUTS = anyOf('outputs');

/** What a column's JCL is for: `Run JCL`, `JCL for link-edit` */
const PURPOSE =
  '(?:run|execution|test|build|compile|compilation|link(?:edit)?|install(?:ation)?|load|driver|submit)';

/** Matched in this order against a heading's letters alone, so that case, spacing and line breaks do not count. */
const MEANINGS = Object.entries({
  program: `runs|executes|${phrase(anyOf('program'), `(?:${NAME}|id|utility)`, 'used|invoked|called|executed|run')}`,
  step: `${phrase(anyOf('step'), `(?:${NUMBER}|name)`)}|(?:lfd)?(?:no|nr|n|num|#)`,
  jcl: `${phrase(anyOf('jcl'), NAME, 'member|used|submitted')}|${PURPOSE}jcl|jcl(?:for|to)?${PURPOSE}|${NAME}(?:${wordsFor('link').join('|')})?${anyOf('job')}|${anyOf('job')}${NAME}`,
  member: phrase(anyOf('member'), NAME),
  job: `${phrase(anyOf('job'), NUMBER)}|jes${NUMBER}`,
  'inputs-outputs': `(?:${DATA})?(?:${INPUTS}and${OUTPUTS}|inout|io)(?:${DATA})?`,
  inputs: `${phrase(INPUTS, DATA, 'from|\\d')}|(?:${DATA}){0,2}in(?:${DATA}){0,2}`,
  outputs: `${phrase(OUTPUTS, DATA, 'to|\\d')}|(?:${DATA}){0,2}out(?:${DATA}){0,2}|(?:${DATA}){1,2}(?:written|created|produced)`,
  notes: `(?:${anyOf('adjective')}|job|step)?(?:${anyOf('notes')}){1,2}(?:of(?:the)?(?:member|job|step))?`,
} satisfies Record<Meaning, string>).map(
  ([meaning, pattern]) => [meaning as Meaning, new RegExp(`^(?:${pattern})$`)] as const,
);

/** `Command or JCL file`, `Job / Step` */
const ALTERNATIVES = /\s+or\s+|\s*[/&]\s*/i;
/** `(Sequence)` in `JCL step (Sequence)` */
const TRAILING_REMARK = /\s*[(（][^()]{2,}[)）]\s*$/;
const OTHER_HEADINGS = new RegExp(`^${anyOf('other')}$`);
const KEY_KINDS = ['step', 'jcl', 'member', 'job', 'program', 'inputs', 'outputs', 'notes'] as const;
const LONGEST_HEADING = 80;
const MOST_REMEMBERED = 5000;

function letters(heading: string): string {
  return withoutAccents(heading)
    .toLowerCase()
    .replace(/<br\s*\/?>|&nbsp;|\{anchor:[^}]*\}/g, '')
    .replace(/[^\p{L}\p{N}#]/gu, '');
}

function builtInMeaning(heading: string): Meaning | undefined {
  const key = letters(heading);
  const whole = MEANINGS.find(([, pattern]) => pattern.test(key))?.[0];
  if (whole) return whole;
  if (TRAILING_REMARK.test(heading)) return builtInMeaning(heading.replace(TRAILING_REMARK, ''));
  const parts = heading.split(ALTERNATIVES);
  const meanings = parts.length === 2 && !/[\d.]/.test(heading) ? parts.map(builtInMeaning) : [];
  if (meanings.includes('inputs') && meanings.includes('outputs')) return 'inputs-outputs';
  // `Program / JCL` holds programs too, which must not become members.
  if (meanings[0] === 'program') return 'program';
  return (
    (['jcl', 'job', 'program', 'notes'] as const).find((meaning) => meanings.includes(meaning)) ?? meanings[0]
  );
}

/** The headings of a job table: the built-in ones, and those that `columns` adds or overrides. */
export class Headings {
  readonly #custom: Map<string, Role | 'extra'>;
  readonly #jclHeadings: string[];
  readonly #words: RegExp;
  /** An archive repeats the same few headings thousands of times. */
  readonly #meanings = new Map<string, Meaning | null>();

  constructor(columns: Record<string, Role | 'extra'> = {}) {
    this.#custom = new Map(Object.entries(columns).map(([text, role]) => [letters(text), role]));
    this.#jclHeadings = [...this.#custom].flatMap(([text, role]) => (role === 'jcl' ? [text] : []));
    const customWords = Object.keys(columns).flatMap(
      (text) => withoutAccents(text).match(/[\p{L}\p{N}]+/gu) ?? [],
    );
    this.#words = new RegExp(
      `(?<![a-z])(?:${[...KEY_KINDS.flatMap(wordsFor), ...customWords].join('|')})`,
      'gi',
    );
  }

  meaningOf(heading: string): Meaning | undefined {
    if (!heading || heading.length > LONGEST_HEADING) return undefined;
    const known = this.#meanings.get(heading);
    if (known !== undefined) return known ?? undefined;
    const found = this.#custom.get(letters(heading)) ?? builtInMeaning(heading);
    const meaning = found === 'extra' ? undefined : found;
    if (this.#meanings.size === MOST_REMEMBERED) this.#meanings.clear();
    this.#meanings.set(heading, meaning ?? null);
    return meaning;
  }

  /** The role that a heading most often has. */
  roleOf(heading: string): Role | undefined {
    const meaning = this.meaningOf(heading);
    return meaning === 'member' ? 'jcl' : meaning === 'inputs-outputs' ? 'inputs' : meaning;
  }

  isCustom(heading: string): boolean {
    return this.#custom.has(letters(heading));
  }

  /** Whether `columns` says that a heading's column holds JCL. */
  mapsToJcl(heading: string): boolean {
    return this.#custom.size > 0 && this.#custom.get(letters(heading)) === 'jcl';
  }

  /** Whether a text heads a column in job tables or in any other. */
  isHeading(text: string): boolean {
    return this.meaningOf(text) !== undefined || OTHER_HEADINGS.test(letters(text));
  }

  /** A quick count that spares most lines the full test. A heading that is mapped to JCL is enough by itself. */
  countWords(text: string): number {
    const count = withoutAccents(text).match(this.#words)?.length ?? 0;
    const isMapped = count === 1 && this.#jclHeadings.some((heading) => letters(text).includes(heading));
    return isMapped ? 2 : count;
  }

  /** Whether texts are so plainly a job table's header that a table may be guessed to start there. */
  isHeader(texts: string[]): boolean {
    if (texts.some((text) => /^\s*\d+\.?\s*$/.test(text)) && !texts.some((text) => /^\s*jcl/i.test(text))) {
      return false;
    }
    if (texts.length > 1 && texts.some((text) => this.mapsToJcl(text))) return true;
    const roles = new Set(texts.map((text) => this.roleOf(text.trim())));
    roles.delete(undefined);
    if (roles.has('jcl') || roles.has('job'))
      return roles.size >= 3 || (roles.size === 2 && !texts.some((text) => /\d/.test(text)));
    const datasets = roles.has('inputs') || roles.has('outputs');
    return roles.size >= 3 && datasets && (roles.has('step') || roles.has('program'));
  }
}
