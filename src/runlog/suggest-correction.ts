/** Puts the correction that a hint speaks of into the hint, ready to paste into runlog.yaml. */
import { decodeName } from '../common/urls.ts';
import { ADD_A_CORRECTION } from './findings.ts';
import type { CorrectableColumn, Finding } from './schema.ts';

export interface Suggestion {
  release: string;
  /** The step's anchor. */
  step: string;
  column: CorrectableColumn;
  read: string;
  /** `read` is the other reading itself, and needs no editing. */
  isReady?: boolean;
  /** Another finding suggests a correction of the same cell, and only the last would count. */
  hasRival?: boolean;
}

/** `1469`, `4-2`: YAML needs no quotes round these. */
const PLAIN_VALUE = /^\w[\w.-]*$/;

/** A JSON string is a YAML string too. A hint has its code between backticks, so a backtick is escaped. */
const quoted = (text: string): string => JSON.stringify(text).replaceAll('`', '\\x60');
const value = (text: string): string => (PLAIN_VALUE.test(text) ? text : quoted(text));

export const asksForCorrection = ({ hint, correction }: Finding): boolean =>
  hint.includes(ADD_A_CORRECTION) && !correction;

/** With no suggestion, the finding is about no step, and only the file itself can be mended. */
export function withCorrection(finding: Finding, suggestion: Suggestion | undefined): Finding {
  const [lead = ''] = finding.hint.split(ADD_A_CORRECTION);
  if (!suggestion) return { ...finding, hint: `${lead}mend the file.` };
  const { release, step, column, read, isReady, hasRival } = suggestion;
  const label = decodeName(step.replace(/^step-/, ''));
  const correction = `- { release: ${value(release)}, step: ${value(label)}, column: ${column}, read: ${quoted(read)} }`;
  const warning = hasRival
    ? ' It replaces the whole cell, so put all your changes to this cell in one correction.'
    : '';
  const editing = isReady ? '' : ', with the right text after `read`';
  return {
    ...finding,
    correction,
    hint: `${lead}${ADD_A_CORRECTION} under \`corrections\`${editing}.${warning} Paste this: \`${correction}\``,
  };
}
