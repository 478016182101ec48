/** A member's text, coloured, with its datasets, programs and procedures as links. */
import { datasetsOf, programsOf } from '../../catalog/jcl-uses.ts';
import { groupBy } from '../../common/group.ts';
import { markup, type Content } from '../../common/html.ts';
import { pageUrl } from '../../common/urls.ts';
import { splitGeneration } from '../../jcl/names.ts';
import type { SourceLine } from '../../privacy/published.ts';
import type { ShownJcl } from '../entries/types.ts';
import { href } from './links.ts';
import { lineWithMasks, visibleText } from './source-lines.ts';

/** `//STEP10`, its blanks, `EXEC`, and the rest. */
const HEAD = /^(\/\/\S*)(\s+)(\S+)(.*)/;
/** A keyword with its equals sign, a string, or a name that may hold symbols and a member or generation. */
const TOKEN = /([\w#$@.]+=|'(?:[^']|'')*'?|[\w#$@&][\w#$@&.-]*(?:\([\w#$@&.+-]+\))?)/;
/** In control statements, brackets hold a name and are no part of it. */
const WORD = /([A-Z#$@][A-Z0-9#$@.-]*[A-Z0-9#$@])/;

export function jclSource(jcl: ShownJcl): Content {
  const uses = datasetsOf(jcl);
  const paths = new Map([
    ...jcl.steps.flatMap(programsOf).map((name) => [name, pageUrl('program', name)] as const),
    ...uses.map(({ dataset }) => [dataset, pageUrl('dataset', dataset)] as const),
  ]);
  const [ddsAt, stepsAt, callsAt] = [
    groupBy(
      uses.filter(({ dd }) => dd),
      ({ line }) => line,
    ),
    groupBy(jcl.steps, ({ line }) => line),
    groupBy(jcl.calls, ({ line }) => line),
  ];
  const linked = (text: string, path: string | undefined): Content =>
    path ? markup`<a href="${href(path)}">${text}</a>` : text;
  let [start, operation] = [0, ''];

  /** What a value stands for once its symbols are put in. */
  const pathOf = (keyword: string | undefined, value: string): string | undefined => {
    const [name, call] = [value.toUpperCase().replaceAll("'", ''), callsAt.get(start)?.[0]];
    if (/^DSN(?:AME)?=$/.test(keyword ?? '') && operation === 'DD')
      return paths.get(splitGeneration(name).dataset) ?? paths.get(ddsAt.get(start)?.[0]?.dataset ?? '');
    if (keyword === 'PGM=') return paths.get(name) ?? paths.get(stepsAt.get(start)?.[0]?.program ?? '');
    if (keyword === undefined || keyword === 'PROC=' || keyword === 'MEMBER=')
      return call && !call.missing ? pageUrl('jcl', call.name) : undefined;
    return name.includes('.') || keyword === 'PARM=' ? paths.get(name) : undefined;
  };
  const operands = (text: string, isFirst: boolean): Content =>
    text.split(TOKEN).map((token, index, tokens) => {
      if (index % 2 === 0) return token;
      if (token.endsWith('=')) return markup`<span class=key>${token}</span>`;
      const path = pathOf(
        isFirst && index === 1 ? undefined : (tokens[index - 2]?.toUpperCase() ?? ''),
        token,
      );
      return !path && /^'|&/.test(token) ? markup`<span class=value>${token}</span>` : linked(token, path);
    });

  return jcl.lines.map((line: SourceLine) => {
    const [{ number, kind, remark }, text] = [line, visibleText(line.text)];
    if (kind === 'data')
      return lineWithMasks(
        number,
        text.split(WORD).map((word) => linked(word, paths.get(word))),
      );
    if (kind !== 'statement' && kind !== 'continuation')
      return lineWithMasks(number, text, kind === 'omitted' ? kind : 'comment');
    const [, name, gap, verb, rest = text] = (kind === 'statement' && HEAD.exec(text)) || [];
    if (verb) [start, operation] = [number, verb.toUpperCase()];
    return lineWithMasks(number, [
      verb && markup`<b>${name}</b>${gap}<span class=verb>${verb}</span>`,
      operands(rest, verb !== undefined),
      remark && markup`<span class=comment>${visibleText(remark)}</span>`,
    ]);
  });
}
