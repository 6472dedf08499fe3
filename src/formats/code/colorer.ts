import type { Text } from "@codemirror/state"
import type { Span } from "../../module/span.js"
import type { ScanObserver } from "../../runs/scan/strategy.js"
import type { Cursor } from "./cursor.js"
import type { Piece, Pieces } from "./pieces.js"
import type { ModuleSpec } from "./spec.js"

/** One replaced range, in the offsets of the text before it. */
export interface Edit extends Span {
  readonly inserted: Text
}

/** Text that needs colour. Colouring can start at its `from`. */
export interface Dirty extends Span {
  /** The edit that is its only cause, in the new offsets, and the run that held all of that edit. */
  readonly cause?: Span & { readonly run: (Span & { readonly piece: Piece }) | undefined }
}

/** A request to colour one stretch. */
export interface Job {
  readonly text: Cursor
  readonly dirty: Dirty
  /** The job ends at the first good place from here on. */
  readonly limit: number
  /** How far colour is needed right now. */
  readonly neededTo: number
  /** What the piece before the stretch says about resuming. */
  readonly resume: string | undefined
  /** The document's pieces so far. Absent when the module scans inside another language, or on a guess. */
  readonly old: Pieces | undefined
  /** The module's own data for the document. */
  readonly data: unknown
  readonly observer: ScanObserver | undefined
  /** Whether no text that needs colour overlaps a range. An empty range must not lie inside any. */
  isClean(from: number, to: number): boolean
  /** Whether the text has changed since the job began. */
  isCancelled(): boolean
  fault(error: unknown): void
}

/** Pieces for a place outside the stretch of their job. */
export interface Patch {
  readonly from: number
  readonly pieces: readonly Piece[]
}

/** What came of a job. */
export interface Outcome {
  /** The new pieces, of which there is at least one. The first starts where the job does. */
  readonly pieces: readonly Piece[]
  /** The old pieces that follow are still right. */
  readonly met: boolean
  /** What must be painted again, besides all from the first new colour to its end. @default up to the pieces' end */
  readonly redraw?: Span
  /** Colours for other places. */
  readonly patches?: readonly Patch[]
  /** Other ranges that need no colour any more. */
  readonly done?: readonly Span[]
  /** Other ranges that need colour now. */
  readonly needed?: readonly Dirty[]
}

/** What the three styles of module differ in: what an edit spoils, and how a stretch is coloured. */
export interface Colorer {
  /** What needs colour after an edit. Offsets, pieces and text are those before it. */
  touched(edit: Edit, old: Pieces, text: Cursor): Span | undefined
  color(job: Job): Outcome | Promise<Outcome>
  /** Where in a text that is cut from the document a scan may start. */
  guessStart?(text: Cursor): number
  /** Text that needs colour loses its old colour at once. */
  readonly resets?: boolean
}

/** An error that names the module and, in a document, the place. */
export function faultAt(
  { id, name = id }: Pick<ModuleSpec, "id" | "name">,
  job: Job,
  pos: number,
  problem: unknown,
): Error {
  const place = job.old ? ` at offset ${pos}` : ""
  if (typeof problem === "string") return new Error(`${name} failed${place}: ${problem}`)
  return new Error(`${name} failed${place}: ${(problem as Error)?.message ?? problem}`, { cause: problem })
}

/** The start of the line after the one that holds `pos`, or the end of the text. */
export function nextLineStart(text: Cursor, pos: number): number {
  return Math.min(text.length, text.lineEnd(pos) + 1)
}
