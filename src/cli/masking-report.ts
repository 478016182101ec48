/** Says how much of the JCL and the listings is masked, and where, but never what. */
import type { Catalog } from '../catalog/catalog.ts';
import { compareText, formatNumber, plural } from '../common/text.ts';
import { PRIVATE_KINDS, type MaskReason } from '../privacy/policy.ts';
import type { MaskedPlace } from '../privacy/published.ts';
import type { Finding } from '../runlog/schema.ts';

const WHAT_IT_IS: Record<MaskReason, string> = {
  parameters: 'a parameter or other free text',
  literals: 'a literal or an unknown operand in a control statement',
  'in-stream-data': 'in-stream data',
  'program-output': 'output, or a message that is not known',
  passwords: 'a password, or a comment on a password or key',
  comments: 'comments',
  excluded: 'the JCL or output of an excluded member',
};

function hintFor(reason: MaskReason): string {
  if (PRIVATE_KINDS.some((kind) => kind === reason))
    return `To publish all of this kind, add ${reason} to \`publish\` in runlog.yaml.`;
  return `This follows from \`${reason === 'comments' ? 'withhold' : 'exclude'}\` in runlog.yaml.`;
}

/** In the form of findings, so that an editor or a program can read both alike. */
export function maskedAsFindings({ masked }: Catalog): Finding[] {
  return masked
    .toSorted((a, b) => compareText(a.file, b.file))
    .map(({ file, line, column, reason, unit, count }) => ({
      rule: 'masked',
      severity: 'info',
      file,
      line,
      column,
      message: `${unit === 'word' ? 'Masked' : 'Left out'} ${plural(count, unit)}: ${WHAT_IT_IS[reason]}.`,
      hint: hintFor(reason),
    }));
}

/** One sentence, or nothing if the archive has neither JCL nor listings. */
export function describeMasking(catalog: Catalog): string | undefined {
  if (catalog.library.size + catalog.listings.length === 0) return undefined;
  const total = (wanted: MaskedPlace['unit']): number =>
    catalog.masked.reduce((sum, { unit, count }) => sum + (unit === wanted ? count : 0), 0);
  const masked = total('word');
  const words = masked + catalog.publishedWords();
  const share = ((100 * masked) / Math.max(1, words)).toFixed(1);
  return `Masked ${formatNumber(masked)} of ${plural(words, 'word')} (${share}%) in JCL and listings, and left out ${plural(total('line'), 'line')}`;
}
