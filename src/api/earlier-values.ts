/** Values as any released version describes them, and how each is brought up to date. */
import { DEFAULT_SETTINGS, type Settings } from '../catalog/settings.ts';
import type { Log } from '../runlog/parse.ts';
import type { Release, Step } from '../runlog/schema.ts';

type WithOptional<Value, Field extends keyof Value> = Omit<Value, Field> & Partial<Pick<Value, Field>>;

export type AnyStep = Omit<Step, 'jclSource'> & {
  jclSource?: WithOptional<NonNullable<Step['jclSource']>, 'inputs' | 'outputs'>;
};
export type AnyRelease = WithOptional<Omit<Release, 'steps'>, 'body'> & { steps: AnyStep[] };
export type AnyLog = Omit<Log, 'release'> & { release: AnyRelease };
export type AnySettings = WithOptional<
  Settings,
  'pages' | 'headerLinks' | 'footerLinks' | 'symbols' | 'maxReturnCode'
>;

const isCurrentStep = (step: AnyStep): step is Step =>
  !step.jclSource || Boolean(step.jclSource.inputs && step.jclSource.outputs);

/** A value that lacks nothing stays the very same object. */
export const currentStep = (step: AnyStep): Step =>
  isCurrentStep(step)
    ? step
    : { ...step, jclSource: step.jclSource && { inputs: [], outputs: [], ...step.jclSource } };

export function currentRelease(release: AnyRelease): Release {
  const { body, steps, line, columns } = release;
  if (body && steps.every(isCurrentStep)) return release as Release;
  return {
    ...release,
    steps: steps.map(currentStep),
    body: body ?? [{ kind: 'steps', line, first: 0, count: steps.length, columns }],
  };
}

export const currentSettings = (settings?: AnySettings): Settings => ({ ...DEFAULT_SETTINGS, ...settings });
