import type { DelimiterTest } from "../grammar.js"

/** A delimiter as it is written at the other end: back to front, with each opening bracket closed. */
function mirror(delimiter: string): string {
  return [...delimiter].reduce((result, char) => (")]}>"["([{<".indexOf(char)] ?? char) + result, "")
}

/** Compares a stretch of text to a captured delimiter. */
export function compares(
  test: DelimiterTest,
  delimiter: string,
  text: string,
  from: number,
  to: number,
): boolean {
  const excess = to - from - delimiter.length
  if (test === "longer") return excess > 0
  if (test === "not_longer") return excess <= 0
  if (test === "shorter") return excess < 0
  return (
    (test === "extends" ? excess >= 0 : !excess) &&
    text.startsWith(test === "mirror" ? mirror(delimiter) : delimiter, from)
  )
}

/** The value of a mark that pairs by name. */
export function hashOf(name: string, ignoreCase: boolean): number {
  let hash = 0x811c9dc5
  for (let i = 0; i < name.length; i++) {
    const code = name.charCodeAt(i)
    hash = Math.imul(hash ^ (ignoreCase && code >= 65 && code <= 90 ? code + 32 : code), 0x1000193)
  }
  return (hash ^ (hash >>> 16)) & 0xffff
}

/** The level that a stretch of text stands for: its length, with tab stops every 8 columns. */
export function widthOf(text: string, from: number, to: number): number {
  let width = 0
  for (let pos = from; pos < to; pos++) width = text.charCodeAt(pos) === 9 ? (width | 7) + 1 : width + 1
  return Math.min(width, 0xffff)
}
