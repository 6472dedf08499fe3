import { CATEGORY_COUNT, categoryOf, type CharSet, contains, isAscii } from "./charset.js"

/** How many non-ASCII characters have their column remembered. A power of two. */
const WIDE_CACHE_SIZE = 2048

/** The columns of a table: characters share one if each of the given sets holds all or none of them. */
export class Alphabet {
  readonly columns = new Uint8Array(128)
  /** A member of each column, as a code point and its category. No set holds that of the end of the text. */
  readonly codes = [-1]
  readonly categories = [0]
  /** Where each stretch of non-ASCII code points starts that no range divides. */
  readonly #stretches: number[]
  readonly #wideColumns: number[]
  /** Pairs of a code point and its column. */
  #wideCache: Int32Array | undefined

  constructor(sets: readonly CharSet[]) {
    const bounds = sets.flatMap(set => set.ranges.map((code, i) => code + (i & 1)))
    this.#stretches = [...new Set([128, ...bounds])].sort((a, b) => a - b)
    // The ASCII codes, and then each category of each stretch. Every set divides the groups that it cuts across.
    const groups = Array<number>(128 + this.#stretches.length * CATEGORY_COUNT).fill(0)
    const codeOf = (at: number): number =>
      at < 128 ? at : this.#stretches[((at - 128) / CATEGORY_COUNT) | 0]
    const categoryAt = (at: number): number => (at - 128) % CATEGORY_COUNT
    // The group that the members of a set move to, by the group that they were in.
    const split = [0]
    let firstNew = 0
    const move = (at: number): void => {
      if (split[groups[at]] < firstNew) split[groups[at]] = split.push(0) - 1
      groups[at] = split[groups[at]]
    }
    for (const set of sets) {
      firstNew = split.length
      // Most sets are one letter of a keyword, so it is quicker to list each set's members than to ask.
      for (let i = 0; i < 4; i++)
        for (let bits = set.ascii[i]; bits; bits &= bits - 1) move(i * 32 + 31 - Math.clz32(bits & -bits))
      if (!isAscii(set))
        for (let at = 128; at < groups.length; at++) if (contains(set, codeOf(at), categoryAt(at))) move(at)
    }
    const known = new Map<number, number>()
    const columns = groups.map((group, at) => {
      if (!known.has(group)) {
        known.set(group, this.codes.push(codeOf(at)) - 1)
        this.categories.push(categoryAt(at))
      }
      return known.get(group)!
    })
    this.#wideColumns = columns.splice(128)
    this.columns.set(columns)
  }

  wideColumn(codePoint: number): number {
    const cache = (this.#wideCache ??= new Int32Array(WIDE_CACHE_SIZE * 2))
    const slot = (codePoint & (WIDE_CACHE_SIZE - 1)) * 2
    if (cache[slot] !== codePoint) {
      const stretch = this.#stretches.findLastIndex(start => start <= codePoint)
      cache[slot] = codePoint
      cache[slot + 1] = this.#wideColumns[stretch * CATEGORY_COUNT + categoryOf(codePoint)]
    }
    return cache[slot + 1]
  }

  has(set: CharSet, column: number): boolean {
    return contains(set, this.codes[column], this.categories[column])
  }
}
