// What the automaton knows of the text behind it: one character.
import { Anchor, type Node } from "../../../match/backtrack/syntax.js"

/** What lies before a position is the code of a character, or else one of these. */
export const enum Before {
  LineStart = -1,
  DocumentStart = -2,
}

/** Whether an anchor that looks only backward holds. For any other anchor there is no answer. */
export function anchorBehind(
  { anchor, set }: Node & { type: "anchor" },
  before: number,
  anchored: boolean,
): boolean | undefined {
  if (anchor === Anchor.After) return before >= 0 && set.has(before)
  if (anchor === Anchor.NotAfter) return before < 0 || !set.has(before)
  if (anchor === Anchor.SearchStart) return anchored
  if (anchor === Anchor.DocumentStart) return before === Before.DocumentStart
  // A line break is the last character of the text, and `^` does not hold after it.
  if (anchor === Anchor.InnerLineStart) return before < 0
  return undefined
}

/**
 * Whether a match of a look-behind's body ends here. Where one character is too little to tell, as for
 * `(?<=return)` after an `n`, the answer is `lenient`.
 */
export function endsHere(body: Node, before: number, anchored: boolean, lenient: boolean): boolean {
  /** `ifEmpty` is the answer if the node takes no text. `first` says that nothing need match before the node. */
  function test(node: Node, ifEmpty: boolean, first: boolean): boolean {
    switch (node.type) {
      case "set":
        return before >= 0 && node.set.has(before) && (first || lenient)
      case "sequence":
        return node.items.reduce((soFar, item, i) => test(item, soFar, first && i === 0), ifEmpty)
      case "choice":
        return node.items.some(item => test(item, ifEmpty, first))
      case "group":
        return test(node.body, ifEmpty, first)
      case "repeat":
        if (node.min === 0 && ifEmpty) return true
        return node.max > 0 && test(node.body, ifEmpty, first && node.min <= 1)
      case "anchor":
        return ifEmpty && (anchorBehind(node, before, anchored) ?? lenient)
      case "look":
        return ifEmpty && lenient
      default:
        return lenient
    }
  }
  return test(body, true, true)
}
