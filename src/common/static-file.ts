import { lookup } from 'mrmime';

/** A file of a site that is written as it is. */
export interface StaticFile {
  /** Under the catalog's root. */
  path: string;
  content: string | Uint8Array;
}

export const mediaTypeOf = (path: string): string =>
  lookup(path)?.replace(/^text\/.*/, '$&; charset=utf-8') ?? 'application/octet-stream';
