/** Answers the pickers of the list of releases, from the records that the search has. */
import { plural } from '../common/text.ts';
import { findDates } from '../runlog/dates.ts';
import { evaluate } from '../search/question/evaluate.ts';
import { namedBy, ofKinds } from '../search/question/names.ts';
import { neededRecords } from '../search/question/needed-records.ts';
import { dateOf } from '../search/question/truth.ts';
import { allOf, not, type Condition } from '../search/question/types.ts';
import { loadNames } from './data.ts';
import { recordReader } from './records.ts';
import type { Picked } from './release-pickers.ts';
import { HIDDEN_PROGRAMS } from './search/results.ts';

/** `2009`, `2009-06`, `2009-06-11` */
const ISO_DATE = /^\d{4}(?:-\d\d){0,2}$/;

export async function offerChoices(): Promise<void> {
  const offer = (id: string, choices: string[]): void =>
    document
      .getElementById(id)
      ?.replaceChildren(...Array.from(new Set(choices), (text) => new Option('', text)));
  const { entries } = await loadNames();
  offer(
    'runnable',
    entries.flatMap(({ kind, name }) => (kind === 'jcl' || kind === 'program' ? name : [])),
  );
  const { works } = await (await recordReader()).having([]);
  const days = works.flatMap(({ release }) => (release && dateOf(release)) ?? []).sort();
  offer('dates', [
    ...days.map((day) => day.slice(0, 'YYYY'.length)),
    ...days.map((day) => day.slice(0, 'YYYY-MM'.length)),
  ]);
}

/** `ids` is absent if a picker has something that is no name or no date, and `remark` then says so. */
export async function releasesPicked(picked: Picked): Promise<{ ids?: Set<string>; remark: string }> {
  const index = await loadNames();
  const parts: Condition[] = [];
  const remarks = new Set<string>();
  for (const side of ['ran', 'not'] as const)
    for (const word of picked[side].match(/[^\s,]+/g) ?? []) {
      const named = namedBy(word, index);
      const object = named && ofKinds(named, ['jcl', 'program']);
      if (!object) return { remark: `“${word}” is no JCL member and no program of this catalog.` };
      if (index.hidesPrograms && !ofKinds(object, ['jcl'])) remarks.add(HIDDEN_PROGRAMS);
      const ran: Condition = { is: 'does', verb: 'runs', object };
      parts.push(side === 'ran' ? ran : not(ran));
    }
  for (const [text, relation] of [
    [picked.from, 'since'],
    [picked.to, 'until'],
  ] as const) {
    const value = ISO_DATE.test(text) ? text : findDates(text, index.dateOrder)[0]?.iso;
    if (value) parts.push({ is: 'range', of: 'date', relation, value });
    else if (text) return { remark: `“${text}” is no date. Write it as 2009, 2009-06 or 2009-06-11.` };
  }
  const question = { asks: 'selection', wanted: 'releases', condition: allOf(parts) } as const;
  const { found, unknown } = evaluate(question, await neededRecords(question, await recordReader()));
  if (unknown.length > 0) remarks.add(`Left out for want of a date: ${plural(unknown.length, 'release')}.`);
  return { ids: new Set(found.map(({ name }) => name)), remark: [...remarks].join(' ') };
}
