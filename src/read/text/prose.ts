import type { Block } from '../document.ts';
import { isRule, type Line } from './lines.ts';

const JIRA_HEADING = /^h([1-6])\. +(?:\{anchor:[^}]*\})?(.*)/; // h2. RUN LOG
const JIRA_CODE = /^\s*\{(?:code|noformat)\b[^}]*\}\s*$/; // {code:jcl}
const UNDERLINE = /^\s*(?:={4,}|-{4,})\s*$/;
/** Columns, a tree, JCL or SQL, which only a fixed-width face keeps readable: `+-- jcl/`, `//STEP1 EXEC` */
const LAID_OUT = /\S {3,}\S.* {2,}\S|^[\s|]*[+|`\\]--|^\s*\/\/\S* +[A-Z]/;

/** The numbers of the lines in Jira's code blocks, with the marks around them. */
export function codeLines(lines: Line[]): Set<number> {
  const numbers = new Set<number>();
  let start = -1;
  for (const [index, line] of lines.entries()) {
    if (!line.text.includes('{') || !JIRA_CODE.test(line.text)) continue;
    if (start >= 0) for (const { number } of lines.slice(start, index + 1)) numbers.add(number);
    start = start < 0 ? index : -1;
  }
  return numbers;
}

/** Reads the lines of plain text that are in no table. A line is a paragraph: the writer broke it there. */
export function readProse(lines: Line[], code = new Set<number>()): Block[] {
  const stretches: Line[][] = [];
  for (const line of lines) {
    const before = stretches.at(-1)?.at(-1);
    const adjoins =
      before?.number === line.number - 1 &&
      code.has(before.number) === code.has(line.number) &&
      !line.level &&
      !before.level;
    if (!line.text.trim() && !code.has(line.number)) continue;
    if (adjoins) stretches.at(-1)?.push(line);
    else stretches.push([line]);
  }
  return stretches.flatMap((stretch): Block[] => {
    const line = stretch[0]?.number ?? 1;
    const laidOut = stretch.filter(({ text }) => LAID_OUT.test(text)).length;
    const isTitle = stretch.some(({ text }) => /\brun ?log\b|^\s*release \d/i.test(text));
    if (!code.has(line) && (laidOut < 2 || isTitle)) return stretch.flatMap(toBlock);
    const shown = stretch.filter(({ text }) => !JIRA_CODE.test(text));
    return [{ kind: 'code', line: shown[0]?.number ?? line, text: shown.map(({ text }) => text).join('\n') }];
  });
}

function toBlock({ text, number: line, level: ownLevel }: Line, index: number, stretch: Line[]): Block[] {
  if (isRule(text)) return [];
  const [, level = ownLevel, heading = text] = JIRA_HEADING.exec(text) ?? [];
  const underlined = index === 0 && UNDERLINE.test(stretch[1]?.text ?? '');
  return level || underlined
    ? [{ kind: 'heading', line, text: heading, level: Number(level ?? 2) }]
    : [{ kind: 'paragraph', line, text }];
}
