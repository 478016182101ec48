/** Finds the few COBOL statements that say which DDs a program opens. Nothing else of the source is kept. */
import { wordSet } from '../common/text.ts';
import type { OpenStatement } from './schema.ts';

export type Statement =
  | { kind: 'select'; file: string; dd: string | undefined; hasAlternateKey: boolean; line: number }
  | { kind: 'open'; file: string; statement: OpenStatement; line: number }
  | { kind: 'copy'; member: string; replacing: [from: string, to: string][] }
  | { kind: 'call'; program: string };

interface Word {
  text: string;
  line: number;
}

/** A statement's list of files ends at the next of these. */
const VERBS =
  wordSet(`ACCEPT ADD ALLOCATE ALTER CALL CANCEL CLOSE COMPUTE CONTINUE COPY DELETE DISPLAY DIVIDE ELSE
  ENTRY EVALUATE EXEC EXHIBIT EXIT FD FREE GO GOBACK IF INITIALIZE INSPECT INVOKE MERGE MOVE MULTIPLY OPEN PERFORM
  READ RELEASE RETURN REWRITE SD SEARCH SELECT SET SORT START STOP STRING SUBTRACT UNLOCK UNSTRING USE WHEN WRITE`);
/** `INCLUDE` and `-INC` are how Db2, Panvalet and Librarian write COPY. */
const WANTED_VERB = /(?<![\w'-])(?:SELECT|OPEN|SORT|MERGE|CALL|COPY|INCLUDE|-INC)(?=\s)/g;
/** `==PSEUDO TEXT==`, a literal, a word, or the full stop that ends a sentence. */
const WORD = /==[^]{0,400}?==|'[^'\n]*'|(?:[^\s,;.']|\.(?=\S))+|\./y;
const SEPARATORS = ' \t\n,;';
const LONGEST_STATEMENT = 500;
/** Of a DD or a load module. */
const SHORT_NAME = /^[A-Z#$@][A-Z\d#$@]{0,7}$/;
/** `UT-S-`, `AS-`, `SYS010-UT-3330-S-` */
const DEVICE_PREFIX = /^(?:[\w-]*-)?(?:S|AS)-/;
const PROGRAM_ID = /\bPROGRAM-ID\s*\.?\s*'?([\w#$@-]+)/;
/** The paragraphs before it, such as REMARKS, hold free text. */
const AFTER_IDENTIFICATION = /\b(?:ENVIRONMENT|DATA|PROCEDURE)\s+DIVISION/;

/** By verb, and by the word that starts a list of files, how those are opened. */
const OPENINGS: Record<string, Record<string, OpenStatement | undefined> | undefined> = {
  OPEN: { INPUT: 'OPEN INPUT', OUTPUT: 'OPEN OUTPUT', 'I-O': 'OPEN I-O', EXTEND: 'OPEN EXTEND' },
  SORT: { USING: 'SORT USING', GIVING: 'SORT GIVING' },
  MERGE: { USING: 'MERGE USING', GIVING: 'MERGE GIVING' },
};

const unquoted = (text = ''): string => text.replaceAll("'", '');

/** The words from a place up to the next verb or the end of the sentence. */
function wordsFrom(code: string, start: number, firstLine: number): Word[] {
  const words: Word[] = [];
  let line = firstLine;
  let at = start;
  while (words.length < LONGEST_STATEMENT) {
    for (; at < code.length && SEPARATORS.includes(code.charAt(at)); at++) if (code[at] === '\n') line++;
    WORD.lastIndex = at;
    const text = WORD.exec(code)?.[0];
    if (!text || text === '.' || VERBS.has(text) || text.startsWith('END-EXEC')) break;
    words.push({ text, line });
    at += text.length;
  }
  return words;
}

/** Off the mainframe, a file may be assigned to a data item, which holds its path. */
const isVariable = (target: string, code: string): boolean =>
  /^(?:USING|VARYING|DYNAMIC)$/.test(target) ||
  (/^WS?-[\w-]+$/.test(target) && new RegExp(`\\d\\s+${target}\\s`).test(code));

/** `SELECT OPTIONAL BIN-FILE ASSIGN TO UT-S-BINS`: the DD's name is what follows the last hyphen. */
function readSelect(words: string[], line: number, code: string): Statement[] {
  const [file] = words.filter((word) => word !== 'OPTIONAL' && word !== 'NOT');
  const assign = words.indexOf('ASSIGN');
  if (!file || assign < 0) return [];
  const target = words.slice(assign + 1).find((word) => word !== 'TO' && word !== 'EXTERNAL') ?? '';
  const name = target.startsWith("'")
    ? unquoted(target).replace(DEVICE_PREFIX, '')
    : (target.split('-').at(-1) ?? '');
  const dd = SHORT_NAME.test(name) && !isVariable(target, code) ? name : undefined;
  return [{ kind: 'select', file, dd, hasAlternateKey: words.includes('ALTERNATE'), line }];
}

/** `OPEN INPUT A B OUTPUT C`, `SORT WORK ON ASCENDING KEY K USING A GIVING B`. A word that is no file matches no SELECT. */
function readOpen(verb: string, words: Word[]): Statement[] {
  let opening: { statement: OpenStatement; line: number } | undefined;
  return words.flatMap(({ text, line }): Statement[] => {
    const statement = OPENINGS[verb]?.[text];
    if (statement) opening = { statement, line };
    return opening && !statement ? [{ kind: 'open', file: text, ...opening }] : [];
  });
}

/** `COPY FILES OF LIB REPLACING ==:DD:== BY ==BINS==` */
function readCopy([member, ...rest]: string[]): Statement[] {
  const inner = (text = ''): string => text.replace(/^==|==$/g, '').trim();
  const replacing = rest.flatMap((word, index): [string, string][] =>
    word === 'BY' ? [[inner(rest[index - 1]), inner(rest[index + 1])]] : [],
  );
  return member ? [{ kind: 'copy', member: unquoted(member).replace(/\..*/, ''), replacing }] : [];
}

/** `CALL 'BINIO'`, or `CALL WS-PGM` with `WS-PGM PIC X(8) VALUE 'BINIO'` or `MOVE 'BINIO' TO WS-PGM`. */
function programsCalled(target: string, code: string): string[] {
  if (target.startsWith("'")) return [unquoted(target)];
  if (!/^[\w-]+$/.test(target)) return [];
  const given = new RegExp(
    `\\d\\s+${target}\\s[^.']{0,120}VALUE(?:\\s+IS)?\\s+'(\\w+)'|MOVE\\s+'(\\w+)'\\s+TO\\s+${target}(?![\\w-])`,
    'g',
  );
  return Array.from(code.matchAll(given), ([, value, moved]) => value ?? moved ?? '');
}

/** `code` is what `codeOf` gives, of a program or a copybook. */
export function statementsIn(code: string): Statement[] {
  const statements: Statement[] = [];
  const callTargets = new Set<string>();
  const start = PROGRAM_ID.test(code) ? code.search(AFTER_IDENTIFICATION) : 0;
  let line = 1;
  let lineEnd = code.indexOf('\n');
  for (const { 0: verb, index } of code.matchAll(WANTED_VERB)) {
    for (; lineEnd >= 0 && lineEnd < index; lineEnd = code.indexOf('\n', lineEnd + 1)) line++;
    if (index < start) continue;
    const words = wordsFrom(code, index + verb.length, line);
    const texts = words.map(({ text }) => text);
    if (verb === 'SELECT') statements.push(...readSelect(texts, line, code));
    else if (verb === 'CALL') callTargets.add(texts[0] ?? '');
    else statements.push(...(verb in OPENINGS ? readOpen(verb, words) : readCopy(texts)));
  }
  const called = [...callTargets]
    .flatMap((target) => programsCalled(target, code))
    .filter((name) => SHORT_NAME.test(name));
  return [...statements, ...called.map((program): Statement => ({ kind: 'call', program }))];
}

export const programIdIn = (code: string): string | undefined => PROGRAM_ID.exec(code)?.[1];
