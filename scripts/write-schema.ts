import { writeFileSync } from 'node:fs';
import { exportJsonSchema } from '../src/catalog/export-schema.ts';

writeFileSync(
  new URL('../public/export.schema.json', import.meta.url),
  `${JSON.stringify(exportJsonSchema(), null, 2)}\n`,
);
