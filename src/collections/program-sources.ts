/** What a program's page says of its COBOL sources. */
import { z } from 'zod';
import type { Catalog } from '../catalog/catalog.ts';
import { actionsOf } from '../catalog/record/jcl-accesses.ts';
import { cicsUseOf, tableActionOf } from '../catalog/record/program-accesses.ts';
import { fileUseOf } from '../cobol/file-use.ts';
import {
  programFileSchema,
  programSourceSchema,
  type ProgramFile,
  type ProgramSource,
} from '../cobol/schema.ts';
import { groupBy } from '../common/group.ts';
import { plural } from '../common/text.ts';
import { texts } from './fields.ts';

const { tables, cicsFiles, calls } = programSourceSchema.shape;

export const shownSourceSchema = programSourceSchema
  .pick({ copybooks: true, unseen: true, usesCics: true, isWithoutSubprograms: true })
  .extend({
    label: z.string(),
    files: z.array(programFileSchema.extend({ use: z.string() })),
    tables: z.array(
      z.strictObject({ table: z.string(), use: z.string(), hasPage: z.boolean(), statements: tables }),
    ),
    cicsFiles: z.array(
      z.strictObject({ file: z.string().nullable(), use: z.string(), datasets: texts, commands: cicsFiles }),
    ),
    calls: z.array(calls.element.omit({ file: true }).extend({ hasPage: z.boolean() })),
  });

type ShownSource = z.infer<typeof shownSourceSchema>;

function describeUse(file: ProgramFile, { cutShort }: ProgramSource): string {
  const use = fileUseOf([file]);
  if (cutShort && use?.use !== 'write') return 'not known';
  if (use) return actionsOf(use).join();
  return file.opens.length > 0 ? 'reads or writes, as its caller chooses' : 'no OPEN found';
}

function shown(source: ProgramSource, { record }: Catalog): Omit<ShownSource, 'label'> {
  const { copybooks, unseen, usesCics, isWithoutSubprograms } = source;
  return {
    files: source.files.map((file) => ({ ...file, use: describeUse(file, source) })),
    tables: Array.from(
      groupBy(source.tables, ({ table }) => table),
      ([table, statements]) => ({
        table,
        use: tableActionOf(statements, source).action,
        hasPage: record.datasets.has(table),
        statements,
      }),
    ),
    cicsFiles: Array.from(
      groupBy(source.cicsFiles, ({ name }) => name),
      ([file, commands]) => ({
        file,
        use: cicsUseOf(commands).action,
        datasets: commands[0]?.datasets ?? [],
        commands,
      }),
    ),
    calls: source.calls.map(({ program, member, line }) => ({
      program,
      member,
      line,
      hasPage: record.programs.has(program),
    })),
    ...{ copybooks, unseen, usesCics, isWithoutSubprograms },
  };
}

/** Newest first, with those that have the same statements together. */
export function shownSourcesOf(name: string, catalog: Catalog): ShownSource[] {
  const all = catalog.sourcesOf(name).map((source) => ({ file: source.file, facts: shown(source, catalog) }));
  return [...groupBy(all.reverse(), ({ facts }) => JSON.stringify(facts)).values()].flatMap(
    ([first, ...others]) => {
      const more = others.length > 0 ? ` and ${plural(others.length, 'other file')} like it` : '';
      return first ? { label: first.file + more, ...first.facts } : [];
    },
  );
}

/** It stands for a program's sources, and for which of the names in them have pages. */
export function stampOfSources(name: string, { cobol, record }: Catalog): string {
  const stampOf = (source: ProgramSource): unknown[] => [
    cobol.calls.stampOf(source),
    source.tables.map(({ table }) => record.datasets.has(table)),
    source.calls.map(({ program }) => record.programs.has(program)),
  ];
  return JSON.stringify(cobol.named(name).map(stampOf));
}
