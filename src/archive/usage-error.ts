/** Wrong usage or configuration: the command stops with exit status 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
