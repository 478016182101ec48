export const ROLES = ['step', 'jcl', 'job', 'program', 'inputs', 'outputs', 'notes'] as const;

/** What a column means. */
export type Role = (typeof ROLES)[number];

const NUMBER = '(?:no|nos|num|nbr|nr|number|#|id)';
const DATA = '(?:datasets?|files?|dsns?|data|tables?|dds?|names?|andreports|reports?)';

/** Matched against a heading's letters alone, so that case, spacing and line breaks do not count. */
const MEANINGS = Object.entries({
  step: `(?:run|step|seq|sequence|order|runstep|jobstep|test|item)(?:${NUMBER}|name)?s?|no|nr|#`,
  jcl: '(?:jcl|proc)(?:job|member|file|proc)?(?:name)?s?|member(?:name)?|jobname|batchjob|jobjcl',
  job: `(?:jes2?)?job${NUMBER}?|jes${NUMBER}`,
  program: '(?:cobol)?(?:program|pgm|prog)(?:name|id|utility)?s*|utility',
  inputs: `(?:inputs*|in|reads?)(?:${DATA}s?){0,2}|${DATA}(?:in|read)`,
  outputs: `(?:outputs*|out|writes?)(?:${DATA}s?){0,2}|${DATA}(?:out|written|created)`,
  notes: '(?:notes?|comments?|remarks?|(?:job|step)?description|desc|purpose|function){1,2}s?',
} satisfies Record<Role, string>).map(
  ([role, pattern]) => [role as Role, new RegExp(`^(?:${pattern})$`)] as const,
);

const COMMON_WORDS = 'run|step|seq|jcl|job|member|proc|program|pgm|input|output|notes?|purpose|desc';
const LONGEST_HEADING = 80;
const MOST_REMEMBERED = 5000;

function letters(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/<br\s*\/?>|&nbsp;|\{anchor:[^}]*\}/g, '')
    .replace(/[^\p{L}\p{N}#]/gu, '');
}

/** The headings of a job table: the built-in ones, and those that `columns` adds or overrides. */
export class Headings {
  readonly #custom: Map<string, Role | 'extra'>;
  readonly #words: RegExp;
  /** An archive repeats the same few headings thousands of times. */
  readonly #roles = new Map<string, Role | null>();

  constructor(columns: Record<string, Role | 'extra'> = {}) {
    this.#custom = new Map(Object.entries(columns).map(([text, role]) => [letters(text), role]));
    const customWords = Object.keys(columns).flatMap((text) => text.match(/[\p{L}\p{N}]+/gu) ?? []);
    this.#words = new RegExp(`(?<![a-z])(?:${[COMMON_WORDS, ...customWords].join('|')})`, 'gi');
  }

  roleOf(heading: string): Role | undefined {
    if (!heading || heading.length > LONGEST_HEADING) return undefined;
    const known = this.#roles.get(heading);
    if (known !== undefined) return known ?? undefined;
    const key = letters(heading);
    const meaning = this.#custom.get(key) ?? MEANINGS.find(([, pattern]) => pattern.test(key))?.[0];
    const role = meaning === 'extra' ? undefined : meaning;
    if (this.#roles.size === MOST_REMEMBERED) this.#roles.clear();
    this.#roles.set(heading, role ?? null);
    return role;
  }

  isCustom(heading: string): boolean {
    return this.#custom.has(letters(heading));
  }

  /** A quick count that spares most lines the full test. */
  countWords(text: string): number {
    return text.match(this.#words)?.length ?? 0;
  }

  isHeader(texts: string[]): boolean {
    if (texts.some((text) => /^\s*\d+\.?\s*$/.test(text)) && !texts.some((text) => /^\s*jcl/i.test(text))) {
      return false;
    }
    const roles = new Set(texts.map((text) => this.roleOf(text.trim())));
    roles.delete(undefined);
    if (roles.has('jcl'))
      return roles.size >= 3 || (roles.size === 2 && !texts.some((text) => /\d/.test(text)));
    const datasets = roles.has('inputs') || roles.has('outputs');
    return roles.size >= 3 && (roles.has('job') || (datasets && (roles.has('step') || roles.has('program'))));
  }
}
