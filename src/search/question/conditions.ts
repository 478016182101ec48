/**
 * Parses the conditions of a question. From the loosest bond to the tightest:
 *
 *     clauses       alternatives, side by side or with `but` between them
 *     alternatives  conjunctions with `or` between them
 *     conjunction   phrases with `and` between them
 *     phrase        `not` and a phrase, clauses in brackets, a range, an outcome, or a verb with its names
 *
 * A list of names belongs to its verb, so `ran A or B and wrote C` is `(ran A or B) and (wrote C)`.
 */
import { notUnderstood, type Cursor } from './cursor.ts';
import {
  doing,
  doneBy,
  having,
  OBJECTS,
  ofKinds,
  overNames,
  parseNames,
  type NameList,
  type Negation,
} from './name-lists.ts';
import { isNounFor, type Token, type TokenOf } from './tokens.ts';
import { mayBeYear, parseRange, POINTS } from './ranges.ts';
import { allOf, anyOf, not, NotUnderstood, type Condition, type Named, type Wanted } from './types.ts';

/** As against `never` and `didn't`, which belong to a verb. */
const BARE_NOT = /^(?:not?|\W+)$/i;
/** A number of fewer digits, such as the `2` of `2 steps`, is no job's. */
const SHORTEST_JOB_NUMBER = 3;

const inOneStep = (parts: Condition[]): Condition => ({ is: 'oneStep', part: allOf(parts) });

export class ConditionParser {
  readonly #cursor: Cursor;
  readonly #wanted: Wanted | undefined;
  /** The verb that a bare name takes over: the `read` of `read EDB but not CTL`. */
  #lastVerb: TokenOf<'verb'> | undefined;

  /** The same for a job: the `read by` of `read by A but not B`. */
  #lastPassive: Condition | undefined;

  /** What is being parsed is said of one step, and not of a whole release. */
  #isInStep = false;

  constructor(cursor: Cursor, wanted: Wanted | undefined) {
    this.#cursor = cursor;
    this.#wanted = wanted;
  }

  clauses(): Condition {
    const cursor = this.#cursor;
    const parts: Condition[] = [];
    for (;;) {
      while (cursor.take('but', 'comma', 'that')) cursor.take('and');
      if (!cursor.peek() || cursor.sees('close')) return allOf(parts);
      parts.push(this.#alternatives());
    }
  }

  #alternatives(): Condition {
    const parts = [this.#conjunction()];
    while (this.#takesJoin('or')) parts.push(this.#conjunction());
    return anyOf(parts);
  }

  #conjunction(): Condition {
    const parts = [this.#phrase()];
    while (this.#takesJoin('and')) parts.push(this.#phrase());
    return allOf(parts);
  }

  #takesJoin(join: 'and' | 'or'): boolean {
    const cursor = this.#cursor;
    // The comma of `A, or B`. Before `and`, a comma starts a new clause.
    if (join === 'or' && cursor.sees('comma') && cursor.sees('or', 1)) cursor.take('comma');
    return cursor.take(join) !== undefined;
  }

  #phrase(negation?: Negation): Condition {
    const cursor = this.#cursor;
    const followsBut = cursor.sees('but', -1);
    while (cursor.take('with', 'that')) this.#lastVerb = undefined;
    const negator = cursor.take('not', 'without', 'missing');
    if (negator) {
      const coversAnd =
        negator.is !== 'not' || followsBut || cursor.sees(['verb', 'with']) || !BARE_NOT.test(negator.text);
      return not(this.#phrase({ coversAnd }));
    }
    if (cursor.take('open')) {
      const inner = this.clauses();
      if (!cursor.take('close')) throw new NotUnderstood('A bracket is not closed.');
      return inner;
    }
    if (cursor.sees(['both', 'either']) && !cursor.sees('name', 1)) cursor.take('both', 'either');

    const next = cursor.peek();
    if (next?.is === 'number' && !next.isRelease && !mayBeYear(next) && !cursor.sees('relation', 1))
      return this.#jobNumber();
    if (cursor.sees(['relation', 'revised', ...POINTS])) return parseRange(cursor, this.#wanted);
    if (cursor.sees('test')) return this.#test();
    if (cursor.sees('verb')) return this.#verbPhrase(negation);
    if (cursor.sees('noun')) return this.#stepOfRelease();
    if (cursor.sees(['about', 'word'])) return this.#text();
    if (cursor.take('by')) {
      const names = parseNames(cursor, negation);
      return this.#lastPassive ? doneBy(names, this.#lastPassive) : overNames(names, having);
    }
    return this.#namePhrase(negation);
  }

  #inStep(parse: () => Condition): Condition {
    const wasInStep = this.#isInStep;
    this.#isInStep = true;
    const condition = parse();
    this.#isInStep = wasInStep;
    return condition;
  }

  #jobNumber(): Condition {
    const number = this.#cursor.take('number') as TokenOf<'number'>;
    if (number.text.length < SHORTEST_JOB_NUMBER) throw notUnderstood(number);
    return { is: 'job', number: String(Number(number.text)) };
  }

  #test(): Condition {
    const cursor = this.#cursor;
    const { test, isNegated } = cursor.take('test') as TokenOf<'test'>;
    // `a failed run of DEMOPAY`
    const next = cursor.peek();
    const verbs = Number(next?.is === 'verb' && next.verb === 'runs');
    const subject = cursor.peek(verbs);
    if (test.is === 'ended' && !isNegated && subject?.is === 'name' && ofKinds(subject.named, OBJECTS.runs)) {
      cursor.at += verbs;
      return doneBy(parseNames(cursor), test);
    }
    // `releases with failed jobs`
    const isAdjective = isNounFor(cursor.peek(), 'jobs') || isNounFor(cursor.peek(), 'steps');
    if (isAdjective) cursor.take('noun');
    const isPassed = test.is === 'ended' && test.outcome.is === 'passed';
    const isOfRelease = this.#wanted === 'releases' && !isAdjective && !this.#isInStep;
    // A release succeeded if none of its jobs failed, and not if one of them passed.
    if (isPassed && isOfRelease) return not({ is: 'ended', outcome: { is: 'failed' } });
    // `RC not 4` is said of one job, and `no date` of the release.
    const isOfOneStep = isNegated && test.is !== 'dated' && this.#wanted !== 'steps';
    return isOfOneStep ? { is: 'oneStep', part: not(test) } : isNegated ? not(test) : test;
  }

  /** `a step that reads A and writes B`, in a question about releases. */
  #stepOfRelease(): Condition {
    const noun = this.#cursor.take('noun') as TokenOf<'noun'>;
    if (noun.isReport) return { is: 'does', verb: 'uses', isReport: true };
    if (this.#wanted !== 'releases' || !['steps', 'jobs'].includes(noun.wanted)) throw notUnderstood(noun);
    const part = this.#inStep(() => this.#alternatives());
    return part.is === 'ended' ? part : { is: 'oneStep', part };
  }

  /** After `about`, a name or a verb is a word like any other: `about the EDB update`. */
  #text(): Condition {
    const cursor = this.#cursor;
    const isAbout = cursor.take('about') !== undefined;
    const kinds: Token['is'][] = isAbout
      ? ['word', 'noun', 'kind', 'name', 'verb']
      : ['word', 'noun', 'kind'];
    const words: string[] = [];
    while (cursor.sees(kinds)) words.push(cursor.take(...kinds)?.text ?? '');
    if (words.length === 0) throw cursor.stuck();
    return { is: 'says', text: words.join(' ') };
  }

  /** `read and write` share their object. With none, as in `inputs and outputs`, either will do. */
  #verbs(negation?: Negation): { verbs: TokenOf<'verb'>[]; join: typeof allOf } {
    const cursor = this.#cursor;
    const verbs = [cursor.take('verb') as TokenOf<'verb'>];
    let isAll = false;
    while (cursor.sees(['and', 'or']) && cursor.sees('verb', 1)) {
      isAll = cursor.take('and', 'or')?.is === 'and';
      verbs.push(cursor.take('verb') as TokenOf<'verb'>);
    }
    this.#lastVerb = verbs.length === 1 ? verbs[0] : undefined;
    return { verbs, join: isAll && !negation ? inOneStep : anyOf };
  }

  #verbPhrase(negation?: Negation): Condition {
    const cursor = this.#cursor;
    const { verbs, join } = this.#verbs(negation);
    const [first] = verbs as [TokenOf<'verb'>];
    const withoutObject = (isReport?: true): Condition =>
      anyOf(verbs.map(({ verb }) => ({ is: 'does', verb, isReport })));
    const next = cursor.peek();
    // `written by RUN711`, `inputs of RUN711`
    const isPassive =
      next?.is === 'name' && first.isNoun && ofKinds(next.named, OBJECTS.runs) && this.#wanted !== 'jobs';
    if (cursor.take('by') ?? isPassive) {
      this.#lastVerb = undefined;
      this.#lastPassive = withoutObject();
      return doneBy(parseNames(cursor, negation), this.#lastPassive);
    }
    // `read from EDB`, `ran with LOADPAR`
    if (
      cursor.sees(['relation', 'with']) &&
      cursor.sees('name', 1) &&
      /^(?:from|with)$/i.test(next?.text ?? '')
    )
      cursor.at++;
    if (cursor.sees(['name', 'both', 'either'])) {
      // A job that runs PAYCALC runs the program, even if a member has that name too.
      const isOfPrograms = this.#wanted === 'jobs' && first.verb === 'runs';
      const names = parseNames(cursor, negation).map((all) =>
        all.map((named) => (isOfPrograms && ofKinds(named, ['program'])) || named),
      );
      const ending = first.verb === 'runs' ? this.#takeEnding() : undefined;
      return ending
        ? doneBy(names, ending)
        : overNames(names, (named) => join(verbs.map((verb) => doing(verb, named))));
    }
    if (next?.is === 'noun' && next.wanted === 'datasets')
      return withoutObject(cursor.take('noun')?.isReport);
    // The verb holds for the names of `read neither A nor B` and `read (A or B)`.
    if (verbs.length === 1 && this.#leadsToName()) return this.#phrase(negation);
    // It adds nothing to `ran successfully` or `ran a job that failed`.
    const isPlain = first.verb === 'runs' || (first.verb === 'uses' && this.#wanted !== 'datasets');
    if (isPlain && verbs.length === 1 && cursor.sees(['test', 'noun'])) return this.#phrase(negation);
    // `used as input` is one deed, but `deletes the output of X` is a question within a question.
    if (next?.is === 'verb' && !(first.verb === 'uses' && /^as /i.test(next.text))) throw cursor.stuck();
    // `ran the union report` is about a note, since no name follows.
    if (cursor.sees('word'))
      return ['runs', 'uses'].includes(first.verb) ? this.#text() : allOf([withoutObject(), this.#text()]);
    return withoutObject();
  }

  /** The `with RC 0` of `ran DEMOPAY with RC 0`, which is said of that job. */
  #takeEnding(): Condition | undefined {
    const cursor = this.#cursor;
    const ahead = Number(cursor.sees(['with', 'without']));
    const next = cursor.peek(ahead);
    if (next?.is !== 'test' || next.test.is !== 'ended') return undefined;
    const isNegated = cursor.sees('without') !== (next.isNegated ?? false);
    cursor.at += ahead + 1;
    return isNegated ? not(next.test) : next.test;
  }

  #leadsToName(): boolean {
    let ahead = 0;
    while (this.#cursor.sees(['open', 'not', 'without', 'both', 'either'], ahead)) ahead++;
    return this.#cursor.sees('name', ahead);
  }

  /** Names, and what is said of them: `LOADPAR`, `LOADPAR was not run`, `RUN711 wrote EMPDATA`, `EDB is read by RUN711`. */
  #namePhrase(negation?: Negation): Condition {
    const cursor = this.#cursor;
    const inherited = this.#lastVerb;
    const names = parseNames(cursor, negation);
    // The release of `did RUN711 in 1557 write EMPDATA` must not part the job from its verb.
    const isPlaced =
      !negation &&
      cursor.sees('relation') &&
      cursor.sees(POINTS, 1) &&
      (cursor.sees(['verb', 'test'], 2) || (cursor.sees('not', 2) && cursor.sees(['verb', 'test'], 3)));
    const when = isPlaced ? [parseRange(cursor, this.#wanted)] : [];
    return allOf([this.#saidOf(names, inherited), ...when]);
  }

  #saidOf(names: NameList, inherited: TokenOf<'verb'> | undefined): Condition {
    const cursor = this.#cursor;
    if (cursor.sees('missing') && !cursor.sees('name', 1) && cursor.take('missing'))
      return overNames(names, (named) => not(having(named)));
    const isDenied = cursor.sees('not') && cursor.sees(['verb', 'test'], 1);
    const predicate = cursor.peek(Number(isDenied));
    const areActors = names.flat().every((named) => ofKinds(named, OBJECTS.runs));
    const isOutcome = predicate?.is === 'test' && predicate.test.is === 'ended';
    if (predicate?.is !== 'verb' && !(isOutcome && areActors)) {
      if (areActors && !inherited && this.#lastPassive) return doneBy(names, this.#lastPassive);
      const fits = (named: Named): unknown => inherited && ofKinds(named, OBJECTS[inherited.verb]);
      return overNames(names, (named) =>
        inherited && fits(named) ? doing(inherited, named) : having(named),
      );
    }

    if (isDenied) cursor.take('not');
    const denied = (condition: Condition): Condition => (isDenied ? not(condition) : condition);
    const hasObject = cursor.sees(['name', 'both', 'either', 'test'], 1);
    const isSaidOfThem =
      predicate.is === 'verb' &&
      (!areActors || cursor.sees('by', 1) || (!hasObject && ['runs', 'calls'].includes(predicate.verb)));
    if (!isSaidOfThem) return doneBy(names, denied(this.#inStep(() => this.#predicate(isDenied))));
    const { verbs } = this.#verbs();
    const done = overNames(isDenied ? names.flat().map((named) => [named]) : names, (named) =>
      anyOf(verbs.map((verb) => doing(verb, named))),
    );
    return denied(cursor.take('by') ? doneBy(parseNames(cursor), done) : done);
  }

  /** What a job does: `wrote EMPDATA`, `failed`, `read EDB and wrote PAR`. */
  #predicate(isDenied: boolean): Condition {
    const cursor = this.#cursor;
    const parts = [this.#phrase(isDenied ? { coversAnd: true } : undefined)];
    while (!isDenied && cursor.sees('and') && cursor.sees('verb', 1) && cursor.take('and'))
      parts.push(this.#phrase());
    return allOf(parts);
  }
}
