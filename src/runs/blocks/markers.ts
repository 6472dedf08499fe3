// The blocks whose lines carry markers, such as quotes and list items; see `OpenMark.marker`.

import type { OpenMark } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../document-runs.js"
import { exactBlocks, openBlocksAt } from "./blocks.js"
import type { Opened } from "./stack.js"

/** A quote, a list item or the like. Its range is that of its first marker. */
export interface Marked extends Span {
  readonly mark: OpenMark
  /** Where the next block beside it can start. */
  readonly end: number
}

export interface MarkedPlace {
  /** The marked blocks around the place, outermost first. */
  readonly around: readonly Marked[]
  /** Some other block, such as a fence of code, lies between them and the place. */
  readonly isVerbatim: boolean
}

/** The marked blocks around `pos`. */
export function markedAt(runs: DocumentRuns, pos: number): MarkedPlace {
  const around: Marked[] = []
  let isVerbatim = false
  if (!runs.module.marks?.some(mark => mark.role === "open" && mark.marker)) return { around, isVerbatim }
  exactBlocks(runs, pos, pos) // Scans as far as it takes to know where they end.
  for (const block of openBlocksAt(runs, pos)) {
    const { type } = block.info
    if (type.role !== "open" || hasEnded(block, pos)) continue
    if (type.marker && !isVerbatim)
      around.push({ from: block.from, to: block.to, mark: type, end: block.endedAt ?? runs.doc.length })
    else if (!type.style) isVerbatim = true
  }
  return { around, isVerbatim }
}

/** An empty closer at the end of a line leaves that place inside the block, but one at the start of a line does not. */
function hasEnded({ info, closer }: Opened, pos: number): boolean {
  return info.role === "open" && info.type.marker !== undefined && closer?.from === pos
}

/** The item that starts where this one ends, in the same list. `depth` is its index among the blocks around it. */
export function nextItem(runs: DocumentRuns, item: Marked, depth: number): Marked | undefined {
  const line = runs.doc.lineAt(item.end)
  if (line.from !== item.end) return undefined
  const { around } = markedAt(runs, line.to)
  const next = around.at(depth)
  if (!next || next.from < line.from || (depth > 0 && around[depth - 1].from >= line.from)) return undefined
  return signOf(runs, next) === signOf(runs, item) ? next : undefined
}

/** A marker without its number and its space. The items of one list have the same. */
function signOf({ doc }: DocumentRuns, { from, to }: Marked): string {
  return doc.sliceString(from, to).replace(/[\d\s]/g, "")
}

/** The item that ends where this one starts, in the same list. */
export function previousItem(runs: DocumentRuns, item: Marked, depth: number): Marked | undefined {
  const { from } = runs.doc.lineAt(item.from)
  const previous = from > 0 ? markedAt(runs, from - 1).around.at(depth) : undefined
  return previous && nextItem(runs, previous, depth)?.from === item.from ? previous : undefined
}
