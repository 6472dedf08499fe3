// Works out where a line belongs, from its language's `Layout`. It needs runs, and no editor or DOM.
//
// The code before the line is read backwards in rows (rows.ts), within the block around it (enclosure.ts). Joints tie
// rows into statements (joints.ts, statements.ts). The rules below are tried in order, until one has an answer.
// An aside is a line that stands apart from the statements around it, such as a directive.
import type { DocumentRuns } from "../document-runs.js"
import { Budget } from "../scan/budget.js"
import {
  alignedByHand,
  body,
  bodyOpener,
  clause,
  continuation,
  item,
  unfinished,
} from "./continuation-rules.js"
import { directive } from "./directive-rule.js"
import { type Line, lineAt, type IndentRule } from "./line.js"
import { isLiteralAt } from "./mask.js"
import { offside } from "./offside-rules.js"
import { closer, insideLiteral, verbatim } from "./outer-rules.js"
import { type Columns, Reader } from "./reader.js"
import { label, statement, stepOut, target } from "./statement-rules.js"

/** What a question may scan, when its line is not on screen. */
const SCAN_BUDGET = 1 << 16
/** How far before the line the text is scanned then. */
const SCAN_BEFORE = 4096
/** How many lines below a comment the code is looked for that it is about. */
const COMMENT_LINES = 30

const aside: IndentRule = line => directive(line, indentationAt)

/** A comment that stands under one at the end of the line above goes on with that. */
const trailingComment: IndentRule = ({ reader, pos, isNew, text, first, own }) => {
  if (isNew || first !== undefined || !text.trim() || pos === 0) return undefined
  const above = reader.doc.lineAt(pos - 1)
  const start = above.from + Math.min(own, above.length)
  const isUnder = own > 0 && reader.columns.column(start, -1) === own && isLiteralAt(reader.runs, start)
  return isUnder && !isLiteralAt(reader.runs, start - 1) && !reader.code(start, above.to).trim()
    ? own
    : undefined
}

/** A comment may stand level with the code below it, even where that is a label or continues a statement. */
const comment: IndentRule = ({ reader, pos, isNew, text, first, own }) => {
  if (isNew || first !== undefined || !text.trim()) return undefined
  let line = reader.doc.lineAt(pos)
  for (let i = 0; i < COMMENT_LINES && line.to < reader.doc.length; i++) {
    line = reader.doc.lineAt(line.to + 1)
    if (!reader.code(line.from, line.to).trim()) continue
    const next = lineAt(reader, line.from)
    const isLevel = next.own === own && next.first !== undefined && closer(next) === undefined
    return isLevel && aside(next) === undefined && columnOf(next) === own ? own : undefined
  }
  return undefined
}

const rules: readonly IndentRule[] = [
  insideLiteral,
  aside,
  closer,
  verbatim,
  offside,
  trailingComment,
  comment,
  label,
  clause,
  bodyOpener,
  body,
  alignedByHand,
  continuation,
  item,
  unfinished,
  stepOut,
  target,
  statement,
]

function columnOf(line: Line): number | null {
  for (const rule of rules) {
    const column = rule(line)
    if (column !== undefined) return column
  }
  return null
}

/**
 * The column of the line that starts at `pos`, or `null` to leave it as it is. That is also the answer where a
 * statement is too long to read, so a question costs no more in a long document than in a short one.
 */
export function indentationAt(runs: DocumentRuns, pos: number, columns: Columns): number | null {
  const to = Math.min(runs.doc.lineAt(pos).to + 1, pos + SCAN_BEFORE)
  runs.color({ from: Math.max(0, pos - SCAN_BEFORE), to }, new Budget(SCAN_BUDGET))
  const reader = new Reader(runs, columns)
  const column = columnOf(lineAt(reader, pos))
  return reader.spent ? null : column
}
