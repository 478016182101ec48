/** Adds a value to the list under a key. */
export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Key, Value>(
  values: Iterable<Value>,
  keyOf: (value: Value) => Key,
): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** Each once, where two with the same JSON are the same. */
export function distinctByContent<Value>(values: Value[]): Value[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

/** The value that they all are. Undefined if they differ, or if there are none. */
export function soleValue<Value>(values: Iterable<Value> = []): Value | undefined {
  const [only, ...others] = new Set(values);
  return others.length === 0 ? only : undefined;
}

/** Returns a function that gives a value's place in `values`, and adds it if it is new. */
export function numberer<Value>(values: Value[], keyOf: (value: Value) => string): (value: Value) => number {
  const places = new Map<string, number>();
  return (value) => {
    const key = keyOf(value);
    if (!places.has(key)) places.set(key, values.push(value) - 1);
    return places.get(key) as number;
  };
}
