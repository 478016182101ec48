import { beforeAll, test } from 'vitest';
import { throughChromium } from '../../scripts/accuracy/converters.ts';
import { randomLook, RULE_STYLES } from '../../scripts/accuracy/looks.ts';
import { styledPage, styledWordFile } from '../../scripts/accuracy/styled-logs.ts';
import { seeded } from '../../scripts/generate/archive.ts';
import { expectSample, readBytes, SAMPLE } from '../support/logs.ts';

const random = seeded(15);
const LOOKS = RULE_STYLES.flatMap((rules) =>
  ['top', 'center', 'bottom'].map((verticalAlign, order) => ({
    ...randomLook(SAMPLE, random),
    paper: [612, 792],
    margin: 54,
    spaceAbove: 6,
    widths: [44, 74, 56, 90, 120, 120],
    laterWidths: [54, 84, 50, 110, 100, 106],
    turnedHeader: order === 0,
    rules,
    verticalAlign,
  })),
);
let printed;

beforeAll(async () => {
  printed = await throughChromium(LOOKS.map((look) => styledPage(SAMPLE, look)));
});

test.each(LOOKS)('a table with the rules $rules and cells at the $verticalAlign is read', async (look) => {
  expectSample(await readBytes(printed[LOOKS.indexOf(look)]));
  expectSample(await readBytes(styledWordFile(SAMPLE, look)));
});
