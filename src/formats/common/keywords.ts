const FILTER_SIZE = 1 << 15

/** Words with a value each. Looking up a stretch of text that is no keyword rarely allocates. */
export class Keywords<Value> {
  private readonly values = new Map<string, Value>()
  /** 1 at the `slot` of each word. Text whose slot has 0 is no keyword, and need not be cut out to be looked up. */
  private readonly filter = new Uint8Array(FILTER_SIZE)
  private longest = 0

  constructor(readonly ignoreCase: boolean) {}

  /** The first value that a word is given stays. Says whether the word was new. */
  add(word: string, value: Value): boolean {
    const key = this.ignoreCase ? word.toLowerCase() : word
    if (!key || this.values.has(key)) return false
    this.values.set(key, value)
    this.filter[slot(key, 0, key.length)] = 1
    this.longest = Math.max(this.longest, key.length)
    return true
  }

  /** The value of the word that `text` has from `from` to `to`. */
  get(text: string, from = 0, to = text.length): Value | undefined {
    if (to - from > this.longest || from === to) return undefined
    const index = slot(text, from, to)
    if (index !== 0 && this.filter[index] === 0) return undefined
    const word = text.slice(from, to)
    return this.values.get(this.ignoreCase ? word.toLowerCase() : word)
  }
}

/** A hash that is the same for `If` and `if`. It is 0 for words that are not ASCII, whose case is not so simple. */
function slot(text: string, from: number, to: number): number {
  let hash = 0
  for (let pos = from; pos < to; pos++) {
    const code = text.charCodeAt(pos)
    if (code > 127) return 0
    hash = (Math.imul(hash, 31) + (code | 32)) | 0
  }
  return hash & (FILTER_SIZE - 1)
}
