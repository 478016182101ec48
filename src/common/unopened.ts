/** A file's reading that may be private, and so is never stored. The file is read only if `open` is called. */
export interface Unopened<Reading> {
  file: string;
  /** Of the file's content. */
  hash: string;
  open: () => Reading;
}
