import { type Budget, GAVE_UP, NO_MATCH, parseRegExp, Pattern } from "../../match/backtrack/index.js"
import { Anchor, type Node } from "../../match/backtrack/syntax.js"
import type { Span } from "../../module/span.js"

/** The steps of one attempt. Rules match tokens, so they get less to start with than a codeless module's. */
const BUDGET: Budget = { base: 30_000, perCharacter: 20, most: 4_000_000 }

/** A rule's regex, matched as Bespin does: against the rest of the line, and for its length only. */
export class RulePattern {
  /** The number of captures. */
  readonly groups: number
  readonly ignoreCase: boolean
  /** More steps than an ordinary attempt takes. A long list of alternatives needs a few for each. */
  readonly freeSteps: number

  /** The last attempt depends on the text before this offset. */
  readTo = 0
  steps = 0
  /** The last attempt spent its budget. */
  ranAway = false

  private readonly pattern: Pattern
  private readonly anchored: boolean

  constructor(
    readonly source: string,
    flags: string,
  ) {
    const syntax = parseRegExp(source, flags.replace(/[dgy]/g, ""))
    this.pattern = new Pattern(syntax)
    this.groups = syntax.groups.length
    this.ignoreCase = flags.includes("i")
    this.freeSteps = 512 + 2 * source.length
    this.anchored = flags.includes("y") || isAnchored(syntax.root)
  }

  /** False if the rule cannot apply where the text goes on with this character. */
  canStartWith(code: number): boolean {
    return !this.anchored || this.pattern.mayStartWith(code)
  }

  /** The length of the first match in `from` to `to`, or -1. */
  match(text: string, from: number, to: number): number {
    const { pattern } = this
    let at = from
    let end = pattern.match(text, at, from, to, BUDGET)
    this.readTo = pattern.read
    this.steps = pattern.steps
    while (end === NO_MATCH && !this.anchored && at < to && this.steps < BUDGET.most) {
      end = pattern.match(text, ++at, from, to, BUDGET)
      this.readTo = Math.max(this.readTo, pattern.read, at + 1)
      this.steps += pattern.steps + 1
    }
    this.ranAway = end === GAVE_UP
    return end < 0 ? -1 : end - at
  }

  /** Where a capture of the last match lies. */
  capture(group: number): Span | undefined {
    return this.pattern.group(group)
  }
}

function isAnchored(node: Node): boolean {
  switch (node.type) {
    case "anchor":
      return node.anchor === Anchor.TextStart || node.anchor === Anchor.LineStart
    case "group":
      return isAnchored(node.body)
    case "sequence":
      return node.items.length > 0 && isAnchored(node.items[0])
    case "choice":
      return node.items.every(isAnchored)
    default:
      return false
  }
}
