interface Cache<Key, Value> {
  get(key: Key): Value | undefined
  set(key: Key, value: Value): unknown
}

/** The value that a map has for a key. A missing one is made and put there. */
export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = cache.get(key)
  if (value === undefined) cache.set(key, (value = make()))
  return value
}

/** A function that works only once for each first argument, and keeps the result for as long as that lives. */
export function memoized<Key extends object, Rest extends unknown[], Value>(
  make: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const cache = new WeakMap<Key, Value>()
  // Hot loops call these, and going through `cached` would allocate a closure for each call.
  return (key, ...rest) => {
    let value = cache.get(key)
    if (value === undefined) cache.set(key, (value = make(key, ...rest)))
    return value
  }
}
