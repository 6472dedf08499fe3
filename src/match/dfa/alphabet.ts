import { CATEGORY_COUNT, categoryOf, type CharSet, contains, isAscii } from "./charset.js"

/** How many non-ASCII characters have their column remembered. A power of two. */
const WIDE_CACHE_SIZE = 2048

/** The columns of a table: characters share one if each of the given sets holds all or none of them. */
export class Alphabet {
  readonly columns = new Uint8Array(128)
  /** A member of each column. No set holds that of the end of the text. */
  readonly codes: readonly number[]
  private readonly places = [-1]
  /** Where each stretch of non-ASCII code points starts that no range divides. */
  private readonly stretches: number[]
  private readonly wideColumns: number[]
  /** Pairs of a code point and its column. */
  private wideCache: Int32Array | undefined = undefined

  constructor(sets: readonly CharSet[]) {
    const bounds = sets.flatMap(set => set.ranges.map((code, i) => code + (i & 1)))
    const stretches = (this.stretches = [...new Set([128, ...bounds])].sort((a, b) => a - b))
    // Characters have places: the ASCII codes, and then each category of each stretch.
    const codeAt = (at: number): number => (at < 128 ? at : stretches[((at - 128) / CATEGORY_COUNT) | 0])
    const groups: number[] = Array(128 + stretches.length * CATEGORY_COUNT).fill(0)
    /** By group, the one that the members of the set in hand move to, if it is one of the newest. */
    const split = [0]
    for (const set of sets) {
      const firstNew = split.length
      const move = (at: number): void => {
        if (split[groups[at]] < firstNew) split[groups[at]] = split.push(0) - 1
        groups[at] = split[groups[at]]
      }
      // Most sets are one letter of a keyword, so it is quicker to list each set's members than to ask.
      for (let i = 0; i < 4; i++)
        for (let bits = set.ascii[i]; bits; bits &= bits - 1) move(i * 32 + 31 - Math.clz32(bits & -bits))
      for (let at = isAscii(set) ? groups.length : 128; at < groups.length; at++)
        if (contains(set, codeAt(at), (at - 128) % CATEGORY_COUNT)) move(at)
    }
    const known: number[] = []
    const columns = groups.map((group, at) => (known[group] ??= this.places.push(at) - 1))
    this.codes = this.places.map(codeAt)
    this.wideColumns = columns.splice(128)
    this.columns.set(columns)
  }

  wideColumn(codePoint: number): number {
    const cache = (this.wideCache ??= new Int32Array(WIDE_CACHE_SIZE * 2))
    const slot = (codePoint & (WIDE_CACHE_SIZE - 1)) * 2
    if (cache[slot] !== codePoint) {
      const stretch = this.stretches.findLastIndex(start => start <= codePoint)
      cache[slot] = codePoint
      cache[slot + 1] = this.wideColumns[stretch * CATEGORY_COUNT + categoryOf(codePoint)]
    }
    return cache[slot + 1]
  }

  has(set: CharSet, column: number): boolean {
    return contains(set, this.codes[column], (this.places[column] - 128) % CATEGORY_COUNT)
  }
}
