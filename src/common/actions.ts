/** What a job does with a dataset, as pages say it. The browser shares this module. */

/** `uses` is for a dataset whose direction is not known. */
export const ACTIONS = ['creates', 'writes', 'updates', 'reads', 'deletes', 'uses'] as const;
export type Action = (typeof ACTIONS)[number];

export const isWriting = (action: Action): boolean =>
  action === 'creates' || action === 'writes' || action === 'updates';
