// Rules for a line that goes on with the statement before it.
import { hasSign, type SignJoint } from "./joints.js"
import type { Line, Rule } from "./line.js"
import type { Row } from "./rows.js"
import { expressionStart, itemStart, statementStart, walkBack } from "./statements.js"

/** A line such as `else` lines up with the nearest owner in its statement that has no such clause yet. */
export const clause: Rule = ({ scope, row, layout }) => {
  const rule = layout.clauses?.find(rule => row.code.starts(rule.before))
  if (!rule || !scope.jointOf(row)) return undefined
  let limit = Infinity
  for (let at = row.previous; at; at = scope.jointOf(at) && at.previous) {
    const column = scope.columnOf(at)
    if (column < limit && at.code.starts(rule.of)) return scope.placeOf(at)
    if (at.code.starts(rule.before)) limit = Math.min(limit, column)
  }
  return undefined
}

/** The opener of a statement's body, on a line of its own, lines up with the statement. */
export const bodyOpener: Rule = ({ reader, scope, row, first }) => {
  const joint = scope.jointOf(row)
  const block = joint && first !== undefined ? reader.blockAround(first + 1) : undefined
  if (!joint || block?.rule.from !== "statement" || block.opened.from !== first) return undefined
  const previous = row.previous!
  if (joint.type === "item") {
    // A list that belongs to the statement's head, as Rust's `where` does, may end with a separator.
    const list = walkBack(scope, previous, (joint, row) => !hasSign(joint, "list") && scope.standsIn(row))
    return hasSign(scope.jointOf(list), "list") ? scope.placeOf(expressionStart(scope, list)) : undefined
  }
  const isBody = joint.type === "body" || joint.type === "rest" || hasSign(joint, "value")
  return isBody ? scope.placeOf(expressionStart(scope, previous)) : undefined
}

/** The body of a header such as `if (a)` goes one unit in from it. */
export const body: Rule = ({ scope, row, unit }) =>
  scope.jointOf(row)?.type === "body"
    ? scope.placeOf(expressionStart(scope, row.previous!)) + unit
    : undefined

/** A continued line that its writer has put under a token of the line above stays there. */
export const alignedByHand: Rule = ({ reader, scope, row, own, isNew, first }) => {
  const type = scope.jointOf(row)?.type
  if (isNew || first === undefined || (type !== "sign" && type !== "item")) return undefined
  const { from } = row.previous!
  const line = reader.doc.lineAt(from)
  const at = line.from + own
  if (own <= scope.codeColumnOf(row.previous!) || at >= line.to || reader.columns.column(at, -1) !== own)
    return undefined
  const [before, above] = reader.doc.sliceString(at - 1, at + 1)
  const isUnderToken =
    before === " " ? above !== " " : /\W/.test(above) && above === reader.doc.sliceString(first, first + 1)
  return isUnderToken ? own : undefined
}

/** A line that a sign continues goes in from the sign's first operand. */
export const continuation: Rule = line => {
  const { scope, row, unit } = line
  const sign = scope.jointOf(row)
  if (sign?.type !== "sign") return undefined
  if (row.previous!.code.text === sign.after) return scope.columnOf(row.previous!) + unit
  const operand = walkBack(scope, row.previous!, other => other.type === "sign" && other.rank > sign.rank)
  if (sign.indent === "value") return valueColumn(line, sign, operand)
  const before = scope.jointOf(operand)
  const followsSameSign =
    (before?.type === "sign" && before.rank === sign.rank) ||
    // The first member of a union may have its sign too.
    (hasSign(before, "value") && operand.code.starts(line.layout.continuations![sign.rank].before) > 0)
  const isFlush = sign.indent === "flush" && operand.isTall
  if (followsSameSign || isFlush || sign.indent === "none") return scope.columnOf(operand)
  return scope.codeColumnOf(operand) + (sign.indent === "shared" && startsValue(line, operand) ? 0 : unit)
}

function valueColumn({ scope, row, unit }: Line, sign: SignJoint, operand: Row): number {
  // In `f((a) =>` the value is the body of the call, and is not lined up with its arguments.
  if (operand.hangs && sign.after) return scope.anchor + unit
  // The links of a chain such as `a =`, `b =` line up, and only the last value goes further in.
  const before = scope.jointOf(operand)
  const isLink = sign.after && hasSign(before, "value") && row.code.ends([sign.after])
  return scope.columnOf(operand) + (isLink ? 0 : unit)
}

/** Whether a row is the first of a value, or of parentheses that stand apart from any name, unlike a call's. */
function startsValue({ scope, reader }: Line, row: Row): boolean {
  if (row.previous) return hasSign(scope.jointOf(row), "value")
  if (row.hangs) return scope.alignment !== undefined
  return /(?<![\p{L}\p{N}_$)\]>.])\($/u.test(reader.doc.sliceString(scope.floor - 2, scope.floor))
}

/** An item lines up with the one before it. */
export const item: Rule = ({ scope, row, layout, unit }) => {
  if (scope.jointOf(row)?.type !== "item") return undefined
  const start = itemStart(scope, row.previous!)
  if (hasSign(scope.jointOf(start), "list")) return scope.codeColumnOf(start)
  // Brackets that align hold one list, and no statements.
  const isStatement =
    scope.jointOf(start)?.type !== "item" && !["align", "inline"].includes(scope.rule?.indent ?? "")
  const startsList =
    scope.labelOf(start) || (isStatement && layout.statements?.some(rule => start.code.starts(rule.list)))
  return scope.placeOf(start) + (startsList && !start.hangs ? unit : 0)
}

/** The rest of a statement that lacks its end may stand anywhere but to the left of it. */
export const unfinished: Rule = ({ scope, row, own, isNew, first }) => {
  if (scope.jointOf(row)?.type !== "rest") return undefined
  if (isNew || first === undefined) return scope.placeOf(row.previous!)
  return Math.max(own, scope.placeOf(statementStart(scope, row.previous!)))
}
