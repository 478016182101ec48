export { openArchive, type Archive } from './archive/open.ts';
export { readCatalog } from './archive/read.ts';
export { parseSettings } from './archive/settings-file.ts';
export { UsageError } from './archive/usage-error.ts';
export {
  allFindings,
  buildCatalog,
  type Catalog,
  type Dataset,
  type DatasetUse,
  type Run,
} from './catalog/catalog.ts';
export { compareSteps, type StepChange } from './catalog/compare.ts';
export { exportCatalog, exportCsv } from './catalog/export.ts';
export type { CatalogExport } from './catalog/export-schema.ts';
export type { Settings } from './catalog/settings.ts';
export type { ReadOptions } from './runlog/options.ts';
export { parseFile, parseText, type Log, type ParseResult } from './runlog/parse.ts';
export type { Finding, Release, Step, Use } from './runlog/schema.ts';
export { pageUrl, stepUrl, type PageKind } from './urls.ts';
