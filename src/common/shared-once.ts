const KEY = Symbol.for('runlog-catalog.derived');
const shared = globalThis as { [KEY]?: WeakMap<object, Map<string, unknown>> };

/**
 * Returns a function that derives a value from an object once. Astro bundles its own copy of each module for the
 * routes, so the value is kept by `name`, where both copies find it.
 */
export function sharedOnce<Owner extends object, Value>(
  name: string,
  make: (owner: Owner) => Value,
): (owner: Owner) => Value {
  const byOwner = (shared[KEY] ??= new WeakMap());
  return (owner) => {
    let values = byOwner.get(owner);
    if (!values) byOwner.set(owner, (values = new Map<string, unknown>()));
    if (!values.has(name)) values.set(name, make(owner));
    return values.get(name) as Value;
  };
}
