// How a row is tied to the row before it, and so where statements start.
import type { ContinuationLayout, LabelLayout } from "../../module/layout.js"
import { cached } from "../../util/cache.js"
import type { Row } from "./rows.js"

/**
 * A row can be the `"body"` of a header, a `"clause"` such as `else`, the next `"item"` after a separator, or the
 * `"rest"` of a statement that lacks its end. Or a sign continues the statement: then `rank` says how tightly.
 */
export type Joint =
  | { readonly type: "body" | "clause" | "item" | "rest" }
  | { readonly type: "sign"; readonly rank: number; readonly indent: ContinuationLayout["indent"] }

/** Tells which sort of label a row is, if it is one. That depends on its block. */
export type LabelFinder = (row: Row) => LabelLayout | undefined

const joints = /* @__PURE__ */ new WeakMap<Row, Joint | null>()

/** How a row goes on from the one before it. It has no joint if it starts a statement. */
export function jointOf(row: Row, labelOf: LabelFinder): Joint | undefined {
  return cached(joints, row, () => findJoint(row, labelOf) ?? null) ?? undefined
}

function findJoint(row: Row, labelOf: LabelFinder): Joint | undefined {
  const { previous, layout } = row
  if (previous?.layout !== layout || labelOf(row)) return undefined
  const { statements = [], continuations = [], clauses = [], steps = [] } = layout
  const label = labelOf(previous)
  if (previous.code.ends(label?.end)) return undefined

  const ending = endingOf(previous)
  if (ending && ending !== "end") return ending
  // A closed block can end a statement, but need not: `Point { x, y }` may be followed by `.into()`.
  const isOver = ending === "end" && !/[)\]}]$/.test(previous.code.text)
  const rank = isOver ? -1 : indexOfLongest(continuations.map(rule => row.code.starts(rule.before)))
  if (rank >= 0) return { type: "sign", rank, indent: continuations[rank].indent }
  if (clauses.some(rule => row.code.starts(rule.before))) return { type: "clause" }
  const stepped = steps.some(rule => previous.code.ends(rule.after) || row.code.starts(rule.before))
  return !ending && !label && !stepped && statements.some(rule => rule.strict) ? { type: "rest" } : undefined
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
  continuations.forEach(({ after, indent }, rank) =>
    consider(code.ends(after), { type: "sign", rank, indent }),
  )
  return found
}

function indexOfLongest(lengths: readonly number[]): number {
  const longest = Math.max(0, ...lengths)
  return longest ? lengths.indexOf(longest) : -1
}

export function hasSign(joint: Joint | undefined, indent: ContinuationLayout["indent"]): boolean {
  return joint?.type === "sign" && joint.indent === indent
}
