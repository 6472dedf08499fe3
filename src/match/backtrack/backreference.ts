import { codePointAt, escapeCode } from "./char-set.js"

/** How many of the `length` code units at `a` equal those at `b`, before the first difference. */
export function commonLength(
  text: string,
  a: number,
  b: number,
  length: number,
  ignoreCase: boolean,
  unicode: boolean,
): number {
  let same = 0
  while (same < length) {
    const x = unicode ? codePointAt(text, a + same, a + length) : text.charCodeAt(a + same)
    const y = unicode ? codePointAt(text, b + same, b + length) : text.charCodeAt(b + same)
    if (x !== y && !(ignoreCase && sameLetter(x, y, unicode))) break
    same += x > 0xffff ? 2 : 1
  }
  return same
}

function sameLetter(x: number, y: number, unicode: boolean): boolean {
  if (x < 128 && y < 128) return (x ^ y) === 32 && (x | 32) >= 97 && (x | 32) <= 122
  return new RegExp(escapeCode(x, unicode), unicode ? "iu" : "i").test(String.fromCodePoint(y))
}
