import { codePointAt, codePointBefore, type CharSet } from "./char-set.js"
import { Anchor } from "./syntax.js"

/** The anchors that the text alone decides. */
type TextAnchor = Exclude<Anchor, Anchor.SearchStart | Anchor.DocumentStart>

/** Whether an anchor holds at `pos`, in a text that runs from `start` to `end`. */
export function anchorHolds(
  anchor: TextAnchor,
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
    case Anchor.After:
      return endsInSet(set, text, pos, start, unicode)
    case Anchor.NotAfter:
      return !endsInSet(set, text, pos, start, unicode)
    case Anchor.Before:
      return startsInSet(set, text, pos, end, unicode)
    case Anchor.NotBefore:
      return !startsInSet(set, text, pos, end, unicode)
    case Anchor.Boundary:
      return endsInSet(set, text, pos, start, unicode) !== startsInSet(set, text, pos, end, unicode)
    case Anchor.NoBoundary:
      return endsInSet(set, text, pos, start, unicode) === startsInSet(set, text, pos, end, unicode)
  }
}

/** Whether the character before `pos` is in a set. */
function endsInSet(set: CharSet, text: string, pos: number, start: number, unicode: boolean): boolean {
  return pos > start && set.has(unicode ? codePointBefore(text, pos, start) : text.charCodeAt(pos - 1))
}

/** Whether the character at `pos` is in a set. */
function startsInSet(set: CharSet, text: string, pos: number, end: number, unicode: boolean): boolean {
  if (pos >= end) return false
  const unit = text.charCodeAt(pos)
  return set.has(unicode && unit >= 0xd800 ? codePointAt(text, pos, end) : unit)
}
