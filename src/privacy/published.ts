/** JCL and listings as they may be published. The catalog, and all that is made from it, has nothing else. */
import type { JclSource } from '../jcl/schema.ts';
import type { ListedJobFacts } from '../listing/schema.ts';
import type { MaskReason } from './policy.ts';

/** Stands for text that is not published, whatever its length. */
export const MASK = '••••••';

declare const PUBLISHABLE: unique symbol;
/** Only src/privacy makes values of this type, so a raw reading cannot be passed where one is wanted. */
export type Publishable<Value> = Value & { readonly [PUBLISHABLE]: true };

export interface SourceLine {
  number: number;
  kind: 'statement' | 'continuation' | 'comment' | 'control' | 'data' | 'omitted';
  /** Without its sequence number. For omitted lines, what is left out. */
  text: string;
  /** The comment after a statement's operands. */
  remark?: string;
}

/** An operand, a control statement, or some data, with `OWN_RELEASE` for its release in any qualifier. */
export interface OutlineItem {
  /** Empty for data of which nothing is published. */
  text: string;
  /** Where it holds private text: which of the different texts that the member's versions have there. They are only counted. */
  variant?: number;
}

/** The operands of an EXEC or a DD, or the data of a DD. */
export interface OutlinePart {
  /** `EXEC`, `SORTOUT`, or for the second of a concatenation `STEPLIB+1` */
  place: string;
  /** For data: the library's member that has it, or the empty text if it is in-stream. */
  dataIn?: string;
  items: OutlineItem[];
}

/** The name of an outline's first item, which has what stands outside any step. No step can have it. */
export const WHOLE_JOB = 'the job';

/** A step as it would run, with procedures expanded and symbols applied. Versions are compared by these. */
export interface OutlineStep {
  name: string;
  procedure?: string;
  parts: OutlinePart[];
}

/** No JCL has this character. */
export const OWN_RELEASE = '\uE000';

export interface MemberFacts extends Omit<JclSource, 'url'> {
  name: string;
  /** Where each of `missingSymbols` is first used. */
  missingSymbolLines: number[];
  text: () => SourceLine[];
  /** Hashes of its text, and of all else but its description. */
  stamps: Record<'text' | 'facts', () => string>;
}

/** One version of a member. With `inRelease`, it is as that release's own procedures and control statements make it. */
export interface MemberOutline {
  file: string;
  inRelease?: string;
  steps: OutlineStep[];
}

export type PublishedMember = Publishable<MemberFacts>;

export interface PublishedListingLine {
  number: number;
  section: 'log' | 'jcl' | 'messages' | 'output' | 'omitted';
  text: string;
  /** It goes on from the message on the line before. */
  continues?: true;
}

/** A message that explains a step's result, or with no `step` the system's verdict on the job. */
export interface PublishedReason {
  line: number;
  step?: number;
  /** Without times and job ids. */
  lines: string[];
}

/** `stamp` is a hash of the rest. */
export type PublishedJob = Publishable<
  ListedJobFacts & { text: PublishedListingLine[]; reasons: PublishedReason[]; stamp: string }
>;

/** Where text is withheld, and how much. It never holds the text. */
export interface MaskedPlace {
  file: string;
  line: number;
  column: number;
  reason: MaskReason;
  /** A mask within a line counts words. Whole lines that are left out count as lines. */
  unit: 'word' | 'line';
  count: number;
}

export interface Masking {
  places: MaskedPlace[];
  /** How many words are published. */
  words: number;
}

/** `PAY.MASTER` is one word, and `DISP=SHR` two. */
const WORD = /[\p{L}\p{N}][^\s,=()'"]*/gu;

export const countWords = (text: string): number => text.match(WORD)?.length ?? 0;

/** The words of a comment, without its frame of stars. */
export function commentText({ kind, text, remark }: SourceLine): string {
  const words = (kind === 'comment' ? text : (remark ?? ''))
    .replace(/^[\s/*=#+_-]+/, '')
    .replace(/(?<![\s/*=#+_-])[\s/*=#+_-]+$/, '')
    .replace(/\s+/g, ' ');
  return /\p{L}{2}/u.test(words) ? words : '';
}
