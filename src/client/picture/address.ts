/** A picture's state in the page's URL, as in `?node=before:jcl/INTCALC&before=3#flow`. */
import type { Levels } from '../../picture/make-picture.ts';

export interface PictureState extends Levels {
  /** The id of the selected node. */
  node?: string;
  /** The anchor of the step that a long release is drawn around. */
  around?: string;
}

const MOST_LEVELS = 100;

export function readState(): PictureState {
  const parameters = new URLSearchParams(location.search);
  const levels = (name: string): number | undefined => {
    const count = Number(parameters.get(name));
    return Number.isInteger(count) && count > 0 ? Math.min(count, MOST_LEVELS) : undefined;
  };
  const text = (name: string): string | undefined => parameters.get(name) ?? undefined;
  return { node: text('node'), around: text('around'), before: levels('before'), after: levels('after') };
}

/** Other parameters, such as a list's filter, stay. */
export function writeState({ node, around, before, after }: PictureState): void {
  const parameters = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries({ node, around, before, after })) {
    if (value === undefined) parameters.delete(name);
    else parameters.set(name, String(value));
  }
  const search = parameters.toString().replaceAll('%2F', '/').replaceAll('%3A', ':');
  history.replaceState(null, '', `${location.pathname}${search && `?${search}`}#flow`);
}
