/** Reads format 1 of runlog-accepted.json, which named each warning by its message. */
import { encodeCharacters } from '../common/urls.ts';
import type { Finding } from '../runlog/schema.ts';

/** So many warnings of one rule are accepted in one release or file, of those that `covers` is true for. */
export interface Allowance {
  rule: string;
  releaseOrFile: string;
  count: number;
  covers: (warning: Finding) => boolean;
  /** It is not tied to one step, name or text. */
  isGeneral: boolean;
}

/** `1547 [missing-job] Step 3 runs A1 but has no job number.` With no message, it stands for any warning of the rule. */
const KEY = /^(?<releaseOrFile>.*?) \[(?<rule>[a-z-]+)\](?: (?<message>.*))?$/s;

/** The messages as format 1 stored them. These patterns must stay as they are when a message is reworded. */
const MESSAGES: Partial<Record<string, RegExp>> = {
  'duplicate-step': /^Step (?<label>.*) is already used/,
  'step-order': /^Step (?<label>.*) comes after step/,
  'missing-job': /^Step (?<label>.*) runs (?<quoted>\S+) but/,
  'unsourced-input': /^(?<name>.*) is neither included/,
  'split-name': /is read as the one name (?<name>.*)\.$/,
  'job-failed': /^The job \((?<quoted>.*)\) ended with (?<result>.*?), says/,
  'job-mismatch': /^Step (?<label>.*) has the job number/,
  'missing-member': /no member (?<name>\S+) for step (?<label>.*)\.$/,
  'missing-listing': /none for step (?<label>.*) \((?<name>\S+)\)\.$/,
  // The name is `A1` in `The alias A1`, `old/` in `The exclude "old/"`, and all the words of `The silence for long-name`.
  'stale-setting': /^The (?:alias |exclude ")?(?<name>.*?)"? matches nothing/,
};
/** Other messages quote the log: `"see below" is prose`. Format 1 dropped line, row and cell numbers, so it is read up to one. */
const QUOTATION = /"(?<quoted>.*?)(?:["…]|Hidden row|cell [A-Z])/;
/** `-2` in `step-4-2`, the second step with the label 4 */
const REPEAT_NUMBER = /-\d+$/;

function hasLabel({ step = '' }: Finding, label: string): boolean {
  const anchor = `step-${encodeCharacters(label)}`;
  return step === anchor || step.replace(REPEAT_NUMBER, '') === anchor;
}

function allowanceOf(key: string, count: number): Allowance {
  const { releaseOrFile = '', rule = '', message = '' } = KEY.exec(key)?.groups ?? {};
  const { label, name, quoted, result } = (MESSAGES[rule] ?? QUOTATION).exec(message)?.groups ?? {};
  const covers = (warning: Finding): boolean =>
    message === '' ||
    (!warning.count &&
      (label === undefined || hasLabel(warning, label)) &&
      (name === undefined || warning.name === name) &&
      [quoted, result].every((text = '') => warning.message.includes(text)));
  return { rule, releaseOrFile, count, covers, isGeneral: (label ?? name ?? quoted) === undefined };
}

export const migrateFormat1 = (counts: Record<string, number>): Allowance[] =>
  Object.entries(counts).map(([key, count]) => allowanceOf(key, count));
