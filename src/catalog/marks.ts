/** The marks that stand after a dataset's name on a page. The browser shares this module. */
import type { Release, Use } from '../runlog/schema.ts';

export interface ShownMark {
  sign: string;
  /** The tag of `tagsOf` that the sign takes the place of. */
  tag: string;
}

export const USUAL_MEANINGS = { '*': 'included with the release', '**': 'report' } as const;
/** `**` in `PPP1800**`, and in `PPP1800* *` once the space is gone */
const CLOSING_MARK = /[*†‡§+^~!]+$/;

/** `*` or `**`, whatever the log wrote. For a page that shows several logs. */
export function usualMark({ included, report }: Use): ShownMark | undefined {
  return report ? { sign: '**', tag: 'report' } : included ? { sign: '*', tag: 'included' } : undefined;
}

/** The mark as the log wrote it, so that the log's own legend explains it. */
export function writtenMark(use: Use, legendMarks: Release['legendMarks'] = {}): ShownMark | undefined {
  const [sign] = CLOSING_MARK.exec(use.text.replace(/[\\\s]/g, '')) ?? [];
  if (!sign) return undefined;
  if (sign === use.mark) return { sign, tag: `marked ${sign}` };
  const tag = legendMarks[sign] ?? { '*': 'included', '**': 'report' }[sign];
  return (tag === 'included' || tag === 'report') && use[tag] ? { sign, tag } : undefined;
}
