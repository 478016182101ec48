import { z } from 'zod';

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
});

export const useSchema = z.object({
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
  generation: z.string().optional().describe('Relative generation: +1, 0, -1.'),
  alias: z.string().optional().describe('The name as written, where runlog.yaml makes it an alias.'),
  line,
  column: z.int(),
});

export const CORRECTABLE = ['jcl', 'job', 'program', 'inputs', 'outputs', 'notes'] as const;

export const stepSchema = z.object({
  anchor: z.string(),
  label: z.string(),
  jcl: z.string().nullable(),
  jclMark: z.string().optional(),
  jclAlias: z.string().optional().describe('The member as written, where runlog.yaml makes it an alias.'),
  jclNote: z.string().optional().describe('Text in the JCL cell that is not the member.'),
  job: z.string().nullable(),
  program: z.string().optional().describe('The program cell, in logs that have one.'),
  notes: z.string(),
  manual: z.boolean(),
  inputs: z.array(useSchema),
  outputs: z.array(useSchema),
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
  written: z.array(z.string()).describe("The row's cells as written."),
  line,
});

export const releaseSchema = z.object({
  id: z.string(),
  key: z.string().describe('The id, or `ID::HASH` for a log that another log of this release supersedes.'),
  date: z.iso.date().nullable(),
  revised: z.iso.date().nullable(),
  file: z.string(),
  sheet: z.string().optional(),
  form: z.string().describe('The encoding, or Word or Excel.'),
  copies: z.array(z.string()).describe('Other files that hold the same log.'),
  line: line.describe('Line of the title, or of the header if there is no title.'),
  heading: z.array(z.string()).describe('The title lines.'),
  preface: z.array(z.string()).describe('Other text above the table.'),
  headers: z.array(z.array(z.string())).describe('Each distinct header row.'),
  columns: z.array(z.string()).describe('The meanings of the columns that the log has.'),
  steps: z.array(stepSchema),
  legend: z.array(z.string()).describe('Text under the table and between its parts.'),
  pageMarks: z.array(z.string()).describe('Page numbers and running heads.'),
  findings: z.array(findingSchema),
  silenced: z.array(findingSchema).describe('Findings that runlog.yaml silences.'),
});

export type Finding = z.infer<typeof findingSchema>;
export type Use = z.infer<typeof useSchema>;
export type Step = z.infer<typeof stepSchema>;
export type Release = z.infer<typeof releaseSchema>;
export type CorrectableColumn = (typeof CORRECTABLE)[number];
