// Rules for a line that starts a statement.
import type { Line, IndentRule } from "./line.js"
import { Code } from "./phrases.js"
import type { Reader } from "./reader.js"
import { asideStart, type Row, rowEndingAt } from "./rows.js"
import { expressionStart, statementStart } from "./statements.js"

/** How many lines below a label show whether its code is indented. */
const BODY_LINES = 8

/** How far back a comment is looked for. */
const LOOK_BACK = 2000

/** A label lines up with the first one of its block, whose place the language gives. */
export const label: IndentRule = line => {
  const { enclosure, row, unit, own } = line
  const rule = enclosure.labelOf(row)
  if (!rule) return undefined
  const first = enclosure.firstRow
  if (first && enclosure.labelOf(first) === rule) return enclosure.placeOf(first)
  const { indent = "none" } = rule
  const staysLevel =
    indent === "optional" && own === enclosure.anchor && !line.isNew && (own > 0 || hasIndentedBody(line))
  return enclosure.anchor + (indent === "none" || staysLevel ? 0 : unit)
}

/** Whether one of the next lines stands further in, which tells laid-out code from code that has no indentation. */
function hasIndentedBody({ reader: { doc, columns }, pos, own }: Line): boolean {
  const { number } = doc.lineAt(pos)
  if (number === doc.lines) return false
  const below = doc.iterLines(number + 1, Math.min(number + BODY_LINES, doc.lines) + 1)
  return [...below].some(text => columns.countColumn(text, Math.max(0, text.search(/\S/))) > own)
}

/** A line that starts with a step out goes one unit back, but not out of its brackets. */
export const stepOut: IndentRule = line => {
  const { reader, enclosure, row, layout, text, unit } = line
  const code = new Code(row.code.text, layout.ignoreCase)
  const stepsOut = layout.steps?.some(rule => code.starts(rule.before))
  if (!stepsOut && !layout.patterns?.decreaseIndentPattern?.test(text)) return undefined
  const column = statement(line)
  const inBrackets = /[([{]/.test(reader.doc.sliceString(enclosure.floor - 1, enclosure.floor))
  return Math.max(column - unit, inBrackets ? Math.min(column, enclosure.start) : 0)
}

/** The target of a jump goes one unit back, unless its writer has put it at the margin. */
export const target: IndentRule = line => {
  const { row, layout, own, isNew, unit } = line
  if (!layout.asides?.some(rule => row.code.is(rule.line))) return undefined
  return own === 0 && !isNew ? 0 : Math.max(0, statement(line) - unit)
}

/** A statement lines up with the one before it. The first goes in from the statement that opened the block. */
export function statement(line: Line): number {
  const { enclosure, row, unit } = line
  const { previous } = row
  const comment = line.layout === row.layout ? undefined : commentAbove(line)
  if (comment !== undefined) return comment
  if (!previous) return firstStatement(line)
  if (stepsIn(line, previous))
    return previous.hangs ? enclosure.start : enclosure.columnOf(expressionStart(enclosure, previous)) + unit
  const start = statementStart(enclosure, previous)
  return enclosure.placeOf(start) + (enclosure.labelOf(start) && !start.hangs ? unit : 0)
}

/**
 * The column of a comment that has the line above to itself. Without a layout the statements are not known, and
 * such a comment is the better guide, unless it stands at the margin among indented code.
 */
function commentAbove({ reader, enclosure, row, pos }: Line): number | undefined {
  const { previous } = row
  const codeEnd = previous?.to ?? enclosure.floor
  const from = Math.max(codeEnd, pos - LOOK_BACK)
  const end = from + reader.doc.sliceString(from, pos).trimEnd().length
  if (end === from) return undefined
  const comment = rowEndingAt(reader, enclosure.floor, end)
  if (comment.from <= codeEnd) return undefined
  const column = enclosure.columnOf(comment)
  return column > 0 || !previous ? column : undefined
}

function firstStatement({ reader, enclosure, pos, isNew, own, text }: Line): number {
  if (!enclosure.rule) return isNew ? firstAtTop(reader, pos) : reader.columns.column(0)
  const staysLevel =
    !isNew && text.trim() && own === enclosure.anchor && enclosure.headHas(enclosure.rule.optional)
  return staysLevel ? own : enclosure.start
}

/** Only comments and asides come before. The new line goes under the start of the one that Enter ends. */
function firstAtTop(reader: Reader, pos: number): number {
  const { from } = reader.doc.lineAt(pos)
  return reader.indentAt(asideStart(reader, from, reader.code(from, pos)) ?? rowEndingAt(reader, 0, pos).from)
}

function stepsIn({ layout, reader, row }: Line, previous: Row): boolean {
  if (previous.layout !== row.layout) return false
  const code = new Code(previous.code.text, layout.ignoreCase)
  // A language without a layout lists its labels among the words that outdent.
  const mayBeLabel = layout !== row.layout && code.text.endsWith(":")
  if (layout.steps?.some(rule => code.ends(rule.after) || (mayBeLabel && code.starts(rule.before))))
    return true
  const { from, to } = reader.doc.lineAt(previous.to)
  return !!layout.patterns?.increaseIndentPattern?.test(reader.doc.sliceString(from, Math.min(to, row.from)))
}
