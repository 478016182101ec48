import { expect, test } from 'vitest';
import { resolveAddress } from '../../src/archive/address.ts';
import { parseSettings } from '../../src/index.ts';

test.each([
  ['title: A\ntitel: B', 'runlog.yaml:2: Unknown key "titel". Did you mean "title"?'],
  ['date_order: dmy', 'Did you mean "dateOrder"?'],
  ['colour: red', 'The keys are format, title,'],
  ['\ndateOrder: ymd', 'runlog.yaml:2: dateOrder: "ymd" must be one of mdy, dmy.'],
  ['title: [a]', 'title must be a single value.'],
  ['site: example.com', 'not a web address'],
  ['base: /a/../b', 'not a path'],
  ["programs: 'PPP('", 'Invalid regular expression'],
  ['programs: "PPP\\d"', 'single quotes'],
  ["tickets: { pattern: 'T\\d+', url: 'javascript:alert({id})' }", 'must be a web address'],
  [
    'corrections:\n  - release: 1\n    step: 2\n    column: job',
    'runlog.yaml:2: corrections.read is missing.',
  ],
  ['silence: [{ rule: unreadable }]', 'must be one of duplicate-step'],
  ['aliases: { A: B, B: A }', 'circle'],
  ['aliases: { A: ../x }', 'not a name'],
  ['encoding: klingon', 'not a code page'],
  ['format: 2', 'upgrade'],
  ['- a', 'must be a set of keys and values'],
  ['title: "open', 'runlog.yaml:1: This is not valid YAML'],
])('%j is refused with "%s"', (yaml, message) => {
  expect(() => parseSettings(yaml)).toThrow(message);
});

test('an empty file and blank keys give the defaults', () => {
  expect(parseSettings('site:\ndateOrder:\n')).toEqual(parseSettings(''));
});

test.each([
  [undefined, undefined, { base: '/' }],
  [undefined, 'p', { base: '/p/' }],
  ['https://example.com/logs', undefined, { origin: 'https://example.com', base: '/logs/' }],
  ['https://example.com/logs/', '/logs/', { origin: 'https://example.com', base: '/logs/' }],
])('site %s and base %s give %o', (site, base, address) => {
  expect([resolveAddress({ site, base }, {}), resolveAddress({}, { site, base })]).toEqual([
    address,
    address,
  ]);
});

test.each([
  [{ site: 'https://example.com/logs' }, '/logs/'],
  [{ site: 'https://example.com/logs', base: '/own/' }, '/own/'],
  [{ site: 'https://example.com' }, '/file/'],
])('the flags %o and a base in runlog.yaml give the base %s', (flags, base) => {
  expect(resolveAddress(flags, { site: 'https://file.example/a/', base: '/file/' })).toEqual({
    origin: 'https://example.com',
    base,
  });
});
