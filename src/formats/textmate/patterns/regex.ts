import { Anchor, type Node, type Syntax } from "../../../match/backtrack/syntax.js"
import { messageOf } from "../../io/source.js"
import type { Classes } from "./classes.js"
import { parseOniguruma } from "./oniguruma.js"

/** A pattern of a grammar, parsed. Rules that have the same pattern share it. */
export class Regex {
  /** It is missing if the pattern is faulty. Such a pattern never matches. */
  readonly syntax: Syntax | undefined
  readonly fault: string | undefined
  /**
   * It takes a greedy `.*` or `.+` before anything else. Oniguruma then tries it only where a search starts, even
   * when a test comes first, as in `(?<=\.).+`. Grammars are written against that, so we do the same.
   */
  readonly leadsWithDots: boolean = false

  constructor(source: string, classes: Classes) {
    try {
      this.syntax = parseOniguruma(source, classes)
      this.leadsWithDots = leadsWithDots(this.syntax.root, classes)
    } catch (error) {
      this.fault = error instanceof RangeError ? "It nests too deeply" : messageOf(error)
    }
  }
}

function takesNoText(node: Node): boolean {
  if (node.type === "group") return takesNoText(node.body)
  if (node.type === "sequence" || node.type === "choice") return node.items.every(takesNoText)
  return node.type === "look" || (node.type === "anchor" && node.anchor !== Anchor.SearchStart)
}

function leadsWithDots(node: Node, classes: Classes): boolean {
  switch (node.type) {
    case "group":
    case "atomic":
      return leadsWithDots(node.body, classes)
    case "choice":
      return node.items.every(item => leadsWithDots(item, classes))
    case "sequence": {
      const first = node.items.find(item => !takesNoText(item))
      return first !== undefined && leadsWithDots(first, classes)
    }
    case "repeat":
      return (
        !node.lazy &&
        node.max === Infinity &&
        node.body.type === "set" &&
        node.body.set === classes.named("dot")
      )
    default:
      return false
  }
}
