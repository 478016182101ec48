import { markup, type Content } from '../../common/html.ts';
import { plural } from '../../common/text.ts';
import { isIdleWord } from '../../search/idle-words.ts';
import { subjectOf } from '../../search/query.ts';
import { loadNames } from '../data.ts';
import { all, create, fill, hiddenButton, moveFocus } from '../dom.ts';
import { findInIndex } from './names.ts';
import { outright, type Answer, type Result, type ResultKind } from './results.ts';
import { findInText, NO_TEXT, type TextAnswer } from './text.ts';

const KINDS: Record<ResultKind | 'all', string> = {
  all: 'All',
  release: 'Releases',
  jcl: 'JCL',
  dataset: 'Datasets',
  program: 'Programs',
  job: 'Jobs',
  text: 'Text',
};

const GROUPS: Record<Result['match'], string> = {
  exact: 'Exact match',
  answer: 'Answer',
  writer: 'Writes in another way',
  unsettled: 'Direction not known',
  step: 'In that release',
  together: 'Releases that have them all',
  date: 'Releases of that date',
  named: 'Named in the search',
  job: 'Job number',
  wildcard: 'Matches the wildcard',
  prefix: 'Starts with',
  glossary: 'In the glossary',
  part: 'Part of a name',
  typo: 'Did you mean',
  text: 'In the text',
};

/** Full text waits for a pause in typing; names do not. */
const PAUSE_MS = 180;
const FAILED = 'Search failed: a part of its index could not be loaded. Check the connection, and try again.';

function looksLikeName(query: string, results: Result[]): boolean {
  return outright(results).length > 0 || (results.length > 0 && /^(?:\S*\d\S*|\S{1,4})$/.test(query));
}

const kindChoice = ([kind, label]: [string, string]): Content =>
  markup`<label><input type="radio" name="kind" value="${kind}">${label}</label>`;

function listOf(results: Result[]): Content {
  return results.map((result, index) => [
    result.match !== results[index - 1]?.match && markup`<h2>${GROUPS[result.match]}</h2>`,
    markup`<a href="${result.url}" data-match="${result.match}"><span>${result.title}</span> <small>${result.detail}</small></a>`,
  ]);
}

/** Says what was changed in the query to find anything. */
function changesTo(query: string, names: Answer, text: TextAnswer): string {
  const { leftOut } = text.results.length > 0 ? text : names;
  const asTyped = (word: string): string =>
    query.split(/[^\p{L}\p{N}#$@]+/u).find((typed) => typed.toLowerCase() === word) ?? word;
  const corrections = text.corrected.map(([typed, read]) => ` Read “${asTyped(typed)}” as “${read}”.`);
  const omission = ` No result has every word, so these were left out: ${leftOut.map(asTyped).join(', ')}.`;
  return (
    (names.remark ? ` ${names.remark}` : '') + corrections.join('') + (leftOut.length > 0 ? omission : '')
  );
}

/** The results under a search box, with their filter by kind and their keys. */
export class SearchView {
  readonly #input: HTMLInputElement;
  readonly #list: HTMLElement;
  readonly #kinds = create('fieldset', 'kinds', Object.entries(KINDS).map(kindChoice));
  readonly #status = Object.assign(create('p', 'status'), { role: 'status' });
  readonly #more = hiddenButton('Show more');
  readonly #askText = hiddenButton('Search the text of the logs too');
  readonly #pageSize: number;
  #pages = 1;
  #run = 0;
  #textAskedFor = '';
  kind = 'all';

  constructor(input: HTMLInputElement, list: HTMLElement, pageSize: number, onChange: () => void) {
    this.#input = input;
    this.#list = list;
    this.#pageSize = pageSize;
    this.#kinds.ariaLabel = 'Kind of result';
    list.classList.add('results');
    list.before(this.#kinds, this.#status);
    list.after(this.#more, ' ', this.#askText);

    const restart = (): void => {
      this.#pages = 1;
      onChange();
      void this.search();
    };
    input.addEventListener('input', restart);
    this.#kinds.addEventListener('change', ({ target }) => {
      this.kind = (target as HTMLInputElement).value;
      restart();
    });
    this.#more.addEventListener('click', () => {
      this.#pages *= 2;
      void this.search();
    });
    this.#askText.addEventListener('click', () => {
      this.#textAskedFor = input.value.trim();
      input.focus();
      void this.search();
    });
    for (const element of [input, list]) {
      element.addEventListener('keydown', (event) => {
        const types = (event.key.length === 1 && event.key !== '/') || event.key === 'Backspace';
        if (!moveFocus(event, [input, ...all('a', list)]) && types && !event.ctrlKey && !event.metaKey)
          input.focus();
      });
    }
  }

  /** The results of the chosen kind. */
  narrow(results: Result[]): Result[] {
    return results.filter(({ kind }) => this.kind === 'all' || kind === this.kind);
  }

  async search(): Promise<void> {
    const run = ++this.#run;
    const query = this.#input.value.trim();
    if (!Object.hasOwn(KINDS, this.kind)) this.kind = 'all';
    for (const radio of all<HTMLInputElement>('input', this.#kinds))
      radio.checked = radio.value === this.kind;
    const show = (names: Answer, text: TextAnswer | undefined): void => {
      if (run === this.#run) this.#show(query, names, text);
    };
    let names: Answer = NO_TEXT;
    try {
      const answer = await findInIndex(query, (first) => {
        show({ results: first, leftOut: [] }, undefined);
      });
      names = answer;
      // A wildcard means nothing to Pagefind.
      const wantsText =
        query !== '' &&
        (!answer.isWhole || this.kind === 'text') &&
        ['all', 'text'].includes(this.kind) &&
        !/^\S*(?:%|\*\w)\S*$/.test(query);
      // A large archive's full text is a far larger download than its names, and a name seldom needs it.
      const deferred =
        wantsText &&
        this.kind === 'all' &&
        this.#textAskedFor !== query &&
        looksLikeName(query, names.results) &&
        (await loadNames()).textShards > 2;
      if (run === this.#run) this.#askText.hidden = !deferred;
      show(names, wantsText && !deferred ? undefined : NO_TEXT);
      if (!wantsText || deferred) return;
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      if (run === this.#run) show(names, await findInText(subjectOf(query), this.#pageSize * this.#pages));
    } catch {
      show(names, NO_TEXT);
      if (run === this.#run) this.#status.textContent = FAILED;
    }
  }

  /** `text` is undefined while the full text is still being searched. */
  #show(query: string, found: Answer, text: TextAnswer | undefined): void {
    const names = this.narrow(found.results);
    const shown = names.slice(0, this.#pageSize * this.#pages);
    // Text that has every telling word as it was typed outranks names that are only among the words, or resemble them.
    const isLoose = ({ match }: Result): boolean =>
      (match === 'typo' ||
        match === 'named' ||
        (match === 'prefix' && found.leftOut.length > 0 && text?.leftOut.length === 0)) &&
      text?.leftOut.every(isIdleWord) === true &&
      text.corrected.length === 0;
    const sure = shown.filter((result) => !isLoose(result));
    const guessed = shown.filter(isLoose);
    const listed = new Set(shown.map(({ url }) => url));
    const inText = text?.results.filter(({ url }) => !listed.has(url)) ?? [];
    const focused = this.#list.contains(document.activeElement)
      ? document.activeElement?.getAttribute('href')
      : undefined;
    fill(this.#list, listOf([...sure, ...inText, ...guessed]));
    if (focused)
      (all('a', this.#list).find((link) => link.getAttribute('href') === focused) ?? this.#input).focus();

    const total = names.length + inText.length;
    const among = this.kind === 'all' ? '' : ` under ${KINDS[this.kind as ResultKind]}`;
    const counted = `${text?.more ? 'At least ' : ''}${plural(total, 'result')}${among}.`;
    const none = text ? `No results for “${query}”${among}.` : 'Searching…';
    this.#list.ariaBusy = String(!text);
    this.#more.hidden = shown.length === names.length && !text?.more;
    const status = total > 0 ? counted + (text ? changesTo(query, found, text) : '') : none;
    this.#status.textContent = query && status;
  }
}
