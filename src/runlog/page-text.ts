/** The text that a release's page has, for the account of its file. */
import type { Passage } from '../read/document.ts';
import { stripNameMarkup } from '../read/markup.ts';
import type { PageText } from './account.ts';
import { membersOf } from './step-names.ts';
import type { BodyBlock, Release, Step } from './schema.ts';

/** Words that are understood instead of being shown: `Step 4`, `none`, `A and B`, `In: SEED`, a converter's `NaN` and `12.0`. */
const UNDERSTOOD =
  'step none n a keine kein aucun aucune ninguno ninguna nenhum nessuno geen なし and or then ' +
  'i o r w in out input inputs output outputs read reads write writes nan nat null na ref 0';

function textsOfStep(step: Step): (string | null | undefined)[] {
  const members = [...membersOf(step), step.jclAlias ?? []].flat();
  // A member's link stands for all of `jcl/POST.jcl` or `PAY.JCL(POST)`.
  const memberPaths = step.written
    .filter((text) => /[./(]/.test(text))
    .flatMap((text) => stripNameMarkup(text).split(/\s+/))
    .filter((word) => /[./(]/.test(word) && members.some((member) => word.toUpperCase().includes(member)));
  return [
    step.label,
    ...members,
    ...memberPaths,
    step.jclNote,
    step.job,
    step.program,
    ...[...step.inputs, ...step.outputs].map(({ text }) => text),
    step.notes,
    ...(step.extra ?? []).map(({ text }) => text),
    ...(step.corrections ?? []).map(({ was }) => was),
  ];
}

function textOfBlock(block: BodyBlock): string {
  switch (block.kind) {
    case 'steps':
      return '';
    case 'table':
      return block.rows.flatMap((cells) => cells.map(({ text }) => text)).join(' ');
    case 'paragraph':
      return `${block.item?.marker ?? ''} ${block.runs.map(({ text }) => text).join('')}`;
    default:
      return block.text;
  }
}

export function pageTextOf(releases: Release[]): PageText {
  const passages = releases.flatMap(({ heading, line, steps, body }): Passage[] => [
    { text: heading.join(' '), line },
    ...steps.map((step) => ({ text: textsOfStep(step).join(' '), line: step.line })),
    ...body.map((block) => ({ text: textOfBlock(block), line: block.line })),
  ]);
  const repeatable = releases.flatMap(({ headers, pageMarks, legend, steps }) => [
    ...headers.flat(),
    ...pageMarks,
    ...legend,
    ...steps.flatMap(({ section }) => section ?? []),
  ]);
  return { passages, repeatable: [UNDERSTOOD, ...repeatable] };
}
