import type { Text } from "@codemirror/state"
import type { Span } from "../../module/span.js"
import { exactBlocks } from "../../runs/blocks/blocks.js"
import { tokensIn } from "../../runs/scan/tokens.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { identifiersNow } from "../../runs/names/identifiers.js"
import { outlineNow } from "../../runs/outline/outline.js"
import { eachRun, exactRuns, kindAt } from "../../runs/runs.js"
import { styleOf } from "./palette.js"
import { type Printer, safeJson, type Segment, Style } from "./terminal.js"

/** Prints a part of a scanned text in one of the ways that `scan` offers. */
export type Listing = (out: Printer, runs: DocumentRuns, range: Span) => void

/** How many characters of a token a listing shows. */
const EXCERPT_LENGTH = 30
/** How many of the innermost contexts a trace shows. */
const STACK_SHOWN = 8

function placeOf(doc: Text, pos: number): { line: number; column: number } {
  const line = doc.lineAt(pos)
  return { line: line.number, column: pos - line.from + 1 }
}

function placeLabel(doc: Text, pos: number): Segment {
  const { line, column } = placeOf(doc, pos)
  return [`${line}:${column}`.padEnd(String(doc.lines).length + 5) + " ", Style.grey]
}

function excerpt(doc: Text, { from, to }: Span): string {
  const end = Math.min(to, from + EXCERPT_LENGTH)
  return safeJson(doc.sliceString(from, end)) + (end < to ? "…" : "")
}

/** A kind as a sample would name it. */
function kindLabel(runs: DocumentRuns, language: string, kind: string): string {
  return language === runs.module.id ? kind : `${language}:${kind}`
}

export const printColored: Listing = (out, runs, range) => {
  const text = runs.doc.toString()
  let start = range.from
  let current: string | undefined
  eachRun(runs, range.from, range.to, ({ kind }, from) => {
    const style = styleOf(kind)
    if (style === current) return
    if (from > start) {
      out.text(text.slice(start, from), current)
      start = from
    }
    current = style
  })
  out.text(text.slice(start, range.to), current)
  if (range.to > range.from && text[range.to - 1] !== "\n" && out.isTerminal) out.line()
}

export const printRuns: Listing = (out, runs, { from, to }) => {
  for (const whole of exactRuns(runs, from, to)) {
    const run = { ...whole, from: Math.max(from, whole.from), to: Math.min(to, whole.to) }
    if (run.kind === "plain" && !/\S/.test(runs.doc.sliceString(run.from, run.to))) continue
    const kind = kindLabel(runs, run.language, run.kind).padEnd(24)
    const style = styleOf(kindAt(runs, run.from)!.kind)
    out.line(placeLabel(runs.doc, run.from), kind, " ", [excerpt(runs.doc, run), style])
  }
}

const startsIn = (range: Span) => (item: Span) => item.from >= range.from && item.from < range.to

export const printOutline: Listing = (out, runs, range) => {
  for (const { name, kind, depth, selection } of outlineNow(runs)) {
    if (!startsIn(range)(selection)) continue
    const indent = "  ".repeat(Math.min(depth, 40))
    out.line(placeLabel(runs.doc, selection.from), indent, [kind, Style.magenta], " ", name)
  }
}

function stackLabel(stack: readonly string[] = []): string {
  const hidden = stack.length - STACK_SHOWN
  const shown = hidden > 0 ? [`(${hidden} more)`, ...stack.slice(hidden)] : stack
  return shown.join(" > ")
}

export const printTrace: Listing = (out, runs, range) => {
  for (const token of tokensIn(runs, range.from, range.to)) {
    const kinds = new Set<string>()
    eachRun(runs, token.from, token.to, ({ module, kind }) =>
      kinds.add(kindLabel(runs, module.id, kind.name)),
    )
    const before = stackLabel(token.context.stack)
    const after = stackLabel(token.after.stack)
    const stack: Segment[] = [[before, Style.grey]]
    if (after !== before) stack.push("  →  ", [after, Style.bold])
    const text: Segment = [excerpt(runs.doc, token).padEnd(24), styleOf(kindAt(runs, token.from)!.kind)]
    out.line(placeLabel(runs.doc, token.from), text, " ", [...kinds].join(" ").padEnd(20), " ", ...stack)
  }
}

/** One item a line, so that the output reads well and suits `grep` and `diff`. */
export const printJson: Listing = (out, runs, range) => {
  const { doc, module } = runs
  const placed = <T extends Span>(item: T) => ({ ...item, ...placeOf(doc, item.from) })
  const list = <T>(name: string, items: readonly T[], show: (item: T) => unknown): void => {
    out.text(`,\n  "${name}": [`)
    items.forEach((item, index) => out.text(`${index ? "," : ""}\n    ${safeJson(show(item))}`))
    out.text(items.length ? "\n  ]" : "]")
  }
  out.text(`{\n  "language": ${safeJson(module.id)}`)
  const withText = (run: Span) => ({ ...placed(run), text: doc.sliceString(run.from, run.to) })
  list("runs", exactRuns(runs, range.from, range.to), withText)
  list("outline", outlineNow(runs).filter(startsIn(range)), placed)
  list("blocks", exactBlocks(runs, range.from, range.to), block => block)
  list("identifiers", identifiersNow(runs).filter(startsIn(range)), placed)
  out.text("\n}\n")
}
