/** Keeps results from one run to the next, each for as long as all that it was made from stays the same. */
import { digest } from './digest.ts';
import { lazily } from './lazily.ts';

/** A result as it is stored. */
export interface Kept {
  /** What its making asked for, such as `file JCL/PAYJOB`. */
  questions: string[];
  /** A hash of the answers that it got. */
  answers: string;
  /** A hash of its JSON. */
  stamp: string;
  json: () => string;
}

/** Where the results of one kind are stored, by name. */
export interface Shelf {
  get: (name: string) => Kept | undefined;
  set: (name: string, kept: Kept) => void;
}

export interface Recalled<Value> {
  value: () => Value;
  /** It changes when the value does. */
  stamp: () => string;
}

export class Memory {
  readonly #shelfFor: ((kind: string) => Shelf) | undefined;
  readonly #answerers = new Map<string, (subject: string) => string>();
  readonly #answers = new Map<string, string>();
  /** The questions of the result that is being made. */
  #asked: Set<string> | undefined;

  /** With no shelves, nothing is kept. */
  constructor(shelfFor?: (kind: string) => Shelf) {
    this.#shelfFor = shelfFor;
  }

  /**
   * Returns a function that says: the result being made depends on this subject. A later run calls `answer` to see
   * whether the subject has changed. Subjects are stored, so private text must be hashed first.
   */
  watch(topic: string, answer: (subject: string) => string): (subject: string) => void {
    this.#answerers.set(topic, answer);
    return (subject) => void this.#asked?.add(`${topic} ${subject}`);
  }

  /** The same for a small value, which is its own answer. */
  fact<Value>(topic: string, valueOf: (subject: string) => Value): (subject: string) => Value {
    const dependOn = this.watch(topic, (subject) => JSON.stringify(valueOf(subject)));
    return (subject) => {
      dependOn(subject);
      return valueOf(subject);
    };
  }

  /** `lazily`, for a value that several results may use. Each of them depends on what it does. */
  once<Value>(make: () => Value): () => Value {
    const made = lazily(() => this.#noting(make));
    return () => {
      const { value, questions } = made();
      this.#dependOn(questions);
      return value;
    };
  }

  /** Does some work on which the result being made does not depend as a whole. */
  unwatched<Value>(work: () => Value): Value {
    return this.#noting(work).value;
  }

  /** The stored result of this kind and name, or else a new one. It must be plain JSON, and hold nothing private. */
  recall<Value>(kind: string, name: string, make: () => Value): Recalled<Value> {
    const shelf = this.#shelfFor?.(kind);
    if (!shelf) {
      const value = make();
      return { value: () => value, stamp: lazily(() => digest(JSON.stringify(value))) };
    }
    let kept = shelf.get(name);
    if (!kept || kept.answers !== this.#answersTo(kept.questions)) {
      const { value, questions } = this.#noting(make);
      kept = keptAs(JSON.stringify(value), questions, this.#answersTo(questions));
      shelf.set(name, kept);
    }
    this.#dependOn(kept.questions);
    return recalled(kept);
  }

  #dependOn(questions: string[]): void {
    if (this.#asked) for (const question of questions) this.#asked.add(question);
  }

  #noting<Value>(make: () => Value): { value: Value; questions: string[] } {
    const outer = this.#asked;
    const asked = (this.#asked = new Set());
    try {
      return { value: make(), questions: [...asked] };
    } finally {
      this.#asked = outer;
    }
  }

  #answersTo(questions: string[]): string {
    return questions.length > 0 ? digest(questions.map((one) => this.#answerTo(one)).join('\n')) : '';
  }

  #answerTo(question: string): string {
    let answer = this.#answers.get(question);
    if (answer === undefined) {
      const gap = question.indexOf(' ');
      const answerer = this.#answerers.get(question.slice(0, gap));
      if (!answerer) throw new Error(`Nothing answers the question "${question}".`);
      answer = this.unwatched(() => answerer(question.slice(gap + 1)));
      this.#answers.set(question, answer);
    }
    return answer;
  }
}

const keptAs = (json: string, questions: string[], answers: string): Kept => ({
  questions,
  answers,
  stamp: digest(json),
  json: () => json,
});

/** A new result is read back from its JSON too, so that it cannot differ from a stored one. */
function recalled<Value>({ json, stamp }: Kept): Recalled<Value> {
  return { value: parsedOnce(json) as () => Value, stamp: constantly(stamp) };
}

// These two are apart, so that the JSON is let go once it is parsed.
const parsedOnce = (json: () => string): (() => unknown) => lazily((): unknown => JSON.parse(json()));
const constantly = (stamp: string) => (): string => stamp;
