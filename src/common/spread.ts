/** Which of several parts a name belongs in. The browser shares this module. */
export function spread(name: string, parts: number): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = (hash * 31 + name.charCodeAt(at)) % 65_521;
  return hash % parts;
}

/** A power of two, so that a new log seldom moves what the other parts hold. */
export const partsFor = (count: number, perPart: number): number =>
  2 ** Math.ceil(Math.log2(Math.max(1, count / perPart)));
