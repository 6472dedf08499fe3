import { Text } from "@codemirror/state"
import type { Span } from "../module/span.js"
import type { LanguageModule } from "../module/module.js"
import { eachChunkRun } from "./store/chunk.js"
import { DocumentRuns } from "./document-runs.js"
import type { KindInfo } from "./store/vocabulary.js"

/** A stretch of text of one kind. The runs of a document tile it, and no two neighbours are alike. */
export interface Run extends Span {
  /** The name of its kind. Text without a style is `"plain"`. */
  readonly kind: string
  /** The id of the innermost language. */
  readonly language: string
}

/** Calls `visit` for each scanned piece of a run that overlaps a range. A run that spans chunks has several. */
export function eachRun(
  runs: DocumentRuns,
  from: number,
  to: number,
  visit: (info: KindInfo, from: number, to: number) => void,
): void {
  const { kinds } = runs.vocabulary
  for (const { node, from: offset } of runs.list.chunks(from, to)) {
    eachChunkRun(node, offset, (kind, start, end) => {
      if (start < to && end > from) visit(kinds[kind], start, end)
    })
  }
}

/** The kind of the character at `pos`, if it is scanned. */
export function kindAt(runs: DocumentRuns, pos: number): KindInfo | undefined {
  let found: KindInfo | undefined
  eachRun(runs, pos, pos + 1, info => (found = info))
  return found
}

function alike(a: KindInfo | undefined, b: KindInfo | undefined): boolean {
  return !!a && !!b && a.kind.name === b.kind.name && a.module.id === b.module.id
}

/** The whole runs that overlap a range, after scanning all that they need. */
export function exactRuns(runs: DocumentRuns, from: number, to: number): Run[] {
  from = Math.max(0, from)
  to = Math.min(to, runs.doc.length)
  if (from >= to) return []
  runs.scanTo(to + 1)
  // The first and the last run may go on in other chunks.
  for (const kind = kindAt(runs, from); alike(kind, kindAt(runs, from - 1));)
    eachRun(runs, from - 1, from, (_, start) => (from = start))
  for (const kind = kindAt(runs, to - 1); alike(kind, kindAt(runs, to)); runs.scanTo(to + 1))
    eachRun(runs, to, to + 1, (_, _start, end) => (to = end))

  const found: { -readonly [Key in keyof Run]: Run[Key] }[] = []
  let last: KindInfo | undefined
  eachRun(runs, from, to, (info, start, end) => {
    if (alike(last, info)) found[found.length - 1].to = end
    else found.push({ from: start, to: end, kind: info.kind.name, language: info.module.id })
    last = info
  })
  return found
}

/** Scans a whole text. Only `\n` breaks its lines, so offsets are those of the string. */
export function scanString(module: LanguageModule, text: string): DocumentRuns {
  const runs = DocumentRuns.open(module, Text.of(text.split("\n")))
  runs.scanTo(text.length)
  return runs
}

/** The runs of a text, with no editor and no DOM. */
export function scanText(module: LanguageModule, text: string): Run[] {
  const runs = scanString(module, text)
  const found = exactRuns(runs, 0, text.length)
  runs.strategy.close?.(runs)
  return found
}
