// Rules for a line that goes on with the statement before it.
import { hasSign, type SignJoint } from "./joints.js"
import type { Line, IndentRule } from "./line.js"
import type { Row } from "./rows.js"
import { expressionStart, itemStart, statementStart, walkBack } from "./statements.js"

/** A line such as `else` lines up with the nearest owner in its statement that has no such clause yet. */
export const clause: IndentRule = ({ enclosure, row, layout }) => {
  const joint = enclosure.jointOf(row)
  if (joint?.type === "clause" && joint.header) return enclosure.placeOf(joint.header)
  const rule = layout.clauses?.find(rule => row.code.starts(rule.before))
  if (!rule || !joint) return undefined
  let limit = Infinity
  for (let at = row.previous; at; at = enclosure.jointOf(at) && at.previous) {
    const column = enclosure.columnOf(at)
    if (column < limit && at.code.starts(rule.of)) return enclosure.placeOf(at)
    if (at.code.starts(rule.before)) limit = Math.min(limit, column)
  }
  return undefined
}

/** The opener of a statement's body, on a line of its own, lines up with the statement. */
export const bodyOpener: IndentRule = ({ reader, enclosure, row, first }) => {
  const joint = enclosure.jointOf(row)
  const block = joint && first !== undefined ? reader.blockAround(first + 1) : undefined
  if (!joint || block?.rule.from !== "statement" || block.opened.from !== first) return undefined
  const previous = row.previous!
  if (joint.type === "item") {
    // A list that belongs to the statement's head, as Rust's `where` does, may end with a separator.
    const list = walkBack(
      enclosure,
      previous,
      (joint, row) => !hasSign(joint, "list") && enclosure.standsIn(row),
    )
    return hasSign(enclosure.jointOf(list), "list")
      ? enclosure.placeOf(expressionStart(enclosure, list))
      : undefined
  }
  const isBody = joint.type === "body" || joint.type === "rest" || hasSign(joint, "value")
  return isBody ? enclosure.placeOf(expressionStart(enclosure, previous)) : undefined
}

/** The body of a header such as `if (a)` goes one unit in from it. */
export const body: IndentRule = ({ enclosure, row, unit }) =>
  enclosure.jointOf(row)?.type === "body"
    ? enclosure.placeOf(expressionStart(enclosure, row.previous!)) + unit
    : undefined

/** A continued line that its writer has put under a token of the line above stays there. */
export const alignedByHand: IndentRule = ({ reader, enclosure, row, own, isNew, first }) => {
  const type = enclosure.jointOf(row)?.type
  if (isNew || first === undefined || (type !== "sign" && type !== "item")) return undefined
  const { from } = row.previous!
  const line = reader.doc.lineAt(from)
  const at = line.from + own
  if (own <= enclosure.codeColumnOf(row.previous!) || at >= line.to || reader.columns.column(at, -1) !== own)
    return undefined
  const [before, above] = reader.doc.sliceString(at - 1, at + 1)
  const isUnderToken =
    before === " " ? above !== " " : /\W/.test(above) && above === reader.doc.sliceString(first, first + 1)
  return isUnderToken ? own : undefined
}

/** A line that a sign continues goes in from the sign's first operand. */
export const continuation: IndentRule = line => {
  const { enclosure, row, unit } = line
  const sign = enclosure.jointOf(row)
  if (sign?.type !== "sign") return undefined
  if (row.previous!.code.text === sign.after) return enclosure.columnOf(row.previous!) + unit
  const operand = walkBack(enclosure, row.previous!, other => other.type === "sign" && other.rank > sign.rank)
  if (sign.indent === "value") return valueColumn(line, sign, operand)
  const before = enclosure.jointOf(operand)
  const followsSameSign =
    (before?.type === "sign" && before.rank === sign.rank) ||
    // The first member of a union may have its sign too.
    (hasSign(before, "value") && operand.code.starts(line.layout.continuations![sign.rank].before) > 0)
  const isFlush = sign.indent === "flush" && operand.isTall
  if (followsSameSign || isFlush || sign.indent === "none") return enclosure.columnOf(operand)
  return enclosure.codeColumnOf(operand) + (sign.indent === "shared" && startsValue(line, operand) ? 0 : unit)
}

function valueColumn({ enclosure, row, unit }: Line, sign: SignJoint, operand: Row): number {
  // In `f((a) =>` the value is the body of the call, and is not lined up with its arguments.
  if (operand.hangs && sign.after) return enclosure.anchor + unit
  // The links of a chain such as `a =`, `b =` line up, and only the last value goes further in.
  const before = enclosure.jointOf(operand)
  const isLink = sign.after && hasSign(before, "value") && row.code.ends([sign.after])
  return enclosure.columnOf(operand) + (isLink ? 0 : unit)
}

/** Whether a row is the first of a value, or of parentheses that stand apart from any name, unlike a call's. */
function startsValue({ enclosure, reader }: Line, row: Row): boolean {
  if (row.previous) return hasSign(enclosure.jointOf(row), "value")
  if (row.hangs) return enclosure.alignment !== undefined
  return /(?<![\p{L}\p{N}_$)\]>.])\($/u.test(reader.doc.sliceString(enclosure.floor - 2, enclosure.floor))
}

/** An item lines up with the one before it. */
export const item: IndentRule = ({ enclosure, row, layout, unit }) => {
  if (enclosure.jointOf(row)?.type !== "item") return undefined
  const start = itemStart(enclosure, row.previous!)
  if (hasSign(enclosure.jointOf(start), "list")) return enclosure.codeColumnOf(start)
  // Brackets that align hold one list, and no statements.
  const isStatement =
    enclosure.jointOf(start)?.type !== "item" && !["align", "inline"].includes(enclosure.rule?.indent ?? "")
  const startsList =
    enclosure.labelOf(start) || (isStatement && layout.statements?.some(rule => start.code.starts(rule.list)))
  return enclosure.placeOf(start) + (startsList && !start.hangs ? unit : 0)
}

/** The rest of a statement that lacks its end may stand anywhere but to the left of it. */
export const unfinished: IndentRule = ({ enclosure, row, own, isNew, first }) => {
  if (enclosure.jointOf(row)?.type !== "rest") return undefined
  if (isNew || first === undefined) return enclosure.placeOf(row.previous!)
  return Math.max(own, enclosure.placeOf(statementStart(enclosure, row.previous!)))
}
