import { type StepBudget, GAVE_UP, NO_MATCH, parseRegExp, Pattern } from "../../match/backtrack/index.js"
import type { Node } from "../../match/backtrack/syntax.js"
import { LOOK_BEHIND } from "../../module/scan.js"
import type { Span } from "../../module/span.js"
import { isCaret, startsWithLookBehind, withoutLeadingCarets } from "./look-behind.js"

/** A rule's regex, matched as Bespin does: against the rest of the line, and for its length only. */
export class RulePattern {
  /** The number of captures. */
  readonly groups: number
  readonly ignoreCase: boolean
  /** More steps than an ordinary attempt takes. A long list of alternatives needs a few for each. */
  readonly freeSteps: number

  /** The last attempt depends on the text before this offset. */
  readTo = 0
  /** The steps that the last attempt took. */
  steps = 0

  private readonly pattern: Pattern
  private readonly looksBehind: boolean
  /** The regex matches only at the current column, and is not sought further along. */
  private readonly anchored: boolean

  constructor(
    readonly source: string,
    flags: string,
  ) {
    const syntax = parseRegExp(source, flags.replace(/[dgy]/g, ""))
    this.looksBehind = startsWithLookBehind(syntax.root)
    this.anchored = this.looksBehind || flags.includes("y") || isAnchored(syntax.root)
    if (this.looksBehind) syntax.root.body = withoutLeadingCarets(syntax.root.body)
    this.pattern = new Pattern(syntax)
    this.groups = syntax.groups.length
    this.ignoreCase = flags.includes("i")
    this.freeSteps = 512 + 2 * source.length
  }

  /** False if the rule cannot apply where the text goes on with this character. */
  canStartWith(code: number): boolean {
    return !this.anchored || this.pattern.mayStartWith(code)
  }

  /** The length of the first match in `from` to `to`, or `NO_MATCH`, or `GAVE_UP`. */
  match(text: string, from: number, to: number, budget: StepBudget): number {
    const { pattern } = this
    const start = this.looksBehind ? visibleLineStart(text, from) : from
    let at = from
    let end = pattern.match(text, at, start, to, budget)
    this.readTo = pattern.read
    this.steps = pattern.steps
    while (end === NO_MATCH && !this.anchored && at < to) {
      if (this.steps > budget.most) return GAVE_UP
      at++
      end = pattern.match(text, at, start, to, budget)
      this.readTo = Math.max(this.readTo, pattern.read, at + 1)
      this.steps += pattern.steps + 1
    }
    return end < 0 ? end : end - at
  }

  /** Where a capture of the last match lies. */
  capture(group: number): Span | undefined {
    return this.pattern.group(group)
  }
}

/** The start of the line at `pos`, or as far back in it as a scanner may look. */
function visibleLineStart(text: string, pos: number): number {
  const furthest = Math.max(0, pos - LOOK_BEHIND)
  let start = pos
  while (start > furthest && text.charCodeAt(start - 1) !== 10) start--
  return start
}

/** Whether every way through a node starts with `^`. */
function isAnchored(node: Node): boolean {
  switch (node.type) {
    case "group":
      return isAnchored(node.body)
    case "sequence":
      return node.items.length > 0 && isAnchored(node.items[0])
    case "choice":
      return node.items.every(isAnchored)
    default:
      return isCaret(node)
  }
}
