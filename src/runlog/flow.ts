import type { Step, Use } from './schema.ts';

/** Splits `CARDLIB(CTTTEST)` into its library and member. */
export function libraryOf(name: string): { library: string; member: string } | undefined {
  const open = name.indexOf('(');
  return open > 0 && name.endsWith(')')
    ? { library: name.slice(0, open), member: name.slice(open + 1, -1) }
    : undefined;
}

function aliasTarget(name: string, aliases: ReadonlyMap<string, string>): string | undefined {
  const parts = libraryOf(name);
  const library = parts && aliases.get(parts.library);
  return aliases.get(name) ?? (library && `${library}(${parts.member})`);
}

export function applyAliases(steps: Step[], aliases: ReadonlyMap<string, string>): void {
  for (const step of steps) {
    const member = step.jcl && aliases.get(step.jcl);
    if (step.jcl && member) [step.jclAlias, step.jcl] = [step.jcl, member];
    for (const use of [...step.inputs, ...step.outputs]) {
      const target = use.name && aliasTarget(use.name, aliases);
      if (use.name && target) [use.alias, use.name] = [use.name, target];
    }
  }
}

/** Points each input at the nearest earlier step that wrote its name. */
export function linkInputs(steps: Step[]): void {
  const writers = new Map<string, string>();
  let temporary = new Map<string, string>();
  let [jcl, job]: (string | null)[] = [null, null];
  const scope = (use: Use): Map<string, string> => (use.temporary ? temporary : writers);
  for (const step of steps) {
    // Rows that name the same job, or none, are steps of one job.
    if ((step.jcl && step.jcl !== jcl) || (step.job && step.job !== job)) temporary = new Map();
    [jcl, job] = [step.jcl ?? jcl, step.job ?? job];
    for (const use of step.inputs) use.from = scope(use).get(use.name ?? '') ?? null;
    for (const use of step.outputs) if (use.name) scope(use).set(use.name, step.anchor);
  }
}
