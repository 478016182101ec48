import { lookup } from 'mrmime';

/** A file of a site that is written as it is. */
export interface StaticFile {
  /** Under the catalog's root. */
  path: string;
  content: string | Uint8Array;
}

export const mediaTypeOf = (path: string): string =>
  lookup(path)?.replace(/^text\/.*/, '$&; charset=utf-8') ?? 'application/octet-stream';

/** Files that are made together. */
export interface FileGroup {
  /** Their paths start with this. */
  prefix: string;
  /** It stands for all that they are made from. While it stays the same, a rebuild does not make them. */
  sources?: () => string;
  files: () => StaticFile[] | Promise<StaticFile[]>;
}

export const jsonFile = (path: string, value: () => unknown): FileGroup => ({
  prefix: path,
  files: () => [{ path, content: JSON.stringify(value()) }],
});
