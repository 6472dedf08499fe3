import { codePointAt, codePointBefore, escapeCode, type CharSet } from "./char-set.js"
import { Anchor } from "./syntax.js"

/** Whether an anchor holds at `pos`, in a text that runs from `start` to `end`. */
export function anchorHolds(
  anchor: Anchor,
  set: CharSet,
  text: string,
  pos: number,
  start: number,
  end: number,
  unicode: boolean,
): boolean {
  switch (anchor) {
    case Anchor.TextStart:
      return pos === start
    case Anchor.TextEnd:
      return pos === end
    case Anchor.LastLineEnd:
      return pos === end || (pos === end - 1 && set.has(text.charCodeAt(pos)))
    case Anchor.LineStart:
      return pos === start || set.has(text.charCodeAt(pos - 1))
    case Anchor.InnerLineStart:
      return pos === start || (pos < end && set.has(text.charCodeAt(pos - 1)))
    case Anchor.LineEnd:
      return pos === end || set.has(text.charCodeAt(pos))
    default: {
      const before =
        pos > start && set.has(unicode ? codePointBefore(text, pos, start) : text.charCodeAt(pos - 1))
      const after = pos < end && set.has(unicode ? codePointAt(text, pos, end) : text.charCodeAt(pos))
      return (before !== after) === (anchor === Anchor.Boundary)
    }
  }
}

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
