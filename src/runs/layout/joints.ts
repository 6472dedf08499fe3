// How a row is tied to the row before it.
import type { ContinuationLayout, LabelLayout } from "../../module/layout.js"
import type { Row } from "./rows.js"

/** A sign such as `+` continues the statement. */
export interface SignJoint {
  readonly type: "sign"
  /** The index of its rule. A higher one binds tighter. */
  readonly rank: number
  readonly indent: ContinuationLayout["indent"]
  /** The sign, if it ends the row before and does not start this one. */
  readonly after?: string
}

/**
 * Otherwise a row can be the `"body"` of a header, a `"clause"` such as `else`, the next `"item"` after a separator,
 * or the `"rest"` of a statement that lacks its end.
 */
export type Joint = SignJoint | ClauseJoint | { readonly type: "body" | "item" | "rest" }

interface ClauseJoint {
  readonly type: "clause"
  /** For the `until` of a body: the row that the body belongs to. */
  readonly header?: Row
}

type LabelOf = (row: Row) => LabelLayout | undefined

/** How many rows above a `while` its `do` is looked for. */
const MAX_BODY_ROWS = 30

/** How a row goes on from the one before it. It has no joint if it starts a statement. */
export function findJoint(row: Row, labelOf: LabelOf): Joint | undefined {
  const header = headerEndedBy(row, labelOf)
  if (header) return { type: "clause", header }
  const joint = jointByPhrases(row, labelOf)
  return joint?.type === "body" && headerEndedBy(row.previous!, labelOf) ? undefined : joint
}

/** The row of the `do` that a `while` ends. A `while` that has none starts a loop. */
function headerEndedBy(row: Row, labelOf: LabelOf): Row | undefined {
  const rule = row.layout.bodies?.find(rule => row.code.starts(rule.until))
  if (!rule || jointByPhrases(row, labelOf)?.type === "body") return undefined
  let unanswered = 1
  for (let at = row.previous, rows = 0; at && rows < MAX_BODY_ROWS; at = at.previous, rows++) {
    const joint = jointByPhrases(at, labelOf)
    const isLoop = joint?.type === "body" && at.code.starts(rule.until)
    const mayAnswer = !isLoop && at.code.has(rule.until)
    if (mayAnswer) unanswered++
    if (at.code.has(rule.after)) unanswered--
    if (unanswered === 0) return at
    if (!joint && !mayAnswer) break
  }
  return undefined
}

function jointByPhrases(row: Row, labelOf: LabelOf): Joint | undefined {
  const { previous, layout } = row
  if (previous?.layout !== layout || labelOf(row)) return undefined
  const { statements = [], continuations = [], clauses = [], steps = [] } = layout
  const label = labelOf(previous)
  const isStep = steps.some(rule => previous.code.ends(rule.after) || row.code.starts(rule.before))
  if (isStep || previous.code.ends(label?.end)) return undefined

  const ending = endingOf(previous)
  if (ending && ending !== "end") return ending
  // A closed block can end a statement, but need not: `Point { x, y }` may be followed by `.into()`.
  const isOver = ending === "end" && !previous.endsInBlock
  let rank = isOver ? -1 : indexOfLongest(continuations.map(rule => row.code.starts(rule.before)))
  const clause = clauses.find(rule => row.code.starts(rule.before))
  // One sign can have both uses: in C++ a `:` starts a list of initializers, unless it answers a `?`.
  if (continuations[rank]?.indent === "list" && previous.code.has(clause?.of))
    rank = continuations.findIndex(rule => rule.before?.some(sign => clause?.of?.includes(sign)))
  if (rank >= 0) return { type: "sign", rank, indent: continuations[rank].indent }
  if (clause) return { type: "clause" }
  return !ending && !label && statements.some(rule => rule.strict) ? { type: "rest" } : undefined
}

/** What the end of a row says about the next. The longest phrase wins, so `{}while()` can overrule `while()`. */
function endingOf({ code, layout, reader, to }: Row): Joint | "end" | undefined {
  const { statements = [], bodies = [], continuations = [], patterns } = layout
  if (patterns?.indentNextLinePattern) {
    const { text } = reader.doc.lineAt(to)
    if (patterns.indentNextLinePattern.test(text) && !patterns.increaseIndentPattern?.test(text))
      return { type: "body" }
  }
  let found: Joint | "end" | undefined
  let longest = 0
  const consider = (length: number, ending: Joint | "end"): void => {
    if (length <= longest) return
    longest = length
    found = ending
  }
  for (const { end, separator } of statements) {
    consider(code.ends(end), "end")
    consider(code.ends(separator), { type: "item" })
  }
  for (const { after } of bodies) consider(code.ends(after), { type: "body" })
  for (const [rank, { after, indent }] of continuations.entries()) {
    const length = code.ends(after)
    if (length) consider(length, { type: "sign", rank, indent, after: code.text.slice(-length) })
  }
  return found
}

function indexOfLongest(lengths: readonly number[]): number {
  const longest = Math.max(0, ...lengths)
  return longest ? lengths.indexOf(longest) : -1
}

export function hasSign(joint: Joint | undefined, indent: ContinuationLayout["indent"]): joint is SignJoint {
  return joint?.type === "sign" && joint.indent === indent
}
