import { describe, expect, test } from 'vitest';
import { QUERIES } from '../search/queries.ts';
import { eventually, useSite } from '../support/browser.ts';
import { folder } from '../support/cli.ts';
import { log } from '../support/logs.ts';

describe('the example site', () => {
  const site = useSite('content');
  const status = (page) => page.getByRole('status').textContent();

  test('gives the expected first result for each query of the table', async () => {
    const page = await site.open('search/');
    const wrong = [];
    for (const [query, expected] of QUERIES) {
      await page.locator('#results').evaluate((results) => results.removeAttribute('aria-busy'));
      await page.getByRole('searchbox').fill(query);
      await page.waitForSelector('#results[aria-busy=false]', { state: 'attached' });
      const first = await page
        .locator('#results')
        .evaluate((results) =>
          results.querySelector('a:not([data-match=topic]), a.part')?.getAttribute('href').slice(1),
        );
      if (first !== expected) wrong.push(`${query} gives ${first}, not ${expected}`);
    }
    expect(wrong).toEqual([]);
  });

  test.each([
    ['who writes EMPDATA?', 'Jobs that write EMPDATA: 1'],
    ['dedcution', 'Read “dedcution” as “deduction”'],
    ['step 12 of 1469', 'Steps that are numbered 12, in release 1469: none'],
    ['RUN711 in 1469', 'Steps that ran RUN711, in release 1469: none'],
    ['RUN711 and RUN250', 'Releases that ran RUN711 and ran RUN250: none'],
    ['LOADEDDB but not RUN711', 'Releases that ran LOADEDDB and did not run RUN711: 9'],
    ['after 2009', '8 releases have no date'],
    ['releases that did not fail', 'could not be checked'],
    ['what does COMJANMA read', /none on record\n.*In release 1469/],
    ['releases that ran RUN250 twice', /cannot answer.*“twice”/],
    ['releases without LOADPRA', /cannot answer.*“LOADPRA” is not a name/],
    ['union deduction zzyzx', 'No results'],
    ['the deduction of a union', 'These common words were left out: the, of, a.'],
    ['zzyzx quux', 'No results'],
    ['which job whisks union deductions', /cannot answer[^]*“whisks” was left out/],
    ['"deduction union"', 'No results'],
    ['union deduction', /^\d+ results?\.\nThis is read as a topic/],
  ])('%s says %s', async (query, said) => {
    const page = await site.open('');
    await site.search(query, page);
    expect(await status(page)).toMatch(said);
  });

  test.each([
    ['releases without LOADCTL', ['DEMO1']],
    ['after 2009', ['DEMO1', '1906']],
    ['releases after 1885', ['1931', '1906']],
    ['LOADCTL but not LOADEDDB', []],
    ['which releases failed?', ['DEMO1']],
  ])('%s links exactly the releases %j', async (query, ids) => {
    const links = (await site.search(query)).filter((link) => link.startsWith('releases/'));
    expect(links).toEqual(ids.map((id) => `releases/${id}/`));
  });

  test('lists what must run before a step, and apart from those, what may', async () => {
    const page = await site.open('');
    await site.search('what must I run before step 8 of 1469', page);
    const labels = async (match) =>
      (await page.locator(`[data-match=${match}] span`).allTextContents()).map(
        (text) => /step (\d+)/.exec(text)[1],
      );
    expect([await labels('answer'), await labels('possible')]).toEqual([
      ['6', '7'],
      ['1', '2', '3', '5'],
    ]);
  });

  test.each([
    ['DB2 CTL', /datasets\/CTL\/$/],
    ['LOADCTL but not LOADEDDB', /search\/\?q=/],
    ['not LOADPAR', /search\/\?q=/],
    ['who writes EMPDATA', /search\/\?q=/],
    ['PROD.OTHER.EMPDATA', /search\/\?q=/],
  ])('Enter on %s opens %s', async (query, url) => {
    const page = await site.open('jcl/RUN004/');
    await page.getByRole('searchbox').fill(query);
    await page.waitForSelector('.popup');
    await Promise.all([page.waitForNavigation(), page.keyboard.press('Enter')]);
    expect(page.url()).toMatch(url);
  });

  test('a word that is part of some names is offered as those, with the question ready', async () => {
    const page = await site.open('');
    await site.search('which jobs write NACHA files', page);
    expect(await status(page)).not.toMatch(/none|\d+ result/);
    await page.getByRole('link', { name: /^Datasets with NACHA in their name: 5/ }).click();
    await eventually(() => status(page)).toContain('Jobs that write a name like *NACHA*: 5');
  });

  test.each([
    ['EMPDATA', 'Who writes it', 'Jobs that write EMPDATA: 1'],
    ['run711', 'Which releases ran it', 'Releases that ran RUN711: 3'],
    ['PPP711', 'Which jobs run it', 'Jobs that run PPP711: 1'],
    ['1557', 'Which jobs ran in it', 'Jobs in release 1557: 7'],
  ])('%s offers the question “%s”', async (name, question, answer) => {
    const page = await site.open('');
    await site.search(name, page);
    await page.getByRole('link', { name: question }).click();
    await eventually(() => status(page)).toContain(answer);
  });

  test.each(['where is RUN490 used', 'DSN=A.B.JCL(RUN490)', '//RUN490 JOB (A),CLASS=A'])(
    '%s gives the member first',
    async (query) => {
      expect((await site.search(query))[0]).toBe('jcl/RUN490/');
    },
  );

  test.each(['search/', 'no/such/page/', 'jcl/RUN004/'])('Enter opens a whole name on %s', async (path) => {
    const page = await site.open(path);
    await page.route('**/popup.*.js', () => undefined);
    await page.getByRole('searchbox').fill('run711');
    await page.keyboard.press('Enter');
    await page.waitForURL('**/jcl/RUN711/');
  });

  test.each([
    ['go/?q=DEMO.TEST.WAGES(+1)', '**/datasets/DEMO.TEST.WAGES/'],
    ['go/?q=1557-4', '**/releases/1557/#step-4'],
  ])('%s opens %s', async (from, to) => {
    await (await site.open(from)).waitForURL(to);
  });

  test('Back after “Show more” has the same results at the same place', async () => {
    const page = await site.open('', { viewport: { width: 800, height: 400 } });
    await site.search('P*', page);
    await page.getByRole('button', { name: 'Show more' }).click();
    const last = page.locator('#results a').nth(40);
    await last.scrollIntoViewIfNeeded();
    const top = await page.evaluate(() => scrollY);
    await Promise.all([page.waitForURL(/datasets|programs/), last.click()]);
    await page.goBack();
    await eventually(() => page.evaluate(() => scrollY)).toBe(top);
  });

  test('the home page offers four questions, and each has an answer', async () => {
    const page = await site.open('');
    const questions = await page.locator('.questions a').allTextContents();
    expect(questions).toHaveLength(4);
    for (const question of questions) expect(await site.search(question, page), question).not.toEqual([]);
  });

  test('says what each result is, and narrows by kind', async () => {
    const page = await site.open('');
    await site.search('run711', page);
    const details = await page.locator('#results a small').allTextContents();
    expect(details[0]).toBe('JCL member: Write the extract for CPS');
    expect(details).toContainEqual(
      expect.stringContaining('Write the extract for CPS · ← EDB · → EMPDATA · job 4139'),
    );
    await site.search('load', page);
    await page.getByRole('radio', { name: 'JCL' }).check();
    await eventually(
      async () =>
        new Set((await page.locator('#results a small').allTextContents()).map((text) => text.split(':')[0])),
    ).toEqual(new Set(['JCL member']));
    expect(page.url()).toContain('search/?q=load&kind=jcl');
  });

  test.each([
    ['**/*.pf_index', 'union deduction'],
    ['**/*.pf_fragment', 'union deduction'],
    ['**/*.pf_meta', 'union deduction'],
    ['**/wasm.*', 'union deduction'],
    ['**/words.json', 'dedcution'],
    ['**/names.json', 'run711'],
    ['**/jobs-*.json', '0979'],
    ['**/records/0.json', 'LOADCTL and RUN250'],
  ])('says that it failed when %s cannot be loaded, and works once it can', async (files, query) => {
    const page = await site.open('');
    await page.route(files, (route) => route.fulfill({ status: 404, body: 'Not found' }));
    await site.search(query, page);
    await eventually(() => status(page)).toContain('Search failed');
    expect(await page.evaluate('String(console.error)')).toContain('[native code]');
    await page.unroute(files);
    await page.getByRole('searchbox').fill(`${query} `);
    await eventually(() => status(page)).toMatch(/^\d+ result|: 1$/m);
  });

  test('works from any page by keyboard, and opens the very step', async () => {
    const page = await site.open('jcl/LOADCTL/');
    await page.keyboard.press('/');
    await page.keyboard.type('union deduction');
    await eventually(() => page.locator('.results mark').allTextContents()).toContain('deduction');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.waitForSelector('#step-7:target[data-state=selected]');
    await page.keyboard.press('Control+k');
    await page.keyboard.type('run711');
    await page.waitForSelector('[data-match=exact]');
    await page.keyboard.press('Escape');
    expect(await page.locator('.popup').isVisible()).toBe(false);
    await page.keyboard.press('Enter');
    await page.waitForURL('**/jcl/RUN711/');
  });
});

describe('notes with punctuation, accents and other scripts', () => {
  const notes = [
    'Failed, ABEND=S0C7',
    'Ran PGM=PPP420 alone',
    'Both PPP130/PPP140',
    'Vérifié à Zürich',
    'We tried twice',
    '給与計算の確認',
    'Ended RC=0008',
    'Load it',
    'The semi-monthly file, by PPP 530',
    'A biweekly compute',
  ];
  const site = useSite(
    folder({ 'a.txt': log(notes.map((note, index) => `${index + 1}|M${index}|${index + 100}|||${note}`)) }),
  );

  test.each([
    ['S0C7', 1],
    ['PPP420', 2],
    ['pgm=ppp420', 2],
    ['PPP140', 3],
    ['PPP130/PPP140', 3],
    ['verifie zurich', 4],
    ['try', 5],
    ['計算', 6],
    ['RC=0008', 7],
    ['semimonthly', 9],
    ['PPP530', 9],
    ['PPP 420', 2],
    ['bi-weekly', 10],
    ['bi weekly', 10],
    ['LOADXYZ', undefined],
  ])('%s finds step %s alone', async (query, label) => {
    expect(await site.search(query)).toEqual(label ? ['releases/7/', `releases/7/#step-${label}`] : []);
  });
});
