import {
  CATEGORY_COUNT,
  categoryOf,
  type CharRanges,
  complementOf,
  contains,
  eachAscii,
  isAscii,
} from "./char-ranges.js"

/** How many non-ASCII characters have their column remembered. */
const WIDE_CACHE_SIZE = 2048

/**
 * The columns of a table: characters share one if each of the given sets holds all or none of them. For the sets
 * `[a-z]` and `[x]` there are three, beside that of the end of the text: `x`, the other letters, and all the rest.
 *
 * Unicode is too big to go through, so this works on cells, whose characters no set can tell apart. Each ASCII code is
 * a cell. The ends of the sets' ranges cut the rest into stretches, and each category within a stretch is a cell.
 */
export class Alphabet {
  /** The column of each ASCII code. */
  readonly columns = new Uint8Array(128)
  /**
   * For each column, the first code point of one of its cells. For the end of the text it is -1, which no set holds.
   */
  readonly codes: readonly number[]
  /** The category of that cell, for each column. */
  private readonly categories: readonly number[]
  /** The first code point of each stretch. */
  private readonly stretches: number[]
  /** The column of each cell beyond ASCII. */
  private readonly wideColumns: number[]
  /** Pairs of a code point and its column. */
  private wideCache: Int32Array | undefined = undefined

  constructor(sets: readonly CharRanges[]) {
    // A stretch starts at the first character of a range, and after the last.
    const bounds = sets.flatMap(set => set.ranges.map((code, i) => (i % 2 === 0 ? code : code + 1)))
    this.stretches = [...new Set([128, ...bounds])].sort((a, b) => a - b)
    const columnOfGroup: number[] = []
    const cells = [-1]
    const columns = this.groupCells(sets).map(
      (group, cell) => (columnOfGroup[group] ??= cells.push(cell) - 1),
    )
    this.codes = cells.map(cell => this.codeOf(cell))
    this.categories = cells.map(categoryOfCell)
    this.columns.set(columns.slice(0, 128))
    this.wideColumns = columns.slice(128)
  }

  wideColumn(codePoint: number): number {
    const cache = (this.wideCache ??= new Int32Array(WIDE_CACHE_SIZE * 2))
    const slot = (codePoint % WIDE_CACHE_SIZE) * 2
    if (cache[slot] !== codePoint) {
      cache[slot] = codePoint
      cache[slot + 1] = this.findWideColumn(codePoint)
    }
    return cache[slot + 1]
  }

  private findWideColumn(codePoint: number): number {
    const stretch = this.stretches.findLastIndex(start => start <= codePoint)
    return this.wideColumns[stretch * CATEGORY_COUNT + categoryOf(codePoint)]
  }

  /** Whether a set holds the characters of a column. */
  has(set: CharRanges, column: number): boolean {
    return contains(set, this.codes[column], this.categories[column])
  }

  /** The group of each cell. All start in one, and each set splits every group into its members and the others. */
  private groupCells(sets: readonly CharRanges[]): number[] {
    const groups: number[] = Array(128 + this.stretches.length * CATEGORY_COUNT).fill(0)
    // For each group, the group that was last split off from it. One from before `firstNew` belongs to an earlier set.
    const splitOff = [0]
    for (const given of sets) {
      // A set splits the groups just as its complement does. One with the character 0, as `[^"]`, is the larger half.
      const set = contains(given, 0, 0) ? complementOf(given) : given
      const firstNew = splitOff.length
      const moveMember = (cell: number): void => {
        const group = groups[cell]
        if (splitOff[group] < firstNew) {
          splitOff[group] = splitOff.length
          splitOff.push(0)
        }
        groups[cell] = splitOff[group]
      }
      // Most sets are one letter of a keyword, so listing the members is quicker than asking about each cell.
      eachAscii(set, moveMember)
      if (isAscii(set)) continue
      for (let cell = 128; cell < groups.length; cell++)
        if (contains(set, this.codeOf(cell), categoryOfCell(cell))) moveMember(cell)
    }
    return groups
  }

  private codeOf(cell: number): number {
    return cell < 128 ? cell : this.stretches[Math.floor((cell - 128) / CATEGORY_COUNT)]
  }
}

/** The category of a cell beyond ASCII. */
function categoryOfCell(cell: number): number {
  return cell < 128 ? 0 : (cell - 128) % CATEGORY_COUNT
}
