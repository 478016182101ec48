/** A file of a site that is written as it is. */
export interface StaticFile {
  /** Under the catalog's root. */
  path: string;
  content: string | Uint8Array;
}
