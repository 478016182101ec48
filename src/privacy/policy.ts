/** What `publish` in runlog.yaml can add to the site. */
export const PRIVATE_KINDS = [
  'parameters',
  'literals',
  'in-stream-data',
  'program-output',
  'passwords',
] as const;
export type PrivateKind = (typeof PRIVATE_KINDS)[number];

/** What `withhold` in runlog.yaml can take from it. */
export const WITHHOLDABLE_KINDS = ['comments'] as const;
export type WithholdableKind = (typeof WITHHOLDABLE_KINDS)[number];

/** Why text is not published. `excluded` is what a listing repeats of an excluded member. */
export type MaskReason = PrivateKind | WithholdableKind | 'excluded';

export interface PrivacySettings {
  publish?: PrivateKind[];
  withhold?: WithholdableKind[];
}

export function isWithheld(reason: MaskReason, { publish = [], withhold = [] }: PrivacySettings): boolean {
  return reason === 'comments' ? withhold.includes(reason) : !publish.some((kind) => kind === reason);
}
