import { z } from 'zod';
import { ADDED_FIELDS } from '../common/added-fields.ts';
import { listingSummarySchema, notDoneSchema, stepJclSchema, stepRecordSchema } from './record-schema.ts';

const flag = z.literal(true).optional();
const line = z.int().describe('Line in the file, from 1.');

export const findingSchema = z.object({
  rule: z.string(),
  severity: z.enum(['error', 'warning', 'info']),
  file: z.string().describe('Path inside the archive.'),
  line,
  column: z.int(),
  message: z.string(),
  hint: z.string(),
  step: z.string().optional().describe('Anchor of the step that it concerns.'),
  name: z.string().optional().describe('The name that it concerns.'),
  count: z.int().optional().describe('How many like findings it stands for.'),
  correction: z
    .string()
    .optional()
    .describe('An item for `corrections` in runlog.yaml, which the hint ends with.'),
});

const useSchema = z.object({
  name: z.string().nullable().describe('Upper case; null for prose.'),
  text: z.string().describe('As written.'),
  included: z.boolean(),
  report: z.boolean(),
  from: z
    .string()
    .nullable()
    .optional()
    .describe('Inputs only: anchor of the nearest earlier step that wrote the name.'),
  mark: z.string().optional().describe('A mark that means neither included nor report.'),
  database: flag,
  temporary: flag,
  generation: z.string().optional().describe('Such as +1, 0, -1 or G0007V00.'),
  dd: z.string().optional().describe('The DD name that the log gives it.'),
  remark: z.string().optional().describe('Its type, or what else the cell says of it.'),
  noDataset: flag.describe('It stands where a dataset would, as DUMMY and SYSOUT do.'),
  inJcl: z.string().optional().describe("The one dataset in the step's JCL that the name stands for."),
  notDone: notDoneSchema.optional(),
  alias: z.string().optional().describe('The name as written, where runlog.yaml makes it an alias.'),
  line,
  column: z.int(),
});

export const CORRECTABLE = ['step', 'jcl', 'job', 'program', 'inputs', 'outputs', 'notes'] as const;

export const stepSchema = z.object({
  anchor: z.string(),
  otherAnchor: z.string().optional().describe('A second anchor, for a label that a correction gives it.'),
  label: z.string(),
  section: z.string().optional().describe('Text that stands across the table above the step.'),
  jcl: z.string().nullable(),
  otherJcl: z.array(z.string()).optional().describe('Further members in the same cell.'),
  jclMark: z.string().optional(),
  jclAlias: z.string().optional().describe('The member as written, where runlog.yaml makes it an alias.'),
  jclNote: z.string().optional().describe('Text in the JCL cell that is not the member.'),
  job: z.string().nullable(),
  program: z.string().optional().describe('The program cell, in logs that have one.'),
  notes: z.string(),
  manual: z.boolean(),
  inputs: z.array(useSchema),
  outputs: z.array(useSchema),
  saysNone: z
    .array(z.enum(['inputs', 'outputs']))
    .optional()
    .describe('The cells that say "none" or "-", and so are not blank.'),
  extra: z
    .array(z.object({ heading: z.string(), text: z.string() }))
    .optional()
    .describe('Cells of unknown columns.'),
  corrections: z
    .array(
      z.object({
        column: z.enum(CORRECTABLE),
        was: z.string(),
        read: z.string(),
        reason: z.string().optional(),
      }),
    )
    .optional(),
  jclSource: stepJclSchema.optional().describe("The member's JCL, if the archive has it."),
  listings: z.array(listingSummarySchema).optional().describe('How its job ended.'),
  record: stepRecordSchema
    .optional()
    .describe('What it did, by its cells, its JCL and its listings. Absent if its release has only cells.'),
  written: z.array(z.string()).describe("The row's cells as written."),
  line,
});

export const styledTextSchema = z.object({
  text: z.string(),
  style: z.enum(['code', 'strong', 'em', 'struck']).optional(),
  url: z.string().optional(),
});
const tableCell = z.object({
  text: z.string(),
  columns: z.int().optional(),
  rows: z.int().optional(),
  struck: flag,
});

const bodyBlockSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('heading'), line, level: z.int(), text: z.string() }),
  z.object({
    kind: z.literal('paragraph'),
    line,
    runs: z.array(styledTextSchema),
    item: z.object({ marker: z.string(), depth: z.int() }).optional(),
  }),
  z.object({ kind: z.literal('code'), line, text: z.string() }),
  z.object({ kind: z.literal('table'), line, rows: z.array(z.array(tableCell)) }),
  z.object({
    kind: z.literal('steps'),
    line,
    first: z.int().describe('Index into `steps`.'),
    count: z.int(),
    columns: z.array(z.string()),
  }),
]);

export const releaseSchema = z.object({
  id: z.string(),
  key: z.string().describe('The id, or `ID::HASH` for a log that another log of this release supersedes.'),
  jobList: flag.describe('It only lists jobs, as a README does. Nothing says that they ran.'),
  date: z.iso.date().nullable(),
  revised: z.iso.date().nullable(),
  ran: z
    .object({ first: z.iso.date(), last: z.iso.date() })
    .optional()
    .describe('When its jobs ran, from their listings.'),
  otherListings: z
    .array(listingSummarySchema.extend({ member: z.string() }))
    .optional()
    .describe('Its listings that belong to no step.'),
  file: z.string(),
  sheet: z.string().optional(),
  form: z.string().describe('The encoding, or the kind of document, such as Word or PDF.'),
  copies: z.array(z.string()).describe('Other files that hold the same log.'),
  line: line.describe('Line of the title, or of the header if there is no title.'),
  heading: z.array(z.string()).describe('The title lines.'),
  preface: z.array(z.string()).describe('Other text above the table.'),
  headers: z.array(z.array(z.string())).describe('Each distinct header row.'),
  columns: z.array(z.string()).describe('The meanings of the columns that the log has.'),
  steps: z.array(stepSchema),
  body: z
    .array(bodyBlockSchema)
    .describe('All that the log holds under its title, in order.')
    .register(ADDED_FIELDS),
  corrections: z
    .array(
      z.object({
        column: z.enum(['date', 'revised']),
        was: z.string(),
        read: z.string(),
        reason: z.string().optional(),
      }),
    )
    .optional(),
  legend: z.array(z.string()).describe('Text under the table and between its parts.'),
  legendMarks: z
    .record(z.string(), z.enum(['included', 'report', 'other']))
    .optional()
    .describe('The marks that the log itself explains, and how each is read.'),
  pageMarks: z.array(z.string()).describe('Page numbers and running heads.'),
  findings: z.array(findingSchema),
  silenced: z.array(findingSchema).describe('Findings that runlog.yaml silences.'),
});

export type Finding = z.infer<typeof findingSchema>;
export type Use = z.infer<typeof useSchema>;
export type Step = z.infer<typeof stepSchema>;
export type Release = z.infer<typeof releaseSchema>;
export type CorrectableColumn = (typeof CORRECTABLE)[number];
export type BodyBlock = z.infer<typeof bodyBlockSchema>;
