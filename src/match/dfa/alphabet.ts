import { END_COLUMN } from "../table.js"
import { CATEGORY_COUNT, categoryOf, type CharSet, contains } from "./charset.js"

/** How many non-ASCII characters have their column remembered. A power of two. */
const WIDE_CACHE_SIZE = 2048

/** The columns of a table: characters share one if each of the given sets holds all or none of them. */
export class Alphabet {
  readonly columns = new Uint8Array(128)
  /** A member of each column, as a code point and a category. */
  readonly #members: [number, number][] = [[-1, 0]]
  /** Where each stretch of non-ASCII code points starts that no range divides. */
  readonly #stretches: number[]
  readonly #wideColumns: number[] = []
  /** Pairs of a code point and its column. */
  #wideCache: Int32Array | undefined

  constructor(sets: readonly CharSet[]) {
    const bounds = sets.flatMap(set => set.ranges.map((code, i) => code + (i & 1)))
    this.#stretches = [...new Set([128, ...bounds])].sort((a, b) => a - b)
    const known = new Map<string, number>()
    const columnOf = (code: number, category: number, signature: string): number => {
      if (!known.has(signature)) known.set(signature, this.#members.push([code, category]) - 1)
      return known.get(signature)!
    }

    // Most sets are one letter of a keyword, so it is quicker to list each set's members than to ask.
    const signatures = Array<string>(128).fill("")
    const wideSets: number[] = []
    sets.forEach(({ ascii, ranges, categories, inverted }, index) => {
      for (let code = -1; (code = ascii.indexOf(1, code + 1)) >= 0;) signatures[code] += index + " "
      if (ranges.length || categories || inverted) wideSets.push(index)
    })
    signatures.forEach((signature, code) => (this.columns[code] = columnOf(code, 0, signature)))
    for (const code of this.#stretches) {
      for (let category = 0; category < CATEGORY_COUNT; category++) {
        let signature = ""
        for (const index of wideSets) if (contains(sets[index], code, category)) signature += index + " "
        this.#wideColumns.push(columnOf(code, category, signature))
      }
    }
  }

  get width(): number {
    return this.#members.length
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
    const member = this.#members[column]
    return column !== END_COLUMN && contains(set, member[0], member[1])
  }
}
