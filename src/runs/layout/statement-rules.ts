// Rules that place a line by the statements before it in its block.
import { layoutOfBlock } from "./block-window.js"
import { hasSign } from "./joints.js"
import type { Line, Rule } from "./line.js"
import { Code } from "./phrases.js"
import { type Row, rowEndingAt } from "./rows.js"

/** How many lines at the start of a block are searched for its first label. */
const FIRST_LINES = 20

/** A label lines up with the first one of its block, whose place the language gives. */
export const label: Rule = line => {
  const { scope, row, unit, own } = line
  const rule = scope.labelOf(row)
  if (!rule) return undefined
  const first = firstRow(line)
  if (first && scope.labelOf(first) === rule) return scope.columnOf(first)
  const isLevel =
    (rule.indent ?? "none") === "none" ||
    (rule.indent === "optional" && own === scope.anchor && hasIndentedBody(line))
  return scope.anchor + (isLevel ? 0 : unit)
}

/** Whether one of the next lines stands further in, which tells laid-out code from code that has no indentation. */
function hasIndentedBody({ reader, pos, own, isNew }: Line): boolean {
  const { number } = reader.doc.lineAt(pos)
  const below = reader.doc.iterLines(number + 1, Math.min(number + FIRST_LINES, reader.doc.lines) + 1)
  return (
    !isNew && [...below].some(text => reader.columns.countColumn(text, Math.max(0, text.search(/\S/))) > own)
  )
}

/** The first line of code below the opener of a line's block, if that comes before the line. */
function firstRow({ reader, scope, pos }: Line): Row | undefined {
  let line = reader.doc.lineAt(scope.floor)
  for (let i = 0; i < FIRST_LINES && line.to + 1 < pos; i++) {
    line = reader.doc.lineAt(line.to + 1)
    const to = Math.min(line.to, pos)
    if (reader.code(line.from, to).trim()) return rowEndingAt(reader, scope.floor, to)
  }
  return undefined
}

/** A line such as `else` lines up with the nearest owner in its statement that has no such clause yet. */
export const clause: Rule = ({ scope, row, layout }) => {
  const rule = layout.clauses?.find(rule => row.code.starts(rule.before))
  if (!rule || !scope.jointOf(row)) return undefined
  let limit = Infinity
  for (let at = row.previous; at; at = scope.jointOf(at) && at.previous) {
    const column = scope.columnOf(at)
    if (column < limit && at.code.starts(rule.of)) return column
    if (at.code.starts(rule.before)) limit = Math.min(limit, column)
  }
  return undefined
}

/** The opener of a statement's body, on a line of its own, lines up with the statement. */
export const bodyOpener: Rule = ({ reader, scope, row, first }) => {
  const joint = scope.jointOf(row)
  if (!joint || first === undefined) return undefined
  const { opened } = reader.blockAround(first + 1) ?? {}
  if (opened?.from !== first || layoutOfBlock(reader.runs, opened)!.from !== "statement") return undefined
  const previous = row.previous!
  const endsList = joint.type === "item" && hasSign(scope.jointOf(scope.itemStart(previous)), "list")
  const isBody = joint.type === "body" || joint.type === "rest" || hasSign(joint, "value") || endsList
  return isBody ? statementColumn(scope, scope.expressionStart(previous)) : undefined
}

/** The body of a header such as `if (a)` goes one unit in from it. */
export const body: Rule = ({ scope, row, unit }) => {
  if (scope.jointOf(row)?.type !== "body") return undefined
  return statementColumn(scope, scope.expressionStart(row.previous!)) + unit
}

/** A line that a sign continues goes in from the sign's first operand. */
export const continuation: Rule = ({ scope, row, unit }) => {
  const joint = scope.jointOf(row)
  if (joint?.type !== "sign") return undefined
  const operand = scope.walkBack(row.previous!, other => other.type === "sign" && other.rank > joint.rank)
  const before = scope.jointOf(operand)
  if (joint.indent === "value") return scope.columnOf(operand) + unit
  if (joint.indent === "none" || (before?.type === "sign" && before.rank === joint.rank))
    return scope.columnOf(operand)
  const startsValue = operand.previous
    ? hasSign(before, "value")
    : scope.isGrouping && (!operand.hangs || scope.alignment !== undefined)
  return scope.codeColumnOf(operand) + (joint.indent === "shared" && startsValue ? 0 : unit)
}

/** An item lines up with the one before it. */
export const item: Rule = ({ scope, row, layout, unit }) => {
  if (scope.jointOf(row)?.type !== "item") return undefined
  const start = scope.itemStart(row.previous!)
  if (hasSign(scope.jointOf(start), "list")) return scope.codeColumnOf(start)
  const startsList = scope.labelOf(start) || layout.statements?.some(rule => start.code.starts(rule.list))
  return startsList && !start.hangs ? scope.columnOf(start) + unit : statementColumn(scope, start)
}

/** The rest of a statement that lacks its end may stand anywhere but to the left of it. */
export const unfinished: Rule = ({ scope, row, own, isNew, first }) => {
  if (scope.jointOf(row)?.type !== "rest") return undefined
  if (isNew || first === undefined) return statementColumn(scope, row.previous!)
  return Math.max(own, statementColumn(scope, scope.statementStart(row.previous!)))
}

/** A statement lines up with the one before it. The first goes in from the statement that opened the block. */
export const statement: Rule = line => {
  const { scope, row, layout, unit, own, isNew, first, text } = line
  const { previous } = row
  // Only comments come before. The text may be a fence, and start anywhere in the editor's line.
  if (!previous && !scope.opened)
    return isNew ? scope.columnOf(rowEndingAt(line.reader, 0, line.pos)) : line.reader.columns.column(0)
  const mayBeLevel = !isNew && text.trim() && own === scope.anchor && scope.headHas(scope.rule?.optional)
  if (!previous && mayBeLevel) return own

  const column = previous ? columnAfter(line, previous) : scope.start
  const code = new Code(row.code.text, layout.ignoreCase)
  if (
    !layout.steps?.some(rule => code.starts(rule.before)) &&
    !layout.patterns?.decreaseIndentPattern?.test(text)
  ) {
    const isTarget = layout.asides?.some(rule => code.is(rule.line))
    return !isTarget ? column : own || isNew || first === undefined ? Math.max(0, column - unit) : 0
  }
  // No step leads out of brackets.
  const inBrackets = scope.opened && /[([{]/.test(line.reader.doc.sliceString(scope.floor - 1, scope.floor))
  return Math.max(inBrackets ? Math.min(column, scope.start) : 0, column - unit)
}

function columnAfter(line: Line, previous: Row): number {
  const { scope, unit } = line
  if (stepsIn(line, previous))
    return previous.hangs ? scope.start : scope.columnOf(scope.expressionStart(previous)) + unit
  const start = scope.statementStart(previous)
  return scope.labelOf(start) && !start.hangs ? scope.columnOf(start) + unit : statementColumn(scope, start)
}

function stepsIn({ layout, reader, row }: Line, previous: Row): boolean {
  if (previous.layout !== row.layout) return false
  const code = new Code(previous.code.text, layout.ignoreCase)
  // A language without a layout lists its labels among the words that outdent.
  const isLabel = (before: readonly string[] | undefined): boolean =>
    layout !== row.layout && code.starts(before) > 0 && code.text.endsWith(":")
  if (layout.steps?.some(rule => code.ends(rule.after) || isLabel(rule.before))) return true
  const { from, to } = reader.doc.lineAt(previous.to)
  return !!layout.patterns?.increaseIndentPattern?.test(reader.doc.sliceString(from, Math.min(to, row.from)))
}

/** Where a statement would stand that took the place of this row. */
function statementColumn(scope: Line["scope"], row: Row): number {
  return row.hangs ? scope.start : scope.columnOf(row)
}
