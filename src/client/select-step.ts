/** Opens the selected step, and lights up what it needs and what it affects. */
import { dependenciesOf, reach } from '../catalog/lineage.ts';
import { all, create } from './dom.ts';

const rows = all('.steps tr[id]');
const steps = rows.map(({ id, dataset }) => ({
  anchor: id,
  inputs: (dataset.needs?.match(/\S+/g) ?? []).map((from) => ({ from })),
}));
const { needs, feeds } = dependenciesOf(steps);
for (const row of rows)
  row.lastElementChild?.append(
    Object.assign(create('button', 'copy'), { type: 'button', title: 'Copy link', ariaLabel: 'Copy link' }),
  );

function select(anchor: string): void {
  const before = reach(needs, anchor);
  const after = reach(feeds, anchor);
  const stateOf = (step: string): string =>
    step === anchor ? 'selected' : before.has(step) ? 'needed' : after.has(step) ? 'affected' : '';
  document.body.classList.add('selecting');
  for (const row of rows) row.dataset.state = stateOf(row.id);
  // The release's picture follows.
  document.dispatchEvent(new Event('select-step'));
}
const selectTarget = (): void => {
  const anchor = document.getElementById(location.hash.slice(1))?.closest('.steps tr')?.id;
  if (anchor) select(anchor);
};

// A step that is in view already is selected where it is.
document.addEventListener('click', (event) => {
  const link = (event.target as Element).closest('.steps th a');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const { top } = link.getBoundingClientRect();
  const anchor = link.closest('[data-state=selected]') ? '' : (link.getAttribute('href')?.slice(1) ?? '');
  history.replaceState(null, '', location.pathname + (anchor && `#${anchor}`));
  select(anchor);
  scrollBy(0, link.getBoundingClientRect().top - top);
});
addEventListener('hashchange', () => {
  selectTarget();
  // The step that was open may have closed above it.
  all('tr[data-state=selected]:target')[0]?.scrollIntoView();
});
selectTarget();
