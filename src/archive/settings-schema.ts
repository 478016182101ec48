import { IMAGE_FILE } from '../catalog/settings.ts';
import { z } from 'zod';
import { codePageNumber } from '../read/text/code-pages.ts';
import { LONGEST_VALUE } from '../jcl/operands.ts';
import { PRIVATE_KINDS, WITHHOLDABLE_KINDS } from '../privacy/policy.ts';
import { ROLES } from '../read/headings.ts';
import { RULES } from '../runlog/findings.ts';
import { libraryOf } from '../runlog/step-names.ts';
import { nameOf } from '../runlog/names/vocabulary.ts';
import { CORRECTABLE } from '../runlog/schema.ts';
import { encodeCharacters, ownPageUrl } from '../common/urls.ts';
import { baseProblem, siteProblem } from './address.ts';

/** A text that `problemOf` finds nothing wrong with. */
function checked(problemOf: (text: string) => string | undefined): z.ZodString {
  return z.string().superRefine((text, context) => {
    const message = problemOf(text);
    if (message) context.addIssue({ code: 'custom', message });
  });
}

function oneOf<const Value extends string>(values: readonly Value[]): z.ZodEnum<{ [Key in Value]: Key }> {
  return z.enum(values, {
    error: ({ input }) =>
      `${input === undefined ? 'is missing; it' : JSON.stringify(input)} must be one of ${values.join(', ')}`,
  });
}

function listOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess((value) => (Array.isArray(value) ? (value as unknown[]) : [value]), z.array(item));
}

function patternProblem(source: string): string | undefined {
  try {
    return new RegExp(source).test('') ? `"${source}" matches the empty text` : undefined;
  } catch (error) {
    return (error as SyntaxError).message;
  }
}

function nameProblem(text: string): string | undefined {
  const parts = Object.values(libraryOf(text) ?? { text });
  return parts.every((part) => nameOf(part) === part.toUpperCase()) ? undefined : `"${text}" is not a name`;
}

const upperCase = z
  .string()
  .min(1)
  .transform((text) => text.trim().toUpperCase());
const anchor = upperCase.transform((step) => `step-${encodeCharacters(step.replace(/^STEP[- ]|\.$/g, ''))}`);
const pattern = checked(patternProblem);
const matching = (shape: RegExp, what: string): z.ZodString =>
  checked((text) => (shape.test(text) ? undefined : `"${text}" is not ${what}`));
const links = listOf(
  z.strictObject({
    label: z.string().min(1),
    url: matching(
      /^(?:https?:\/\/|mailto:|\/(?!\/))\S*$/,
      'a web address, or a path in the catalog such as /releases/',
    ),
  }),
);

/** YAML is read with every value as text, so that a job number keeps its zeros. */
export const settingsSchema = z
  .strictObject({
    format: z.literal('1', { error: 'this version reads format 1 only; upgrade runlog-catalog' }),
    title: z.string(),
    description: z.string(),
    site: checked(siteProblem),
    base: checked(baseProblem),
    logo: matching(IMAGE_FILE, 'an SVG, PNG, JPEG, GIF or WebP file'),
    accent: matching(/^#(?:[\da-f]{3}){1,2}$/i, "a colour such as '#7a1f5c', in quotes"),
    stylesheet: matching(/\.css$/i, 'a .css file'),
    links: z.strictObject({ header: links, footer: links }).partial(),
    pages: listOf(matching(/\w\.(?:md|markdown)$/i, 'a Markdown file')).refine(
      (files) => new Set(files.map(ownPageUrl)).size === files.length,
      'two pages have the same file name, and so would have the same URL',
    ),
    dateOrder: z.preprocess(
      (value) => (typeof value === 'string' ? value.toLowerCase() : value),
      oneOf(['mdy', 'dmy']),
    ),
    encoding: checked((name) =>
      codePageNumber(name)
        ? undefined
        : `"${name}" is not a code page such as windows-1250, iso-8859-1 or ibm-273`,
    ),
    hidden: oneOf(['read', 'omit']),
    exclude: listOf(
      z.string().min(1, "an entry is empty. Put one that starts with # or ! in 'single quotes'"),
    ),
    columns: z.record(z.string(), oneOf([...ROLES, 'extra'])),
    programs: listOf(pattern),
    tickets: listOf(
      z.strictObject({
        pattern,
        url: checked((url) =>
          /^https?:\/\/[^/{]+\/.*\{(?:id|\d)\}/.test(url)
            ? undefined
            : `"${url}" must be a web address with {id} where the ticket's id goes`,
        ),
      }),
    ),
    glossary: z.record(z.string(), z.string()),
    corrections: z.array(
      z
        .strictObject({
          release: upperCase,
          step: anchor.optional(),
          column: oneOf([...CORRECTABLE, 'date', 'revised']),
          read: z.string(),
          was: z.string().optional(),
          reason: z.string().optional(),
        })
        .superRefine(({ column, step, read }, context) => {
          const isDate = column === 'date' || column === 'revised';
          const refuse = (key: string, message: string): void => {
            context.addIssue({ code: 'custom', path: [key], message });
          };
          if (isDate && !z.iso.date().safeParse(read).success)
            refuse('read', `"${read}" is not a date such as 2004-02-10`);
          if (isDate === Boolean(step))
            refuse('step', isDate ? 'a date belongs to the release, so leave the step out' : 'is missing');
          if (column === 'step' && !read.trim()) refuse('read', 'a label cannot be blank');
        }),
    ),
    symbols: z.record(z.string(), z.string().max(LONGEST_VALUE)),
    maxReturnCode: matching(/^\d{1,4}$/, 'a number from 0 to 4095').transform(Number),
    publish: listOf(oneOf(PRIVATE_KINDS)),
    withhold: listOf(oneOf(WITHHOLDABLE_KINDS)),
    aliases: z.record(z.string(), checked(nameProblem)),
    silence: z.array(
      z.strictObject({
        rule: oneOf(Object.keys(RULES).filter((rule) => rule !== 'unreadable' && rule !== 'stale-setting')),
        release: upperCase.optional(),
        step: anchor.optional(),
        name: upperCase.optional(),
        file: z.string().optional(),
        reason: z.string().optional(),
      }),
    ),
  })
  .partial();
