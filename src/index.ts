export { openArchive, type Archive } from './archive/open.ts';
export { parseSettings } from './archive/settings-file.ts';
export { UsageError } from './archive/usage-error.ts';
export type { AnyLog, AnyRelease, AnySettings, AnyStep } from './api/earlier-values.ts';
export {
  allFindings,
  buildCatalog,
  compareSteps,
  exportCatalog,
  exportCsv,
  readCatalog,
  type Catalog,
} from './api/functions.ts';
export type { Dataset, DatasetUse, LoggedRun as Run } from './catalog/views.ts';
export type { StepChange } from './catalog/compare.ts';
export type { CatalogExport } from './catalog/export-schema.ts';
export type { Settings } from './catalog/settings.ts';
export type { ReadOptions } from './runlog/options.ts';
export { parseFile, parseText, type Log, type ParseResult } from './runlog/parse.ts';
export type { Finding, Release, Step, Use } from './runlog/schema.ts';
export { pageUrl, stepUrl, type PageKind } from './common/urls.ts';
