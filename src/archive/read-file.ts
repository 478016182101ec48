import { isCobolProgram } from '../cobol/code.ts';
import type { LibraryText } from '../cobol/library-texts.ts';
import { readProgram, type CobolProgram } from '../cobol/programs.ts';
import { plural } from '../common/text.ts';
import { parseJcl, type JclFile } from '../jcl/member.ts';
import { isMemberName, memberNameOf } from '../jcl/names.ts';
import { mayBeJcl } from '../jcl/statements.ts';
import { membersUnloadedIn, type UnloadedMember } from '../jcl/unloaded-library.ts';
import { isJob, marginRemover, mayBeListing, readListing, type JobReading } from '../listing/listing.ts';
import { onlyPieceIn, type Piece } from '../listing/pieces.ts';
import type { PrivateKind } from '../privacy/policy.ts';
import type { FileContents } from '../read/document.ts';
import { openFile, openPlainText } from '../read/file.ts';
import type { ReadOptions } from '../runlog/options.ts';
import { contextFor, readLogs, toFinding, type ParseResult } from '../runlog/parse.ts';
import {
  hasOwnJobTable,
  isTitledRunLog,
  jclAboveListing,
  jclWithoutMargin,
  mayHaveOwnTable,
  weighJclAndListing,
  type PossibleReadings,
} from './file-kind.ts';
import { isTransmitted } from './transmitted.ts';

export interface FileOptions extends ReadOptions {
  publish?: PrivateKind[];
}

/** Programs' output is only counted, unless it is to be published. */
export const wantsOutput = ({ publish = [] }: FileOptions): boolean => publish.includes('program-output');

/** What one file of an archive holds. */
export interface FileReading extends ParseResult {
  member?: JclFile;
  jobs?: JobReading[];
  /** What it holds of a run whose other spool files may lie beside it. */
  piece?: Piece;
  program?: CobolProgram;
  /** A text that a job may name as its control statements, or a program as a copybook. */
  text?: LibraryText;
  /** Those of a library in IEBUPDTE's form, each as if it were a file of its own. */
  unloaded?: NamedReading[];
  /** It is plainly no log, as a picture or a program's source is. */
  passedOver?: boolean;
  /** It is a TSO XMIT package. */
  isTransmitted?: boolean;
  /** It is text with no job table, and does not call itself a run log. */
  isOtherText?: boolean;
  /** Why it is taken for a member or a listing, or is passed over. */
  reason?: string;
  /** `readPlainFile` gives the same reading. */
  isPlainText?: true;
  /** Its error is no verdict on its content, so another try may read it. */
  isMishap?: true;
}

type NamedReading = FileReading & { name: string };

/** Text that lies beside logs, and that nobody would take for one, even as `X.rexx.txt`. */
const SOURCE_CODE =
  /\.(?:cbl|cob|cpy|asm|mac|pli|rexx?|bms|ctl|dcl|ddl|sql|dbd|psb|csd|c|h|java|py|js|ts|sh|bat|ps1|css|json|xml|ya?ml|toml|ini|properties|drawio|svg)(?:\.txt)?$/i;
/** Not worth opening, and often past the limit on size. */
export const MEDIA_OR_ARCHIVE =
  /\.(?:png|jpe?g|gif|bmp|tiff?|webp|ico|mp[34]|mov|avi|zip|t?gz|tar|7z|rar|jar|exe|dll|xmit?|iso|pptx?|vsdx?)$/i;
const MARKDOWN_FILE = /\.(?:md|markdown)$/i;

/** Of such a source only the name is kept, so that a page can say why a program is not read. */
const OTHER_LANGUAGE = /\.(?:asm|hlasm|pli|pl1|rexx?|clist|c|cpp|java|ezt|nat)(?:\.txt)?$/i;
/** Documents, macros, maps, and source that no job runs. */
const NEVER_A_LIBRARY_MEMBER = /\.(?:mac|bms|h|py|js|ts|sh|bat|ps1|css|json|xml|ya?ml|md|html?|pdf|csv)$/i;
/** A longer text is most likely data, and only its name is kept. */
const LONGEST_LIBRARY_TEXT = 500_000;

function asLibraryText(lines: string[], file: string): Pick<FileReading, 'text'> {
  const name = memberNameOf(file);
  // Off the mainframe, a copybook's name may have underscores.
  if (!isMemberName(name.replaceAll('_', '-')) || NEVER_A_LIBRARY_MEMBER.test(file)) return {};
  if (OTHER_LANGUAGE.test(file)) return { text: { file, name, lines: [], isInOtherLanguage: true } };
  const isShort = lines.reduce((length, line) => length + line.length, 0) <= LONGEST_LIBRARY_TEXT;
  return { text: isShort ? { file, name, lines } : { file, name, lines: [], isTooLong: true } };
}

const nothing = (): ParseResult => ({ logs: [], errors: [] });
const passedOver = (reason: string): FileReading => ({ ...nothing(), passedOver: true, reason });
const noDocument = (): FileReading => passedOver('it is a picture, an archive or other binary data');
const transmitted = (): FileReading => ({ ...passedOver('it is a TSO XMIT package'), isTransmitted: true });
/** For a picture or an archive that is too large to open, and is known by its name alone. */
export const unopened = (file: string): FileReading =>
  /\.xmit?$/i.test(file) ? transmitted() : noDocument();

function readUnloaded(lines: string[], file: string): FileReading {
  if (isCobolProgram(lines)) return { ...nothing(), program: readProgram(lines, file, memberNameOf(file)) };
  const member = mayBeJcl(lines) ? parseJcl(lines, file) : undefined;
  const verdict = weighJclAndListing({ lines, member, jobs: [] }, false);
  return verdict
    ? { ...nothing(), member, reason: verdict.reason }
    : { ...passedOver('it is neither JCL nor a program'), ...asLibraryText(lines, file) };
}

/** A member is named `JCL.txt(PAYJOB)`, and a second of that name `JCL.txt(PAYJOB).2`. */
function readLibrary(members: UnloadedMember[], library: string): FileReading {
  const counts = new Map<string, number>();
  const unloaded = members.map(({ name: member, lines }) => {
    const count = (counts.get(member) ?? 0) + 1;
    counts.set(member, count);
    const name = `${library}(${member})${count > 1 ? `.${String(count)}` : ''}`;
    return { name, ...readUnloaded(lines, name) };
  });
  return { ...nothing(), unloaded, reason: `it has ${plural(members.length, 'member')} in IEBUPDTE's form` };
}

function readContents(contents: FileContents, file: string, options: FileOptions): FileReading {
  if (!contents.lines) return readLogs(contents, file, options);
  const written = contents.lines();
  const listed = mayBeListing(written)
    ? readListing(written.map(marginRemover(written)), file, wantsOutput(options))
    : [];
  const jobs = listed.filter(isJob);
  const isJcl = mayBeJcl(written);
  const bare = isJcl || jobs.length > 0 || isCobolProgram(written) ? undefined : jclWithoutMargin(written);
  const lines = bare ?? written;
  const member = isJcl || bare ? parseJcl(lines, file) : undefined;
  const reading = readAsWeighed(contents, { lines, member, jobs }, file, options);
  const mayBePiece = reading.jobs ? !reading.member : !isJcl && reading.logs.length === 0;
  return mayBePiece && listed.length > 0 ? { ...reading, piece: onlyPieceIn(listed) } : reading;
}

function readAsWeighed(
  contents: FileContents,
  evidence: PossibleReadings,
  file: string,
  options: FileOptions,
): FileReading {
  const { lines } = evidence;
  const isProgram = isCobolProgram(lines);
  const isTitled = !isProgram && isTitledRunLog(evidence);
  // A document that says what it is may quote anything.
  const isDocument = isTitled || MARKDOWN_FILE.test(file);
  const isSource = isProgram || (SOURCE_CODE.test(file) && !isTitled);
  const isWorthReading = isDocument || (!isSource && mayHaveOwnTable(evidence, contextFor(options).headings));
  const asLog = isWorthReading ? readLogs(contents, file, options) : undefined;
  if (asLog?.logs.length && (isDocument || hasOwnJobTable(asLog.logs, evidence))) return asLog;

  // The listing of a job that loads a library repeats its statements.
  const mayQuote = isDocument || isProgram || (evidence.jobs.length > 0 && !lines[0]?.startsWith('./'));
  const members = mayQuote ? [] : membersUnloadedIn(lines);
  if (members.length > 0) return readLibrary(members, file);
  const verdict = weighJclAndListing(evidence, isDocument || isSource);
  if (verdict?.kind === 'listing')
    return { ...nothing(), jobs: evidence.jobs, member: jclAboveListing(evidence), reason: verdict.reason };
  if (verdict) return { ...nothing(), member: evidence.member, reason: verdict.reason };
  if (isProgram) return { ...nothing(), program: readProgram(lines, file, memberNameOf(file)) };
  if (isSource)
    return {
      ...passedOver("its name's ending is that of a program's source or settings"),
      ...asLibraryText(lines, file),
    };
  if (MEDIA_OR_ARCHIVE.test(file)) return noDocument();
  const read = asLog ?? readLogs(contents, file, options);
  return { ...read, isOtherText: !isTitled, ...(read.logs.length === 0 && asLibraryText(lines, file)) };
}

/** Reads a file of an archive, whose kind is told from its content. */
export async function readAnyFile(
  bytes: Uint8Array,
  file: string,
  options: FileOptions,
): Promise<FileReading> {
  if (isTransmitted(bytes)) return transmitted();
  try {
    const contents = await openFile(bytes, contextFor(options));
    if (!contents) return noDocument();
    return { ...readContents(contents, file, options), isPlainText: contents.isPlainText };
  } catch (error) {
    return MEDIA_OR_ARCHIVE.test(file) ? noDocument() : { logs: [], errors: [toFinding(file, error)] };
  }
}

/** Reads a file that is known to be plain text. */
export const readPlainFile = (bytes: Uint8Array, file: string, options: FileOptions): FileReading =>
  readContents(openPlainText(bytes, contextFor(options)), file, options);
