import { z } from 'zod';

const openStatement = z.enum([
  'OPEN INPUT',
  'OPEN OUTPUT',
  'OPEN I-O',
  'OPEN EXTEND',
  'SORT USING',
  'SORT GIVING',
  'MERGE USING',
  'MERGE GIVING',
]);
const place = z.object({
  member: z.string().describe('The program or copybook that has the statement.'),
  line: z.int(),
});

export const programFileSchema = z.object({
  dd: z.string(),
  name: z.string().describe("The file's name in the program."),
  hasAlternateKey: z.literal(true).optional(),
  calledProgram: z.string().optional().describe('The subprogram whose file it is.'),
  select: place,
  opens: z.array(place.extend({ statement: openStatement })),
});

export const programSourceSchema = z.object({
  file: z.string(),
  release: z.string().nullable(),
  files: z.array(programFileSchema).describe('Those of its copybooks and subprograms too.'),
  missing: z.array(z.string()).describe('The subprograms that it calls, and that the archive lacks.'),
});

export type OpenStatement = z.infer<typeof openStatement>;
export type ProgramFile = z.infer<typeof programFileSchema>;
export type ProgramSource = z.infer<typeof programSourceSchema>;
