// Rules for languages in which indentation is syntax. A line that has code moves only where it cannot be right.
import type { Layout, Phrases } from "../../module/layout.js"
import type { Line, IndentRule } from "./line.js"
import { Code } from "./phrases.js"
import { condensed, type Row } from "./rows.js"
import { walkBack } from "./statements.js"

/** Whether the offside rules hold for a line. Inside brackets and in a continued statement they do not. */
function isOffside({ layout, enclosure, row }: Line): boolean {
  const inBrackets = enclosure.opened && enclosure.opened.info.module.layout === row.layout
  return !!layout.offsides && !inBrackets && enclosure.jointOf(row)?.type !== "sign"
}

export const offside: IndentRule = line => {
  if (!isOffside(line)) return undefined
  const { row, enclosure, layout, unit, own, isNew, text, reader, pos } = line
  const { previous } = row
  if (!previous) return null
  const statement = walkBack(enclosure, previous, joint => joint.type === "sign")
  const isWritten = !isNew && !!text.trim()
  const opens = layout.offsides!.find(rule => previous.code.ends(rule.after))
  // After `- key: value` come more keys, under the first. After `- value` comes the next bullet.
  const base = hasKey(statement, layout) ? enclosure.codeColumnOf(statement) : enclosure.columnOf(statement)

  // On a line without code, the writer may already have ended some blocks.
  if (isNew && reader.doc.lineAt(previous.to).to < pos) return null
  if (opens)
    return isWritten && (opens.optional || own > base || line.first === undefined) ? null : base + unit
  const clause = clauseColumn(line, statement)
  if (clause !== undefined) return clause
  if (isWritten) return null
  const leaves = layout.offsides!.some(rule => statement.code.starts(rule.leave))
  return leaves ? enclosingColumn(line, statement) : base
}

/** Whether a row has a name or a literal that is followed by a sign which can open a body. */
function hasKey({ code }: Row, { offsides = [] }: Layout): boolean {
  const rest = new Code(code.text.slice(code.text.search(/[_"]|$/)))
  return offsides.some(rule => rest.has(rule.after))
}

/** The column of the header that a statement is in the body of. */
function enclosingColumn({ reader, enclosure, unit }: Line, statement: Row): number {
  const column = enclosure.columnOf(statement)
  const columns = reader.levelsAround(statement.to - 1).map(from => reader.indentAt(from))
  return columns.find(outer => outer < column) ?? Math.max(0, column - unit)
}

/** The place of a line such as `else:`: under the nearest header that can have it, and no further in than it is. */
function clauseColumn(line: Line, statement: Row): number | undefined {
  const { reader, layout, own, enclosure } = line
  const owners = layout.clauses?.find(rule => line.row.code.starts(rule.before))?.of
  if (owners) {
    const starts = (from: number): boolean => {
      const code = reader.code(from, reader.doc.lineAt(from).to)
      return new Code(condensed(code), layout.ignoreCase).starts(owners) > 0
    }
    const headers = [statement.from, ...reader.levelsAround(statement.to - 1)]
    const columns = headers.filter(starts).map(from => reader.indentAt(from))
    return columns.find(column => column <= own) ?? columns.at(-1)
  }
  const stepsOut = layout.steps?.some(rule => startsWithWord(line, rule.before))
  return stepsOut ? Math.min(own, Math.max(0, enclosure.columnOf(statement) - line.unit)) : undefined
}

/** A line that moved out could not move back, so `else` counts only once it cannot become `elsewhere`. */
function startsWithWord({ row, text }: Line, phrases: Phrases | undefined): boolean {
  const length = row.code.starts(phrases)
  return length > 0 && text.trimStart().length > length
}
