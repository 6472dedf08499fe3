import { Text } from "@codemirror/state"
import { tags } from "@lezer/highlight"
import { kindIs } from "../module/kinds.js"
import type { Span } from "../module/span.js"
import type { LanguageModule } from "../module/module.js"
import { Chunk, eachChunkRun } from "./store/chunk.js"
import { DocumentRuns } from "./document-runs.js"
import { kindIdAt } from "./store/segments.js"
import type { KindInfo } from "./store/vocabulary.js"

/** A stretch of text of one kind. The runs of a document tile it, and no two neighbours are alike. */
export interface Run extends Span {
  /** The name of its kind. Text without a style is `"plain"`. */
  readonly kind: string
  /** The id of the innermost language. */
  readonly language: string
}

/** Calls `visit` for each scanned run that overlaps a range. A run that spans chunks comes once for each. */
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

/** As much of a run as one chunk holds. */
interface StoredRun extends Span {
  readonly info: KindInfo
}

function storedRunAt(runs: DocumentRuns, pos: number): StoredRun | undefined {
  let found: StoredRun | undefined
  eachRun(runs, pos, pos + 1, (info, from, to) => {
    found = { info, from, to }
  })
  return found
}

/** The kind of the character at `pos`, if it is scanned. */
export function kindAt(runs: DocumentRuns, pos: number): KindInfo | undefined {
  if (pos < 0 || pos >= runs.list.length) return undefined
  const { node, from } = runs.list.leafAt(pos)
  return node instanceof Chunk ? runs.vocabulary.kinds[kindIdAt(node.data, pos - from)] : undefined
}

export function isComment(info: KindInfo | undefined): boolean {
  return info !== undefined && kindIs(info.kind, tags.comment)
}

/** Whether two kinds look the same to a caller, which sees only their names and their languages' ids. */
function alike(a: KindInfo, b: KindInfo): boolean {
  return a.kind.name === b.kind.name && a.module.id === b.module.id
}

/** The scanned runs that overlap a range, with alike neighbours joined. The first and last may reach outside it. */
export function joinedRuns(runs: DocumentRuns, from: number, to: number): Run[] {
  const found: { -readonly [Key in keyof Run]: Run[Key] }[] = []
  let last: KindInfo | undefined
  eachRun(runs, from, to, (info, start, end) => {
    if (last && alike(last, info)) found[found.length - 1].to = end
    else found.push({ from: start, to: end, kind: info.kind.name, language: info.module.id })
    last = info
  })
  return found
}

/** The whole runs that overlap a range, after scanning all that they need. */
export function exactRuns(runs: DocumentRuns, from: number, to: number): Run[] {
  from = Math.max(0, from)
  to = Math.min(to, runs.doc.length)
  if (from >= to) return []
  runs.scanTo(to + 1)
  return joinedRuns(runs, runStart(runs, from), runEnd(runs, to - 1))
}

/** Where the whole run starts that holds the character at `pos`. It may begin in an earlier chunk. */
function runStart(runs: DocumentRuns, pos: number): number {
  const run = storedRunAt(runs, pos)!
  let start = run.from
  for (;;) {
    const before = storedRunAt(runs, start - 1)
    if (!before || !alike(before.info, run.info)) return start
    start = before.from
  }
}

/** Where the whole run ends that holds the character at `pos`. It scans on for as long as the run lasts. */
function runEnd(runs: DocumentRuns, pos: number): number {
  const run = storedRunAt(runs, pos)!
  let end = run.to
  for (;;) {
    runs.scanTo(end + 1)
    const after = storedRunAt(runs, end)
    if (!after || !alike(after.info, run.info)) return end
    end = after.to
  }
}

/** Scans a whole text. Only `\n` breaks its lines, so offsets are those of the string. */
export function scanString(module: LanguageModule, text: string): DocumentRuns {
  const runs = DocumentRuns.open(module, Text.of(text.split("\n")))
  runs.scanTo(text.length)
  return runs
}

/**
 * The runs of a text, with no editor and no DOM.
 *
 * @example
 * for (const { from, to, kind } of scanText(javascript, source)) console.log(kind, source.slice(from, to))
 */
export function scanText(module: LanguageModule, text: string): Run[] {
  const runs = scanString(module, text)
  const found = exactRuns(runs, 0, text.length)
  runs.close()
  return found
}
