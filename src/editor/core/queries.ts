import type { EditorState } from "@codemirror/state"
import type { Span } from "../../module/span.js"
import { type Block, exactBlocks } from "../../runs/blocks/blocks.js"
import { contextAt } from "../../runs/scan/context.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { type Identifier, identifiersNow } from "../../runs/names/identifiers.js"
import { type OutlineEntry, outlineNow } from "../../runs/outline/outline.js"
import { exactRuns, kindAt as scannedKindAt, type Run } from "../../runs/runs.js"
import { runsOf } from "./field.js"

// These queries are exact: each first scans what it still needs. They are empty in an editor without an index.

function fullyScanned(state: EditorState): DocumentRuns | undefined {
  const runs = runsOf(state)
  runs?.scanTo(Infinity)
  return runs
}

/**
 * The runs that overlap a range, each one whole.
 *
 * @example
 * const comments = [...runsIn(view.state)].filter(run => run.kind === "comment")
 */
export function runsIn(state: EditorState, from = 0, to: number = state.doc.length): Iterable<Run> {
  const runs = runsOf(state)
  return runs ? exactRuns(runs, from, to) : []
}

/** The name of the kind of the character at `pos`, or `undefined` outside the document. */
export function kindAt(state: EditorState, pos: number): string | undefined {
  const runs = runsOf(state)
  if (!runs) return undefined
  runs.scanTo(pos + 1)
  return scannedKindAt(runs, pos)?.kind.name
}

/**
 * The closed blocks that overlap or touch a range, in order of their openers.
 *
 * @example
 * const { head } = state.selection.main
 * const innermost = [...blocks(state, head, head)].at(-1)
 */
export function blocks(state: EditorState, from = 0, to: number = state.doc.length): Iterable<Block> {
  const runs = runsOf(state)
  return runs ? exactBlocks(runs, Math.max(0, from), Math.min(to, state.doc.length)) : []
}

/**
 * The outline, in document order.
 *
 * @example
 * for (const { depth, name } of outline(view.state)) console.log("  ".repeat(depth) + name)
 */
export function outline(state: EditorState): Iterable<OutlineEntry> {
  const runs = fullyScanned(state)
  return runs ? outlineNow(runs) : []
}

/** The definitions of names, in document order. */
export function identifiers(state: EditorState): Iterable<Identifier> {
  const runs = fullyScanned(state)
  return runs ? identifiersNow(runs) : []
}

/** The names of the scanner's contexts at a position, outermost first. */
export function contextStack(state: EditorState, pos: number): readonly string[] {
  const runs = runsOf(state)
  runs?.scanTo(pos)
  return (runs && contextAt(runs, pos).context.stack) ?? []
}

/** What `scanStats` tells. */
export interface ScanStats {
  /** How many characters were read for this state since its last edit. */
  readonly scanned: number
  /** The stretches that were scanned since then. */
  readonly ranges: readonly Span[]
  /** The runs before this offset are known for sure. It is the document's length once all is scanned. */
  readonly exactTo: number
}

/** How much scanning a state has cost and how far it has got. This scans nothing. */
export function scanStats(state: EditorState): ScanStats {
  const runs = runsOf(state)
  return { scanned: runs?.scanned ?? 0, ranges: [...(runs?.rescanned ?? [])], exactTo: runs?.exactTo ?? 0 }
}
