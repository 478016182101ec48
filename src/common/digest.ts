import { hash } from 'node:crypto';

export const DIGEST_LENGTH = 16;

/** A short hash, for telling whether something has changed. */
export function digest(data: string | Uint8Array): string {
  return hash('sha256', data, 'base64url').slice(0, DIGEST_LENGTH);
}
