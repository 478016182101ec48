/** Reads converted logs back, and counts how many say what their originals do. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseFile, type Release } from '../../src/index.ts';
import { isInstalled, type Contents } from './converters.ts';

/** The warnings that tell a reader to compare a step with the original. */
const DOUBT = /^(?:uncertain-columns|ragged-row|unread-text|split-name|hidden-content)$/;

function factsOf({ id, date, revised, steps }: Release): string[] {
  const rows = steps.map(({ anchor, jcl, job, notes, inputs, outputs }) => {
    const sides = [inputs, outputs].map((uses) =>
      uses.map((use) => [use.name ?? use.text, use.included, use.report].join()),
    );
    return JSON.stringify([anchor, jcl, job, notes, ...sides]);
  });
  return [[id, date, revised].join(), ...rows];
}

const countDoubts = ({ findings }: Release): number => findings.filter(({ rule }) => DOUBT.test(rule)).length;

export class Scorer {
  readonly results: Record<string, string>[] = [];
  readonly #originals: Release[];
  readonly #keep: string | undefined;

  /** `keep` is a folder for the files that are misread or warned of. */
  constructor(originals: Release[], keep: string | undefined) {
    this.#originals = originals;
    this.#keep = keep;
  }

  /** `convert` gives the originals in their order, once or many times over. `needs` are the commands that it runs. */
  async measure(
    name: string,
    needs: string[],
    convert: () => Promise<Contents[]> | Contents[],
  ): Promise<void> {
    const missing = needs.find((command) => !isInstalled(command));
    const counts = { exact: 0, needless: 0, warned: 0, silent: 0 };
    for (const [index, contents] of (missing ? [] : await convert()).entries()) {
      const original = this.#originals[index % this.#originals.length] as Release;
      const [log] = (await parseFile(Buffer.from(contents), 'log')).logs;
      const wanted = factsOf(original);
      const read = log ? factsOf(log.release) : [];
      const isWarned = !log || countDoubts(log.release) > countDoubts(original);
      const wrong =
        read.find((row, at) => row !== wanted[at]) ??
        (read.length < wanted.length ? 'a step is lost' : undefined);
      counts[!wrong ? 'exact' : isWarned ? 'warned' : 'silent']++;
      if (!wrong && isWarned) counts.needless++;
      const file = `${String(this.results.length + 1)}-${String(index + 1)}`;
      if (wrong)
        console.error(`${file}, release ${original.id}, ${isWarned ? 'warned' : 'NOT WARNED'}: ${wrong}`);
      if (this.#keep && (wrong ?? isWarned)) {
        mkdirSync(this.#keep, { recursive: true });
        writeFileSync(join(this.#keep, file), contents);
      }
    }
    this.results.push({
      Forms: name,
      Exact: missing ? `not measured: no ${missing}` : String(counts.exact),
      'Of those, with a needless warning': String(counts.needless),
      'Misread, with a warning': String(counts.warned),
      'Misread, with none': String(counts.silent),
    });
  }
}
