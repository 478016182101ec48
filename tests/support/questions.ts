import { indexFiles } from '../../src/search/index-files.ts';
import { unpackIndex } from '../../src/search/name-index.ts';
import { describeSelection } from '../../src/search/question/describe.ts';
import { evaluate } from '../../src/search/question/evaluate.ts';
import { parseQuestion } from '../../src/search/question/parse.ts';
import { packRecords } from '../../src/search/record-file.ts';
import { cutRecords } from '../../src/search/record-parts.ts';
import { unpackRecords } from '../../src/search/records.ts';

/** Returns a function that answers a question from a catalog's search files, as the browser does. */
export function asker(catalog, settings) {
  const { parts, layout } = cutRecords(catalog);
  const index = unpackIndex(JSON.parse(indexFiles(catalog, settings, layout)[0].content));
  const works = parts.flatMap((part) =>
    unpackRecords(JSON.parse(JSON.stringify(packRecords(part, catalog)))),
  );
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
