/** What a page tells the script that draws its picture. */

export interface Focus {
  kind: 'job' | 'dataset';
  name: string;
  /** Of one version of a job. */
  url?: string;
}

export type PictureSource =
  | { from: 'log'; release: string; focus?: Focus }
  | { from: 'jcl'; shards: number; scope: string | null; focus: Focus };
