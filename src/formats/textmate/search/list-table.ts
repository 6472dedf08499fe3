interface Entry<Value> {
  readonly key: readonly number[]
  readonly value: Value
  readonly next: Entry<Value> | undefined
}

function hashOf(key: readonly number[]): number {
  let hash = 0
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ key[i], 0x2c1b3c6d)
  // A `Map` is fastest with small integers.
  return hash >> 2
}

function sameList(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false
  return true
}

/** A map whose keys are lists of integers. */
export class ListTable<Value> {
  private readonly buckets = new Map<number, Entry<Value>>()

  get(key: readonly number[]): Value | undefined {
    let entry = this.buckets.get(hashOf(key))
    while (entry && !sameList(entry.key, key)) entry = entry.next
    return entry?.value
  }

  /** Adds a key that is not there yet. */
  set(key: readonly number[], value: Value): void {
    const hash = hashOf(key)
    this.buckets.set(hash, { key, value, next: this.buckets.get(hash) })
  }
}
