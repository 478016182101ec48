/** The datasets that a step's JCL stands in with, where its log leaves a cell blank. */
import type { Step } from '../runlog/schema.ts';

type JclDatasets = NonNullable<Step['jclSource']>['datasets'];

/** What a step's JCL has that may be an input, and that the log does not have as an output. */
export function jclInputs({ jclSource, outputs }: Step): JclDatasets {
  const isOutput = (dataset: string): boolean =>
    outputs.some(({ name, inJcl }) => (inJcl ?? name) === dataset);
  return (jclSource?.datasets ?? []).filter(
    ({ dataset, use }) => use === 'read' || (use === 'unknown' && !isOutput(dataset)),
  );
}

export const jclOutputs = ({ jclSource }: Step): JclDatasets =>
  jclSource?.datasets.filter(({ use }) => use === 'write') ?? [];
