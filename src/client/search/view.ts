import { markup, type Content } from '../../common/html.ts';
import { plural } from '../../common/text.ts';

import { subjectOf } from '../../search/query.ts';
import { loadNames } from '../data.ts';
import { all, create, fill, hiddenButton, moveFocus } from '../dom.ts';
import { answerQuery } from './answer.ts';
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
  unsettled: 'It is not known whether these read or write',
  unrecorded: 'Their datasets are not recorded, so these may not belong',
  possible: 'These may belong too',
  mended: 'Did you mean',
  named: 'Named in the search',
  job: 'Job number',
  wildcard: 'Matches the wildcard',
  prefix: 'Starts with',
  glossary: 'In the glossary',
  part: 'Part of a name',
  typo: 'Did you mean',
  topic: 'In the logs',
  text: 'In the JCL, the listings and other pages',
  scattered: 'With the words in different places',
};

/** How many results are shown at first. */
export type PageSizes = Record<'matches' | 'answers', number>;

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
    markup`<a href="${result.url}" data-match="${result.match}"${result.isPart && markup` class=part`}><span>${result.title}</span> <small>${result.detail}</small></a>`,
  ]);
}

/** Names that only resemble the query, or are only among its words, stand below text that has it. */
function inOrder(names: Result[], text: TextAnswer | undefined, query: string): Result[] {
  const isOneWord = !query.includes(' ');
  const isLoose = ({ match }: Result): boolean =>
    match === 'typo'
      ? text?.notes.length === 0
      : match === 'named' || (!isOneWord && (match === 'prefix' || match === 'part'));
  const listed = new Set(names.map(({ url }) => url));
  const inText =
    text?.results.filter(({ url, kind, isPart }) => !listed.has(url) || (kind === 'release' && !isPart)) ??
    [];
  return inText.length > 0
    ? [...names.filter((name) => !isLoose(name)), ...inText, ...names.filter(isLoose)]
    : names;
}

/** The results under a search box, with their filter by kind and their keys. */
export class SearchView {
  readonly #input: HTMLInputElement;
  readonly #list: HTMLElement;
  readonly #kinds = create('fieldset', 'kinds', Object.entries(KINDS).map(kindChoice));
  readonly #status = Object.assign(create('div', 'status'), { role: 'status' });
  readonly #more = hiddenButton('Show more');
  readonly #askText = hiddenButton('Search the text of the logs too');
  readonly #pageSizes: PageSizes;
  #pages = 1;
  #run = 0;
  #textAskedFor = '';
  kind = 'all';

  constructor(input: HTMLInputElement, list: HTMLElement, pageSizes: PageSizes, onChange: () => void) {
    this.#input = input;
    this.#list = list;
    this.#pageSizes = pageSizes;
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
    const show = (answer: Answer, text: TextAnswer | undefined): void => {
      if (run === this.#run) this.#show(query, answer, text);
    };
    let answer: Answer = { results: [] };
    try {
      answer = await answerQuery(query, (results) => {
        show({ results }, undefined);
      });
      // Under Text, a question is only its words.
      if (this.kind === 'text')
        answer = { results: answer.verdict ? [] : answer.results, wantsText: query !== '' };
      // A wildcard means nothing to Pagefind.
      const wantsText =
        answer.wantsText === true &&
        ['all', 'text', 'release'].includes(this.kind) &&
        !/^\S*(?:%|\*\w)\S*$/.test(query);
      // A large archive's full text is a far larger download than its names, and a name seldom needs it.
      const deferred =
        wantsText &&
        this.kind === 'all' &&
        this.#textAskedFor !== query &&
        looksLikeName(query, answer.results) &&
        (await loadNames()).textShards > 2;
      if (run === this.#run) this.#askText.hidden = !deferred;
      show(answer, wantsText && !deferred ? undefined : NO_TEXT);
      if (!wantsText || deferred) return;
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      if (run === this.#run)
        show(
          answer,
          await findInText(answer.topic ?? subjectOf(query), this.#pageSizes.matches * this.#pages),
        );
    } catch {
      show(answer, NO_TEXT);
      if (run === this.#run) this.#status.textContent = FAILED;
    }
  }

  /** Offers only the kinds that have results. */
  #showKinds({ results, wantsText }: Answer, text: TextAnswer | undefined): void {
    const kinds = new Set<string>([...results, ...(text?.results ?? [])].map(({ kind }) => kind));
    if (text?.results[0] ?? (wantsText && this.kind !== 'all')) kinds.add('text');
    for (const radio of all<HTMLInputElement>('input', this.#kinds))
      (radio.parentElement as HTMLElement).hidden =
        !['all', this.kind].includes(radio.value) && !kinds.has(radio.value);
    this.#kinds.hidden = this.kind === 'all' && kinds.size < 2;
  }

  /** `text` is undefined while the full text is still being searched. */
  #show(query: string, answer: Answer, text: TextAnswer | undefined): void {
    const { verdict, notes = [] } = answer;
    const names = this.narrow(answer.results);
    const shown = names.slice(0, this.#pageSizes[verdict ? 'answers' : 'matches'] * this.#pages);
    const results = inOrder(
      shown,
      text && { ...text, results: this.kind === 'text' ? text.results : this.narrow(text.results) },
      query,
    );
    const focused = this.#list.contains(document.activeElement)
      ? document.activeElement?.getAttribute('href')
      : undefined;
    this.#showKinds(answer, text);
    fill(this.#list, listOf(results));
    if (focused)
      (all('a', this.#list).find((link) => link.getAttribute('href') === focused) ?? this.#input).focus();

    const total = names.length - shown.length + results.filter(({ isPart }) => !isPart).length;
    const among = this.kind === 'all' ? '' : ` under ${KINDS[this.kind as ResultKind]}`;
    const counted = `${text?.more ? 'At least ' : ''}${plural(total, 'result')}${among}.`;
    const none = text ? `No results for “${query}”${among}.` : 'Searching…';
    const asTopic =
      answer.topic &&
      text &&
      query.includes(' ') &&
      `This is read as a topic. The text was searched for “${answer.topic.replace(/^["“]|["”]$/g, '')}”.`;
    const remarks = [
      asTopic,
      ...notes,
      ...(text?.notes ?? []),
      verdict && among && `Only the results${among} are shown.`,
    ].filter(Boolean);
    this.#list.ariaBusy = String(!text);
    this.#more.hidden = shown.length === names.length && !text?.more;
    const lead = verdict
      ? markup`<p class=verdict>${verdict}</p>`
      : markup`<p>${total > 0 ? counted : none}</p>`;
    fill(this.#status, query && [lead, remarks.map((remark) => markup`\n<p>${remark}</p>`)]);
  }
}
