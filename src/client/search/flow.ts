/** Answers `what feeds INTCALC` and `who updates ACCTDATA`. */
import { isWriting, type Action } from '../../common/actions.ts';
import { groupBy } from '../../common/group.ts';
import { markup } from '../../common/html.ts';
import { datasetUrl } from '../../common/urls.ts';
import { href } from '../../components/href.ts';
import type { FlowNode, Side } from '../../flow/graph.ts';
import { jclExplorer, nodeOf } from '../../flow/jcl-explorer.ts';
import type { Link } from '../../flow/links.ts';
import type { Explorer } from '../../flow/neighbourhood.ts';
import { explorerOf, findFocus, releaseGraph } from '../../flow/release-graph.ts';
import type { FlowQuestion } from '../../search/flow-question.ts';
import type { NameEntry, NameIndex } from '../../search/name-index.ts';
import { loadLinks, loadRelease, releasesWithAll } from '../data.ts';
import type { Result } from './results.ts';

export interface FlowAnswer {
  results: Result[];
  /** What the question's name was taken for. */
  subjects: NameEntry[];
  remark: string;
}

const MOST_DATASETS = 25;

/** `ACCTDATA` and `PAY.ACCTDATA.*` both stand for PAY.ACCTDATA.KSDS. */
const datasetsWithQualifiers = ({ entries }: NameIndex, qualifiers: string): NameEntry[] => {
  const wanted = `.${qualifiers.replace(/\.\*+$/, '')}.`;
  return entries.filter(({ kind, name }) => kind === 'dataset' && `.${name}.`.includes(wanted));
};

const result = (
  kind: Result['kind'],
  match: Result['match'],
  url: string,
  name: string,
  detail: string,
): Result => ({
  kind,
  match,
  url: href(url),
  title: markup`<code>${name}</code>`,
  detail,
});

function matchOf({ actions }: Link, verb: Action): Result['match'] | undefined {
  const isImplied =
    verb === 'writes' ? actions.some(isWriting) : verb === 'reads' && actions.includes('updates');
  if (verb === 'uses' || actions.includes(verb) || isImplied) return 'answer';
  if (isWriting(verb) && actions.some(isWriting)) return 'writer';
  return actions.includes('uses') && verb !== 'deletes' && verb !== 'creates' ? 'unsettled' : undefined;
}

/** One result for each job or dataset, with the sure ones first. */
function resultsOf(links: Link[], verb: Action, show: 'jobs' | 'datasets'): Result[] {
  const byMatch = groupBy(links, (link) => matchOf(link, verb));
  return (['answer', 'writer', 'unsettled'] as const).flatMap((match) => {
    const groups = groupBy(byMatch.get(match) ?? [], ({ job, dataset }) =>
      show === 'jobs' ? job.url : datasetUrl(dataset),
    );
    return Array.from(groups, ([url, own]) => {
      const [{ job, dataset }] = own as [Link];
      const what = own
        .map((link) => `${link.actions.join(', ')} ${show === 'jobs' ? link.dataset : 'it'}`)
        .join('; ');
      const where = job.scope === null ? '' : `, in release ${job.scope}`;
      return show === 'jobs'
        ? result('jcl', match, url, job.name, what + where)
        : result('dataset', match, url, dataset, `${job.name} ${what}${where}`);
    });
  });
}

/** A dataset is asked for by its whole name, or by some of its qualifiers. */
async function findJobs(index: NameIndex, name: string, verb: Action): Promise<FlowAnswer | undefined> {
  const whole = index.exact.get(name)?.filter(({ kind }) => kind === 'dataset') ?? [];
  const isWhole = name.includes('.') && whole.length > 0;
  const all = isWhole ? whole : [...new Set([...whole, ...datasetsWithQualifiers(index, name)])];
  const subjects = all.slice(0, MOST_DATASETS);
  const linksOf = async (entry: NameEntry): Promise<Link[]> =>
    (await loadLinks(entry.name, index.flowShards)).filter(({ dataset }) => dataset === entry.name);
  const links = index.flowShards > 0 ? (await Promise.all(subjects.map(linksOf))).flat() : [];
  if (links.length === 0) return undefined;
  const results = resultsOf(links, verb, 'jobs');
  const subject = all.length === 1 ? (all[0]?.name ?? name) : `a dataset with ${name} in its name`;
  const lead =
    results[0]?.match === 'answer'
      ? `Jobs whose JCL ${verb}`
      : `No job's JCL is known to ${verb.slice(0, -1)}`;
  const limit =
    all.length > subjects.length
      ? ` Only ${String(subjects.length)} of ${String(all.length)} such datasets were looked at.`
      : '';
  return { results, subjects, remark: `${lead} ${subject}.${limit}` };
}

/** The links of a job's newest version, which is the one that its page shows. */
async function linksOfJob({ flowShards }: NameIndex, name: string): Promise<Link[]> {
  const links =
    flowShards > 0 ? (await loadLinks(name, flowShards)).filter(({ job }) => job.name === name) : [];
  return links.filter(({ job }) => job.url === links.at(-1)?.job.url);
}

async function neighbourResults(
  job: FlowNode,
  explore: Explorer,
  side: Side,
): Promise<{ results: Result[]; doubt: string }> {
  const datasets = await explore(job, side);
  const known = datasets.filter(({ kind }) => kind !== 'unknown').map(({ node }) => node);
  const far = await Promise.all(known.map((dataset) => explore(dataset, side)));
  const pairs = known.flatMap((dataset, index) => (far[index] ?? []).map((other) => ({ ...other, dataset })));
  const others = pairs.filter(({ node }) => node.id !== job.id);
  const resultsFor = (match: Result['match'], some: typeof pairs): Result[] =>
    Array.from(groupBy(some, ({ node }) => node.id).values(), (own) => {
      const { url = '', label, note } = own[0]?.node as FlowNode;
      const through = `through ${own.map(({ dataset }) => dataset.label).join(', ')}`;
      return result('jcl', match, url, label, note ? `${note}, ${through}` : through);
    });
  return {
    results: [
      ...resultsFor(
        'answer',
        others.filter(({ kind }) => kind !== 'unknown'),
      ),
      ...resultsFor(
        'unsettled',
        others.filter(({ kind }) => kind === 'unknown'),
      ),
    ],
    doubt: known.length < datasets.length ? ' It also uses datasets whose direction is not known.' : '',
  };
}

/** From the JCL, or else from the newest release that ran the member. */
async function findNeighbours(
  index: NameIndex,
  member: NameEntry,
  side: Side,
): Promise<FlowAnswer | undefined> {
  const { name } = member;
  const answer = async (job: FlowNode, explore: Explorer, source: string): Promise<FlowAnswer> => {
    const { results, doubt } = await neighbourResults(job, explore, side);
    const relation = side === 'before' ? `feed the job ${name}` : `need the job ${name}`;
    const lead = results[0]?.match === 'answer' ? 'these jobs' : 'no job is known to';
    // A job is often named for its file.
    const isDatasetToo = datasetsWithQualifiers(index, name).length > 0;
    const hint = isDatasetToo
      ? ` For the datasets of that name, ask “who ${side === 'before' ? 'writes' : 'reads'} ${name}”.`
      : '';
    return { results, subjects: [member], remark: `${source}, ${lead} ${relation}.${doubt}${hint}` };
  };
  const [link] = await linksOfJob(index, name);
  if (link) {
    const explore = jclExplorer((other) => loadLinks(other, index.flowShards), link.job.scope);
    return answer(nodeOf({ kind: 'job', ...link.job }), explore, 'By the JCL');
  }
  const [key] = await releasesWithAll([[member]]);
  if (key === undefined) return undefined;
  const release = await loadRelease(key);
  const graph = releaseGraph(release);
  const step = findFocus(graph, release, { kind: 'job', name });
  return step && answer(step, explorerOf(graph), `By the log of release ${key}, the newest that ran it`);
}

/** Undefined if the data flow does not have the name. */
export async function answerFlowQuestion(
  index: NameIndex,
  question: FlowQuestion,
): Promise<FlowAnswer | undefined> {
  const { name } = question;
  const member = index.exact.get(name)?.find(({ kind }) => kind === 'jcl');
  if (question.asks === 'jobs') return findJobs(index, name, question.verb);
  if (question.asks === 'neighbours')
    return member
      ? findNeighbours(index, member, question.side)
      : findJobs(index, name, question.side === 'before' ? 'writes' : 'reads');
  const links = member ? await linksOfJob(index, member.name) : [];
  if (!member || links.length === 0) return undefined;
  const results = resultsOf(links, question.verb, 'datasets');
  const lead =
    results[0]?.match === 'answer'
      ? `${question.verb} these datasets`
      : `is not known to ${question.verb.slice(0, -1)} any dataset`;
  return { results, subjects: [member], remark: `By its JCL, ${member.name} ${lead}.` };
}
