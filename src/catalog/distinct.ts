/** Names in order of first appearance, each once. The browser shares this module. */
import { membersOf } from '../runlog/step-names.ts';
import type { Step, Use } from '../runlog/schema.ts';

export function distinctNames(uses: Pick<Use, 'name'>[]): string[] {
  const names = new Set<string>();
  for (const { name } of uses) if (name !== null) names.add(name);
  return [...names];
}

export function distinctMembers(steps: Pick<Step, 'jcl' | 'otherJcl'>[]): string[] {
  return [...new Set(steps.flatMap(membersOf))];
}
