// Counts, such as the lines that are left in a hunk of a diff. A frame keeps them in place of its delimiter, so they
// are inherited and compared as that is. Each count is two UTF-16 units, the high one first: 3 and 4 are "\0\3\0\4".

const UNIT = 0x10000
const MAX_COUNT = UNIT * UNIT - 1

/** The counts that some texts give. A text without digits gives 1. */
export function countsOf(texts: readonly string[]): string {
  return texts.map(text => encode(Math.min(MAX_COUNT, Number(/\d+/.exec(text)?.[0] ?? 1)))).join("")
}

/** Whether none of the counts at these indexes is used up. */
export function canCountDown(counts: string, indexes: readonly number[]): boolean {
  return indexes.every(index => countAt(counts, index) > 0)
}

/** The counts, with one taken from each at these indexes. */
export function countedDown(counts: string, indexes: readonly number[]): string {
  let result = ""
  for (let index = 0; index * 2 < counts.length; index++)
    result += encode(countAt(counts, index) - (indexes.includes(index) ? 1 : 0))
  return result
}

function countAt(counts: string, index: number): number {
  return counts.charCodeAt(index * 2) * UNIT + counts.charCodeAt(index * 2 + 1)
}

function encode(count: number): string {
  return String.fromCharCode(Math.floor(count / UNIT), count % UNIT)
}
