/** The members, libraries and job numbers that a step names. The browser shares this module. */
import type { Step } from './schema.ts';

/** Splits `CARDLIB(CTTTEST)` into its library and member. */
export function libraryOf(name: string): { library: string; member: string } | undefined {
  const open = name.indexOf('(');
  return open > 0 && name.endsWith(')')
    ? { library: name.slice(0, open), member: name.slice(open + 1, -1) }
    : undefined;
}

/** A step's members: nearly always one. */
export function membersOf({ jcl, otherJcl = [] }: Pick<Step, 'jcl' | 'otherJcl'>): string[] {
  return jcl ? [jcl, ...otherJcl] : [];
}

function aliasTarget(name: string, aliases: ReadonlyMap<string, string>): string | undefined {
  const parts = libraryOf(name);
  const library = parts && aliases.get(parts.library);
  return aliases.get(name) ?? (library && `${library}(${parts.member})`);
}

export function applyAliases(steps: Step[], aliases: ReadonlyMap<string, string>): void {
  for (const step of steps) {
    const member = step.jcl && aliases.get(step.jcl);
    if (step.jcl && member) {
      step.jclAlias = step.jcl;
      step.jcl = member;
    }
    if (step.otherJcl) step.otherJcl = step.otherJcl.map((name) => aliases.get(name) ?? name);
    for (const use of [...step.inputs, ...step.outputs]) {
      const target = use.name && aliasTarget(use.name, aliases);
      if (use.name && target) {
        use.alias = use.name;
        use.name = target;
      }
    }
  }
}

/** `0979`, `979` and `JOB00979` are one job. */
export function jobNumbers(text: string): string[] {
  return (text.match(/\d+/g) ?? []).map((digits) => digits.replace(/^0+(?=\d)/, ''));
}
