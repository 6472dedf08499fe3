// A rule's regex sees only the rest of its line, so a look-behind at its start would see nothing. Such a rule is
// matched in the whole line instead, and its leading `^`, which stands for the current column, is taken out.
import { Anchor, childrenOf, empty, mayBeEmpty, type Node } from "../../match/backtrack/syntax.js"

/** Whether a node is a `^`. */
export function isCaret(node: Node): boolean {
  return node.type === "anchor" && (node.anchor === Anchor.TextStart || node.anchor === Anchor.LineStart)
}

/** How many items of a sequence can be reached before any text is taken. */
function leadingCount(items: readonly Node[]): number {
  const firstWithText = items.findIndex(item => !mayBeEmpty(item))
  return firstWithText < 0 ? items.length : firstWithText + 1
}

/** Whether a look-behind can be reached before any text is taken, as in `^(?<=\.)\w+` and `^\s*(?<!\\)"`. */
export function startsWithLookBehind(node: Node): boolean {
  if (node.type === "look" && node.behind) return true
  const children = node.type === "sequence" ? node.items.slice(0, leadingCount(node.items)) : childrenOf(node)
  return children.some(startsWithLookBehind)
}

/** The node without the carets that lead it. One inside a look-behind stays, and means the start of the line. */
export function withoutLeadingCarets(node: Node): Node {
  switch (node.type) {
    case "sequence": {
      const count = leadingCount(node.items)
      return { ...node, items: node.items.map((item, i) => (i < count ? withoutLeadingCarets(item) : item)) }
    }
    case "choice":
      return { ...node, items: node.items.map(withoutLeadingCarets) }
    case "group":
      // Captures and back-references know a group by its identity, so it is changed in place.
      node.body = withoutLeadingCarets(node.body)
      return node
    case "look":
      return node.behind ? node : { ...node, body: withoutLeadingCarets(node.body) }
    case "repeat":
      return node.max === 1 ? { ...node, body: withoutLeadingCarets(node.body) } : node
    default:
      return isCaret(node) ? empty : node
  }
}
