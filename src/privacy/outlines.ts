/** What each version of a member really runs, as far as that may be published. */
import type { LibraryTexts } from '../cobol/library-texts.ts';
import { digest } from '../common/digest.ts';
import { groupBy } from '../common/group.ts';
import { stepName } from '../common/labels.ts';
import { lazily } from '../common/lazily.ts';
import type { Recalled } from '../common/memory.ts';
import { escapeForPattern } from '../common/text.ts';
import { cardsOf, controlData, linesOf, type ControlData, type FindCards } from '../jcl/control-data.ts';
import type { Expansion } from '../jcl/expand.ts';
import type { LibraryMember } from '../jcl/library.ts';
import { readOperands, withoutDcb } from '../jcl/operands.ts';
import type { DdGroup, DdPart, Draft } from '../jcl/overrides.ts';
import { CARD_TEXT } from '../jcl/statements.ts';
import { ControlMasker } from './control-data.ts';
import type { Policy } from './deck.ts';
import { maskCondition, maskDdPositional, maskKeywordValue, parmRule } from './jcl-operands.ts';
import { maskValue } from './masked-text.ts';
import type { MaskedMember, MemberText } from './member-texts.ts';
import { maskUnlessName } from './names.ts';
import { isWithheld } from './policy.ts';
import {
  MASK,
  OWN_RELEASE,
  WHOLE_JOB,
  type MemberOutline,
  type OutlineItem,
  type OutlineStep,
} from './published.ts';
import { after, MASK_ALL, within, type MaskRule } from './rules.ts';

interface Text {
  shown: string;
  written: string;
}

interface Part {
  place: string;
  dataIn?: string;
  texts: Text[];
}

/** An override may have changed these, so the step has them apart. */
const OWN_FIELDS = /^(?:PGM|PROC|PARM|COND)$/;

/** Matches the `1932` of `PAY.R1932.EMPDATA` and of `R1932.JCL`. */
function releaseInQualifier(release: string): RegExp {
  const id = escapeForPattern(release);
  const prefix = '(?:R|REL|RELEASE)';
  return new RegExp(`(?<=\\w\\.${prefix}?)${id}(?!\\w)|(?<=\\b${prefix})${id}(?=\\.)`, 'g');
}

/** `DSN=PAY.EMPDATA`: a name is published even if a masked symbol is part of it. */
const NAMING_OPERAND = /^(?:DSN|DSNAME|PGM|PROC)=/;

/** A symbol's value that the source masks for one of its uses is masked in all. `texts` are a job's and those that it calls. */
function privateValueMasker(texts: MaskedMember[]): (shown: string) => string {
  const values = texts.flatMap(({ privateValues }) => privateValues).sort((a, b) => b.length - a.length);
  if (values.length === 0) return (shown) => shown;
  const pattern = new RegExp(values.map(escapeForPattern).join('|'), 'gi');
  const source = texts.flatMap(({ lines }) => lines.map(({ text }) => text)).join('\n');
  // To mask what the source shows anyway would tell what the value is.
  return (shown) =>
    NAMING_OPERAND.test(shown) || source.includes(shown) ? shown : shown.replace(pattern, MASK);
}

/** Outlines the versions of one member. */
class Outliner {
  readonly #policy: Policy;
  readonly #masker: ControlMasker;
  /** By a place and what is shown there, the texts that its versions have. */
  readonly #variants = new Map<string, Map<string, number>>();

  constructor(policy: Policy, masker: ControlMasker) {
    this.#policy = policy;
    this.#masker = masker;
  }

  outlineOf(
    expansion: Expansion,
    release: string | null,
    findCards: FindCards,
    sources: MaskedMember[],
  ): OutlineStep[] {
    const withoutPrivateValues = privateValueMasker(sources);
    const ownRelease = release === null ? undefined : releaseInQualifier(release);
    const general = (text: string): string => (ownRelease ? text.replace(ownRelease, OWN_RELEASE) : text);
    const stepOf = (name: string, procedure: string | undefined, parts: Part[]): OutlineStep => ({
      name,
      procedure: procedure && this.#name(procedure),
      parts: parts.map(({ texts, ...part }) => ({
        ...part,
        items: texts.map(({ shown, written }) =>
          this.#itemOf([name, part.place].join(), general(withoutPrivateValues(shown)), general(written)),
        ),
      })),
    });
    const steps = expansion.steps.map((draft) => {
      const control = controlData(draft, findCards);
      const dds = draft.groups.flatMap((group) =>
        this.#partsOf(group, (part) => this.#dataOf(part, draft, control, findCards)),
      );
      const name = stepName({
        name: draft.name && this.#name(draft.name),
        procStep: draft.procStep && this.#name(draft.procStep),
      });
      return stepOf(name, draft.procedure, [{ place: 'EXEC', texts: this.#execOperands(draft) }, ...dds]);
    });
    const loose = expansion.loose.flatMap((group) => this.#partsOf(group, () => undefined));
    const settings = expansion.settings.map(({ name, operation, operands }) => ({
      place: `${operation} ${operation === 'OUTPUT' ? this.#name(name) : ''}`.trimEnd(),
      texts: this.#keywordOperands(readOperands(operands).keywords),
    }));
    return [stepOf(WHOLE_JOB, undefined, [...settings, ...loose]), ...steps];
  }

  #itemOf(place: string, text: string, written: string): OutlineItem {
    if (text && !text.includes(MASK)) return { text };
    const key = `${place}\n${text}`;
    const variants = this.#variants.get(key) ?? new Map<string, number>();
    this.#variants.set(key, variants);
    if (!variants.has(written)) variants.set(written, variants.size);
    return { text, variant: variants.get(written) };
  }

  #name(name: string): string {
    return maskValue(name, maskUnlessName, this.#policy.settings);
  }

  #operand(keyword: string, value: string, rule: MaskRule): Text {
    const head = keyword && `${keyword}=`;
    // With its keyword, since that may say that it is a password.
    const shown = maskValue(
      head + value,
      (text) => [
        ...within(text, { from: 0, to: keyword.length }, maskUnlessName),
        ...after(text, head.length, rule),
      ],
      this.#policy.settings,
    );
    return { shown, written: head + value };
  }

  #execOperands({ program, procedure = '', parm, cond, jobCond, branches, keywords }: Draft): Text[] {
    const { parameters } = this.#policy;
    const others = [...keywords].filter(([keyword]) => !OWN_FIELDS.test(keyword)).sort();
    return [
      this.#operand(program ? 'PGM' : 'PROC', program ?? procedure, maskUnlessName),
      ...(parm ? [this.#operand('PARM', parm, parmRule(program ?? undefined, parameters))] : []),
      ...[cond, jobCond].flatMap((test) =>
        test ? this.#operand('COND', test, maskKeywordValue('COND')) : [],
      ),
      ...branches.map(({ resolved, isElse }) =>
        this.#operand(isElse ? 'UNLESS' : 'IF', resolved, maskCondition),
      ),
      // The symbols of a procedure that the archive lacks may be used anywhere.
      ...others.map(([keyword, value]) =>
        this.#operand(keyword, value, program ? maskKeywordValue(keyword) : parameters.unknownProgram),
      ),
    ];
  }

  #keywordOperands(keywords: ReadonlyMap<string, string>): Text[] {
    // `DISP=(,CATLG)` says the same as `DISP=(NEW,CATLG)`.
    const inFull = (keyword: string, value: string): string =>
      keyword === 'DISP' ? value.replace(/^\(,/, '(NEW,') : value;
    return [...keywords]
      .sort()
      .map(([keyword, value]) => this.#operand(keyword, inFull(keyword, value), maskKeywordValue(keyword)));
  }

  #partsOf({ name, parts }: DdGroup, dataOf: (part: DdPart) => Omit<Part, 'place'> | undefined): Part[] {
    return parts.flatMap((part, index) => {
      const place = this.#name(name) + (index > 0 ? `+${String(index)}` : '');
      const texts = [
        ...part.positional.map((value) => this.#operand('', value, maskDdPositional)),
        ...this.#keywordOperands(withoutDcb(part.keywords)),
      ];
      const data = dataOf(part);
      return [{ place, texts }, ...(data ? [{ place, ...data }] : [])];
    });
  }

  #dataOf(
    part: DdPart,
    draft: Draft,
    control: ControlData[],
    findCards: FindCards,
  ): Omit<Part, 'place'> | undefined {
    const [data] = linesOf(part, draft, findCards);
    if (!data || data.unread) return undefined;
    const blocks = control.filter(
      ({ lines, first }) => lines === data.lines && first >= data.first && first <= data.last,
    );
    const texts = (blocks.length > 0 ? blocks : [{ ...data, dd: '', dialect: undefined }]).flatMap(
      (block) => (block.dd ? this.#masker.statementsOf(block, draft) : undefined) ?? this.#otherData(block),
    );
    return { dataIn: data.isInStream ? '' : this.#name(data.member ?? ''), texts };
  }

  /** Of a library's member nothing is published, and of in-stream data only what the settings allow. */
  #otherData(data: ControlData): Text[] {
    const cards = cardsOf(data).map((card) => card.trimEnd());
    const shown = cards.map((card) => maskValue(card, MASK_ALL['in-stream-data'], this.#policy.settings));
    if (data.isInStream && !isWithheld('in-stream-data', this.#policy.settings))
      return cards.map((written, index) => ({ shown: shown[index] || ' ', written }));
    // A program gets all 80 columns.
    const lastColumns = data.lines
      .slice(data.first - 1, data.last)
      .map((line) => line.slice(CARD_TEXT).trimEnd());
    return [{ shown: '', written: [...cards, ...lastColumns].join('\n') }];
  }
}

/** Gives the outlines of a member's versions, and then those of its shared ones in some releases. */
export type FindOutlines = (name: string, releases: string[]) => Recalled<MemberOutline[]>;

export function outlineFinder(
  members: LibraryMember[],
  maskedTexts: () => Map<string, MemberText>,
  texts: LibraryTexts,
  policy: Policy,
): FindOutlines {
  const masker = new ControlMasker(policy);
  const byName = lazily(() => groupBy(members, ({ name }) => name));

  function outlinesOf(versions: LibraryMember[], releases: string[]): MemberOutline[] {
    // Masked texts are numbered as they come, so all of a member's outlines are made together, and in one order.
    const outliner = new Outliner(policy, masker);
    const outlineOf = (version: LibraryMember, inRelease?: string): MemberOutline => {
      const { expansion, called } =
        inRelease === undefined ? version.expanded() : version.expandIn(inRelease);
      const location = { file: version.file, release: inRelease ?? version.release };
      const sources = [version, ...called].flatMap(({ file }) => maskedTexts().get(file)?.masked() ?? []);
      const findCards: FindCards = (library, name) => texts.find(library, name, location);
      return {
        file: version.file,
        inRelease,
        steps: outliner.outlineOf(expansion, location.release, findCards, sources),
      };
    };
    const shared = versions.filter(({ release }) => release === null);
    return [
      ...versions.map((version) => outlineOf(version)),
      ...shared.flatMap((version) => releases.map((release) => outlineOf(version, release))),
    ];
  }

  return (name, releases) => {
    const versions = byName().get(name) ?? [];
    // A stored outline depends on the masking of the texts, so that comes first.
    maskedTexts();
    const which = digest(JSON.stringify([versions.map(({ file }) => file), releases]));
    return policy.memory.recall('outlines', `${name} ${which}`, () => outlinesOf(versions, releases));
  };
}
