import { indexFiles } from '../../src/search/index-files.ts';
import { unpackIndex } from '../../src/search/name-index.ts';
import { describeSelection } from '../../src/search/question/describe.ts';
import { evaluate } from '../../src/search/question/evaluate.ts';
import { parseQuestion } from '../../src/search/question/parse.ts';
import { unpackRecords } from '../../src/search/records.ts';

/** Returns a function that answers a question from a catalog's search files, as the browser does. */
export function asker(catalog, settings) {
  const files = new Map(
    indexFiles(catalog, settings).map(({ path, content }) => [path, JSON.parse(content)]),
  );
  const index = unpackIndex(files.get('search/names.json'));
  const works = unpackRecords(files.get('search/records.json'));
  const nameOf = ({ name, works: [{ release, step, url }] }) =>
    name || (step ? `${release.id}/${step.anchor.slice('step-'.length)}` : url);
  return (text) => {
    const question = parseQuestion(text, index);
    if (question.asks !== 'selection') return { question };
    const { found, unknown } = evaluate(question, works);
    return {
      question,
      understood: describeSelection(question),
      found: found.map(nameOf).sort(),
      unknown: unknown.map(nameOf).sort(),
    };
  };
}
