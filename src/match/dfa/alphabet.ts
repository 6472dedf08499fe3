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
    const groups = new Groups(this.#stretches)
    sets.forEach(set => groups.divideBy(set))
    const known = new Map<number, number>()
    const columns = groups.of.map((group, at) => {
      if (!known.has(group)) {
        known.set(group, this.codes.push(groups.codeAt(at)) - 1)
        this.categories.push((at - 128) % CATEGORY_COUNT)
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

/** Characters in groups. Their places are the ASCII codes, and then each category of each stretch. */
class Groups {
  readonly of: number[]
  readonly #stretches: readonly number[]
  /** By group, the one that the members of a set have moved to. */
  readonly #split = [0]

  constructor(stretches: readonly number[]) {
    this.#stretches = stretches
    this.of = Array(128 + stretches.length * CATEGORY_COUNT).fill(0)
  }

  codeAt(at: number): number {
    return at < 128 ? at : this.#stretches[((at - 128) / CATEGORY_COUNT) | 0]
  }

  divideBy(set: CharSet): void {
    const firstNew = this.#split.length
    // Most sets are one letter of a keyword, so it is quicker to list each set's members than to ask.
    for (let i = 0; i < 4; i++)
      for (let bits = set.ascii[i]; bits; bits &= bits - 1)
        this.#move(i * 32 + 31 - Math.clz32(bits & -bits), firstNew)
    for (let at = isAscii(set) ? this.of.length : 128; at < this.of.length; at++)
      if (contains(set, this.codeAt(at), (at - 128) % CATEGORY_COUNT)) this.#move(at, firstNew)
  }

  #move(at: number, firstNew: number): void {
    const group = this.of[at]
    if (this.#split[group] < firstNew) this.#split[group] = this.#split.push(0) - 1
    this.of[at] = this.#split[group]
  }
}
