/**
 * A function that keeps its results for about the last `limit` keys. It is for what one redraw needs several times
 * over, but is too big to keep for each chunk of a document. Like a `WeakMap`, it keeps no key alive.
 */
export function keptForRecent<Key extends object, Extra, Value>(
  limit: number,
  make: (key: Key, extra: Extra) => Value,
): (key: Key, extra: Extra) => Value {
  let newer = new WeakMap<Key, Value>()
  let older = new WeakMap<Key, Value>()
  let count = 0
  return (key, extra) => {
    const known = newer.get(key) ?? older.get(key)
    if (known !== undefined) return known
    const value = make(key, extra)
    if (++count % limit === 0) {
      older = newer
      newer = new WeakMap()
    }
    newer.set(key, value)
    return value
  }
}
