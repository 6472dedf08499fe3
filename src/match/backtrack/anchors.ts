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
    default: {
      const before =
        pos > start && set.has(unicode ? codePointBefore(text, pos, start) : text.charCodeAt(pos - 1))
      const after = pos < end && set.has(unicode ? codePointAt(text, pos, end) : text.charCodeAt(pos))
      return (before !== after) === (anchor === Anchor.Boundary)
    }
  }
}
