import { errorCode, UsageError } from '../archive/usage-error.ts';

const CAUSES: Record<string, string | undefined> = {
  ENOSPC: 'The disk is full',
  EDQUOT: 'The disk quota is used up',
  EFBIG: 'A file is larger than this system allows',
  EACCES: 'Permission is denied',
  EPERM: 'Permission is denied',
  EROFS: 'The file system is read-only',
  EISDIR: 'A folder stands where a file is needed',
  ENOTDIR: 'A file stands where a folder is needed',
  EMFILE: 'Too many files are open',
  EIO: 'The disk reported an error',
};

/**
 * Names the cause of an error of the system's, or of one that has a code of ours. `causes` words some for one
 * command. Apart from wrong usage, an error with no code is a fault of ours, whose stack a report needs.
 */
export function explainError(error: unknown, causes: Record<string, string | undefined> = {}): string {
  if (error instanceof UsageError) return error.message;
  const code = errorCode(error);
  if (!(error instanceof Error) || typeof code !== 'string')
    return `This is a fault in runlog-catalog. Please report it: ${String((error as Error | undefined)?.stack ?? error)}`;
  const cause = causes[code] ?? CAUSES[code];
  return cause ? `${cause} (${error.message}).` : error.message.replace(/\.?$/, '.');
}
