/** How a job or a step ended. The browser shares this module. */

export const JCL_ERROR = 'JCL error';
export const NOT_RUN = 'not run';
/** A pattern for the ids of messages that keep a step from running, as in `IEF212I PAYJOB STEP1 IN - DATA SET NOT FOUND`. */
export const ALLOCATION_FAILURE_IDS = 'IEF(?:21\\d|24[0-5]|25[1-7]|286|344)I|IEFA107I';

export const isAbend = (result: string | null): boolean => /^[SU]/.test(result ?? '');
export const returnCodeOf = (result: string | null): number | undefined =>
  /^\d+$/.test(result ?? '') ? Number(result) : undefined;

/** `RC 4`, `abend S0C7`, `JCL error` */
export function resultLabel(result: string | null): string {
  const code = returnCodeOf(result);
  if (code !== undefined) return `RC ${String(code)}`;
  return isAbend(result) ? `abend ${result ?? ''}` : (result ?? 'end not known');
}

export function hasFailed(result: string | null, maxReturnCode: number): boolean {
  return isAbend(result) || result === JCL_ERROR || (returnCodeOf(result) ?? 0) > maxReturnCode;
}

/** The result that a job failed with, if it did. A listing that is cut off may still show a step that failed. */
export function failureOf(
  { result, steps }: { result: string | null; steps: { result: string }[] },
  maxReturnCode: number,
): string | undefined {
  if (result === NOT_RUN) return result;
  const results = result === null ? steps.map((step) => step.result) : [result];
  return results.find((one) => hasFailed(one, maxReturnCode));
}
