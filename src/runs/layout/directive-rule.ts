// The rule for directives, such as those of C's preprocessor.
import { Text } from "@codemirror/state"
import { DocumentRuns } from "../document-runs.js"
import { kindAt } from "../runs.js"
import type { Line, IndentRule } from "./line.js"
import { type Columns, Reader, shifted } from "./reader.js"
import { asideStart } from "./rows.js"

/** The further lines of a longer directive stay where they are. */
const MAX_DIRECTIVE = 10_000

type Indenter = (runs: DocumentRuns, pos: number, columns: Columns) => number | null

/** A directive goes to the margin. Its further lines are laid out as code, by `indent`. */
export function directive(line: Line, indent: Indenter): ReturnType<IndentRule> {
  const { reader, pos, isNew, maskedText, row, layout } = line
  const { doc } = reader
  const joiners = layout.asides?.flatMap(rule => rule.joiner ?? []) ?? []
  const end = pos > doc.lineAt(pos).from ? pos : pos - 1
  if (end > 0 && joiners.some(sign => doc.sliceString(end - sign.length, end) === sign)) {
    const above = doc.lineAt(end).from
    const start = asideStart(reader, above, reader.code(above, end))
    if (start !== undefined) return end - start > MAX_DIRECTIVE ? null : inMacro(line, start, joiners, indent)
  }
  if (!isNew && maskedText.trim() && layout.patterns?.unIndentedLinePattern?.test(line.text)) return null
  return layout.asides?.some(rule => row.code.starts(rule.before)) ? 0 : undefined
}

/** The brackets of a macro need not balance, so they are no blocks. Its text is scanned again, without its signs. */
function inMacro(
  { reader, pos, text, unit, layout }: Line,
  start: number,
  joiners: string[],
  indent: Indenter,
): number | null {
  const blank = (text: string): string => " ".repeat(text.length)
  let source = reader.doc.sliceString(start, pos + text.length)
  for (const sign of layout.asides!.flatMap(rule => rule.before ?? []))
    source = source.replaceAll(sign, "_".repeat(sign.length))
  const [first, ...rest] = source.split("\n").map(line => {
    const sign = joiners.find(sign => line.endsWith(sign))
    return sign ? line.slice(0, -sign.length) + blank(sign) : line
  })
  const { module } = kindAt(reader.runs, start) ?? reader.runs
  const scanned = (head: string): DocumentRuns => {
    const runs = DocumentRuns.open(module, Text.of([head, ...rest]), () => {})
    runs.scanTo(runs.doc.length)
    return runs
  }
  const columns = shifted(reader.columns, start, pos + text.length)
  // The first line counts as code only if it leaves a bracket open.
  let runs = scanned(first)
  if (!new Reader(runs, columns).blockAround(Math.min(first.length, pos - start)))
    runs = scanned(blank(first))
  const column = indent(runs, pos - start, columns)
  const least = reader.indentAt(start) + unit
  return column === 0 && new Reader(runs, columns).blockAround(pos - start) ? 0 : Math.max(column ?? 0, least)
}
