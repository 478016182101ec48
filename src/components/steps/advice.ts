/** What a step needs and what it affects, in sentences. */
import {
  accessesOn,
  cellOf,
  distinctDatasets,
  isFromJcl,
  isOpen,
  unsettledOn,
} from '../../catalog/record/accesses.ts';
import type { RecordedStep } from '../../catalog/record/accesses.ts';
import { mayAffect, mayNeed, type Possible } from '../../catalog/step-needs.ts';
import type { Bearing } from '../../catalog/walk.ts';
import { isReading, isWriting } from '../../common/actions.ts';
import { groupBy } from '../../common/group.ts';
import { commaList, markup, type Content } from '../../common/html.ts';
import { shorten } from '../../common/text.ts';
import type { Access } from '../../runlog/record-schema.ts';
import type { Side } from '../../runlog/recorded.ts';
import { datasetLinks, resultBadge } from '../rows/cells.ts';
import type { StepContext } from './context.ts';

const LONGEST_NOTE = 120;

const line = (content: Content): Content => content && markup`<dd>${content}</dd>`;
/** Nothing, if there are no datasets. */
const naming = (start: string, accesses: Access[], end: Content = '.'): Content =>
  accesses.length > 0 && line([start, datasetLinks(distinctDatasets(accesses)), end]);

const stepLink = ({ anchor, label, jcl }: RecordedStep): Content =>
  markup`<a href="#${anchor}">step ${label}${jcl && ` (${jcl})`}</a>`;
const possibleLinks = (start: string, { steps, hasMore }: Possible, end: string): Content =>
  steps.length > 0 && line([start, commaList(steps, stepLink), hasMore && ' and perhaps others', end]);

/** In a long log, the page's script puts the steps beyond the nearest here. */
const placeForFurther = (
  { anchor }: RecordedStep,
  bearing: Bearing,
  nearest: RecordedStep[],
  { isLong }: StepContext,
): Content =>
  isLong &&
  nearest.length > 0 &&
  markup`<dd data-step="${anchor}" data-bearing=${bearing}><small>This log is long, so only the nearest steps are listed.</small></dd>`;

const gapOn = (step: RecordedStep, side: Side): string =>
  accessesOn(step, side).length > 0 ? 'recorded only in part' : 'not recorded';

function doubtOnInputs(step: RecordedStep): Content {
  const unsettled = unsettledOn(step, 'inputs');
  return (
    isOpen(step, 'inputs') && [
      `Its needs are ${gapOn(step, 'inputs')}.`,
      unsettled.length > 0 && [' Its JCL also uses ', datasetLinks(unsettled), ', which it may read.'],
    ]
  );
}

function runFirst(earlier: RecordedStep): Content {
  const { manual, notes, listings } = earlier;
  const last = listings?.at(-1);
  const doubt = doubtOnInputs(earlier);
  return line([
    manual ? 'Do manual ' : 'Run ',
    stepLink(earlier),
    manual && notes && markup`: <q>${shorten(notes, LONGEST_NOTE)}</q>`,
    last?.failed && [' ', resultBadge(last)],
    doubt && ['. ', doubt],
  ]);
}

export function needsAdvice(step: RecordedStep, context: StepContext): Content {
  const { steps, byAnchor, walk, included, isLong } = context;
  const first = walk(step, 'before');
  const traced = [...(isLong ? [] : first), step];
  const inputs = traced.flatMap((one) => accessesOn(one, 'inputs'));
  const isIncluded = ({ dataset, inLog }: Access): boolean => included.has(inLog ?? dataset);
  const outside = inputs.filter(({ from, missedBy, definedBy }) => !(from ?? missedBy ?? definedBy));
  const unsourced = outside.filter((access) => !isIncluded(access));
  const byStep = (
    accesses: Access[],
    field: 'missedBy' | 'definedBy',
    sentence: (link: Content, names: Content) => Content,
  ): Content =>
    Array.from(
      groupBy(accesses, (access) => byAnchor.get(access[field] ?? '')),
      ([other, same]) =>
        other &&
        !(field === 'definedBy' && traced.includes(other)) &&
        line(sentence(stepLink(other), datasetLinks(distinctDatasets(same)))),
    );
  const { accesses } = step.record;
  const isOwn = ({ dataset }: Access): boolean =>
    accesses.some((one) => one.dataset === dataset && (isWriting(one.action) || one.isInput));
  const notReached = accesses.filter(
    (one) => isFromJcl(one) && one.notDone === 'not run' && isReading(one.action) && !isOwn(one),
  );
  return [
    line(step.manual ? 'This step is done by hand.' : doubtOnInputs(step)),
    first.map(runFirst),
    placeForFurther(step, 'before', first, context),
    possibleLinks('You may also need ', mayNeed(steps, step, first, included), '.'),
    byStep(inputs, 'missedBy', (link, names) => [
      names,
      ' should have come from ',
      link,
      ', which did not finish writing it.',
    ]),
    byStep(
      traced.flatMap(({ record }) =>
        record.accesses.filter(({ isInCell, isInput }) => !(isInCell && isInput)),
      ),
      'definedBy',
      (link, names) => [names, ' must exist already, as ', link, ' defined it.'],
    ),
    naming('Take ', outside.filter(isIncluded), ' from the release.'),
    naming(
      'The log does not say where to get ',
      unsourced.filter((access) => !isFromJcl(access)),
    ),
    naming('No earlier step is known to write ', unsourced.filter(isFromJcl), ', which the JCL reads.'),
    line(step.saysNone?.includes('inputs') && !step.manual && 'The log says that it has no inputs.'),
    naming('Steps of its JCL that were not run would also read ', notReached),
    line(
      inputs.some(isFromJcl) || first.some((one) => accessesOn(one, 'outputs').some(isFromJcl))
        ? markup`<small>Where the log leaves a dataset out, this advice uses the step's JCL.</small>`
        : undefined,
    ),
  ];
}

function doubtOnOutputs(step: RecordedStep, { steps }: StepContext): Content {
  if (!isOpen(step, 'outputs'))
    return step.saysNone?.includes('outputs') && !step.manual && 'The log says that it writes no dataset.';
  return `Its outputs are ${gapOn(step, 'outputs')}${step === steps.at(-1) ? '' : ', so it may affect any later step'}.`;
}

export function effectsAdvice(step: RecordedStep, context: StepContext): Content {
  const affected = context.walk(step, 'after');
  const outputs = accessesOn(step, 'outputs');
  const logged = outputs.filter((access) => !isFromJcl(access));
  const isWritten = ({ dataset }: Access): boolean =>
    outputs.some((one) => one.dataset === dataset || one.inJcl === dataset);
  const { accesses } = step.record;
  const missed = accesses.filter(
    (one) =>
      one.notDone &&
      isWriting(one.action) &&
      !isWritten(one) &&
      !accesses.some(({ inJcl }) => inJcl === one.dataset),
  );
  const reports = (context.isLong ? [] : affected).flatMap((later) =>
    accessesOn(later, 'outputs').filter((access) => cellOf(later, access)?.report && !isWritten(access)),
  );
  return [
    naming('It writes ', logged),
    naming(logged.length > 0 ? 'Its JCL also writes ' : 'Its JCL writes ', outputs.filter(isFromJcl)),
    naming(
      'It defines ',
      accesses.filter(({ action, notDone }) => action === 'defines' && !notDone),
    ),
    naming(
      'This run did not write ',
      missed.filter(({ notDone }) => notDone === 'not run'),
    ),
    naming(
      'It failed before it had finished writing ',
      missed.filter(({ notDone }) => notDone === 'failed'),
    ),
    naming(
      'The job failed, and it is not known whether it wrote ',
      missed.filter(({ notDone }) => notDone === 'not known'),
    ),
    line(
      affected.length > 0 && [
        step.manual ? 'It is done by hand, so it may affect ' : 'It affects ',
        commaList(affected, stepLink),
        '.',
      ],
    ),
    placeForFurther(step, 'after', affected, context),
    naming(`That may change the ${distinctDatasets(reports).length > 1 ? 'reports' : 'report'} `, reports),
    possibleLinks(
      'It may affect ',
      mayAffect(context.steps, step, affected),
      ', whose needs are not all recorded.',
    ),
    line(step.manual && affected.length === 0 ? 'No step follows it.' : doubtOnOutputs(step, context)),
  ];
}
