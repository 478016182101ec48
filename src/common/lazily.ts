/** Returns a function that makes a value when it is first called, and keeps it. What it was made from is then let go. */
export function lazily<Value>(make: () => Value): () => Value {
  let pending: (() => Value) | undefined = make;
  let value: Value;
  return () => {
    if (pending) value = pending();
    pending = undefined;
    return value;
  };
}

/** Returns a function that makes the value for a key when it is first asked for, and keeps it. */
export function onceEach<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined && !values.has(key)) values.set(key, (value = make(key)));
    return value as Value;
  };
}
