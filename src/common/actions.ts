/** What a job does with a dataset, as pages say it. The browser shares this module. */

/** `defines` makes an empty cluster or the base of generations. `uses` is for a direction that is not known. */
export const ACTIONS = ['defines', 'creates', 'writes', 'updates', 'reads', 'deletes', 'uses'] as const;
export type Action = (typeof ACTIONS)[number];

/** A DD of a load library or a work file has one of these in place of an action. No data flows through it. */
export const IDLE_USES = ['library', 'scratch'] as const;
type IdleUse = (typeof IDLE_USES)[number];

export const isIdleUse = (use: string): boolean => use === 'library' || use === 'scratch';

export const isAction = (action: Action | IdleUse): action is Action => !isIdleUse(action);

export const isWriting = (action: Action | IdleUse): boolean =>
  action === 'creates' || action === 'writes' || action === 'updates';

export const isReading = (action: Action | IdleUse): boolean => action === 'reads' || action === 'updates';
