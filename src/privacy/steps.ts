/** Masks expanded steps before anything is read from them, so that no field of a step holds more than its text shows. */
import { AFTER_END_OF_JOB, type Expansion } from '../jcl/expand.ts';
import type { DdGroup, DdPart, Draft } from '../jcl/overrides.ts';
import type { Policy } from './deck.ts';
import { maskCondition, maskDdPositional, maskKeywordValue, parmRule } from './jcl-operands.ts';
import { maskValue } from './masked-text.ts';
import { isName, maskUnlessName } from './names.ts';

/** `maskedLinesOf` gives a member's lines as they are published, for its lines as they were written. */
export function maskExpansion(
  { steps, loose, calls, ...rest }: Expansion,
  maskedLinesOf: (lines: string[]) => string[],
  { settings, parameters }: Policy,
): Expansion {
  const name = <Text extends string | null | undefined>(text: Text): Text | string =>
    text && !isName(text) ? maskValue(text, maskUnlessName, settings) : text;
  const condition = (text: string): string =>
    text
      .split(AFTER_END_OF_JOB)
      .map((part) => maskValue(part, maskCondition, settings))
      .join(AFTER_END_OF_JOB);
  const maskKeywords = (keywords: DdPart['keywords']): DdPart['keywords'] => {
    const masked = new Map<string, string>();
    for (const [keyword, value] of keywords)
      masked.set(keyword, maskValue(value, maskKeywordValue(keyword), settings));
    return masked;
  };
  const part = ({ positional, keywords, line, data }: DdPart): DdPart => ({
    line,
    positional: positional.map((value) => maskValue(value, maskDdPositional, settings)),
    keywords: maskKeywords(keywords),
    data: data && { ...data, lines: maskedLinesOf(data.lines) },
  });
  const group = (written: DdGroup): DdGroup => ({ name: name(written.name), parts: written.parts.map(part) });
  const step = (draft: Draft): Draft => ({
    name: name(draft.name),
    procStep: name(draft.procStep),
    program: name(draft.program),
    procedure: name(draft.procedure),
    job: name(draft.job),
    condition: draft.condition && condition(draft.condition),
    parm: draft.parm && maskValue(draft.parm, parmRule(draft.program ?? undefined, parameters), settings),
    groups: draft.groups.map(group),
    line: draft.line,
  });
  return {
    ...rest,
    steps: steps.map(step),
    loose: loose.map(group),
    calls: calls.map((call) => ({ ...call, name: name(call.name) })),
  };
}
