import { expect, test } from 'vitest';
import { LAYOUTS } from '../../scripts/generate/layouts.ts';
import { logMaker } from '../../scripts/generate/archive.ts';
import { buildCatalog, parseSettings, parseText } from '../../src/index.ts';
import { indexFiles } from '../../src/search/index-files.ts';
import { findNames } from '../../src/search/match.ts';
import { unpackIndex } from '../../src/search/name-index.ts';
import { parseQuery } from '../../src/search/query.ts';
import { log } from '../support/logs.ts';

function indexOf(texts, yaml = '') {
  const settings = parseSettings(yaml);
  const catalog = buildCatalog(
    { logs: texts.flatMap((text) => parseText(text, 'log', settings).logs) },
    settings,
  );
  return { catalog, index: unpackIndex(JSON.parse(indexFiles(catalog, settings)[0].content)) };
}

const rows = [
  '1|LOADCTL|1|UDB2CTL* CARDEXP(CARD05) CARDEXP(CARD06)|DB2 CTL PAY#1 PAY.M(+1)|PPP420',
  '2|TWIN|2||TWIN ECF39B1 ECF40B1 ECF39B2 PPP4207A** ERR21E ERR21S|',
];
const { index } = indexOf(
  [log(rows, { id: '1547' })],
  "programs: 'PPP\\d{3}'\nglossary: { CTL: Control tables }\naliases: { OLDCTL: CTL }",
);
const find = (query, where = index) => findNames(where, parseQuery(query));

test.each([
  ['ctl', 'CTL exact, LOADCTL part, UDB2CTL part'],
  ['DB2 CTL', 'CTL exact, LOADCTL part, UDB2CTL part'],
  ['UDB2CTL*', 'UDB2CTL exact'],
  ['PPP4207A\\*\\*', 'PPP4207A exact'],
  ['Report PPP4207A', 'PPP4207A exact'],
  ['REPORTS (PPP4207A)', 'PPP4207A exact'],
  ['ppp420', 'PPP420 exact, PPP4207A prefix'],
  ['cardexp (card05)', 'CARDEXP(CARD05) exact'],
  ['card05', 'CARDEXP(CARD05) exact'],
  ['CARDEXP (CARD05 CARD06)*', 'CARDEXP(CARD05) exact, CARDEXP(CARD06) exact'],
  ['ERR21E*, ERR21S*', 'ERR21E exact, ERR21S exact'],
  ['PAY#1', 'PAY#1 exact'],
  ['pay.m(-1)', 'PAY.M exact'],
  ['**loadctl.jcl**', 'LOADCTL exact'],
  ['ECF39 B1*,', 'ECF39B1 exact'],
  ['release 1547', '1547 exact'],
  ['oldctl', 'CTL exact'],
  ['ERR21E', 'ERR21E exact'],
  ['ecf39', 'ECF39B1 prefix, ECF39B2 prefix'],
  ['39B1', 'ECF39B1 part'],
  ['ECF*B1', 'ECF39B1 wildcard, ECF40B1 wildcard'],
  ['*B2', 'ECF39B2 wildcard'],
  ['PPP42%7A', 'PPP4207A wildcard'],
  ['LAODCTL', 'LOADCTL typo'],
  ['LOADCL', 'LOADCTL typo'],
  ['control tab', 'CTL glossary'],
  ['zzzz', ''],
  ['constructor', ''],
])('%s finds %s', (query, expected) => {
  expect(
    find(query)
      .map(({ entry, match }) => `${entry.name} ${match}`)
      .join(', '),
  ).toBe(expected);
});

test.each([
  ['twin', 'jcl,dataset'],
  ['TWIN*', 'dataset,jcl'],
  ['dataset twin', 'dataset'],
])('a name of two kinds, asked for as %s, gives %s', (query, kinds) => {
  expect(
    find(query)
      .filter(({ match }) => match === 'exact')
      .map(({ entry }) => entry.kind)
      .join(),
  ).toBe(kinds);
});

test.each(['0979', '979', 'JOB00979', 'job 979', 'J0000979'])('%s asks for job 979', (query) => {
  expect(parseQuery(query).job).toBe('979');
});

test('every name of a generated archive is its own first result', () => {
  const nextLog = logMaker(150);
  const { catalog, index: large } = indexOf(
    Array.from({ length: 150 }, (_, id) => LAYOUTS.tabs(nextLog(1000 + id))),
  );
  const names = [...catalog.releases.map(({ id }) => id), ...catalog.jcl.keys(), ...catalog.datasets.keys()];
  expect(names.length).toBeGreaterThan(800);
  expect(names.filter((name) => find(name.toLowerCase(), large)[0].entry.name !== name)).toEqual([]);
});
