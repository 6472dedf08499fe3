import type { Span } from "../../module/span.js"
import { LOOK_BACK } from "../../runs/scan/by-state.js"
import { Canvas } from "./canvas.js"
import { type Colorer, type Edit, faultAt, type Job, nextLineStart, type Outcome } from "./colorer.js"
import type { Cursor, TextCursor } from "./cursor.js"
import type { Kinds } from "./kinds.js"
import { defineModule } from "./define-module.js"
import { piece, type Pieces } from "./pieces.js"
import type { CodeModule, ModuleSpec } from "./spec.js"

/** What `recolorRange` works with. */
export interface Recoloring<Data = undefined> {
  /** A cursor at the start of the range. */
  readonly text: TextCursor
  readonly data: Data | undefined
  /** How far colour is really needed now. It can be on either side of the range's end. */
  readonly neededTo: number
  /** Gives any range a kind. A later call paints over an earlier one. */
  paint(from: number, to: number, kind: string): void
  /** Marks another range as needing colour. */
  markNeeded(from: number, to: number): void
  /** Marks another range as coloured. It must end at a safe position. */
  markDone(from: number, to: number): void
}

/** Gives a safe position at or before `pos`. `lastSafe` is the nearest that is known, or the look-back limit. */
export type SafePositionFinder = (pos: number, lastSafe: number, text: TextCursor) => number

/**
 * A module that colours on demand, as Epsilon's do. A safe position is one from which it can colour without
 * reading anything before it.
 */
export interface RecolorModuleSpec<Data = undefined> extends ModuleSpec<Data> {
  /** Colours from the safe position `from` at least to `to`, and gives the safe position that it reached. */
  recolorRange(from: number, to: number, coloring: Recoloring<Data>): number
  /** @default recolorFromTop */
  readonly recolorFromHere?: SafePositionFinder
  /** How far before the text on screen a far jump may look for a safe position. At most the default. @default 8192 */
  readonly lookBack?: number
  /** An edit invalidates all the text after it, and not only the lines that it touches. */
  readonly invalidateForward?: boolean
  /** An edit invalidates all the text before it. */
  readonly invalidateBackward?: boolean
  /** Invalid text loses its colour at once. Otherwise it keeps it until it is coloured again. */
  readonly invalidateResets?: boolean
  /** A change of indentation alone invalidates nothing. */
  readonly ignoreIndent?: boolean
}

/** For languages in which the start of every line is safe. */
export const recolorByLines: SafePositionFinder = (pos, _lastSafe, text) => text.lineStart(pos)

/** For languages in which only the top of the document is safe, and the positions that were reached from it. */
export const recolorFromTop: SafePositionFinder = (_pos, lastSafe) => lastSafe

/**
 * Makes a language of a function that colours ranges.
 *
 * @example
 * const patch = recolorModule({
 *   id: "patch",
 *   recolorFromHere: recolorByLines,
 *   recolorRange(from, to, { text, paint }) {
 *     while (text.pos < to) {
 *       const start = text.pos
 *       const line = text.restOfLine() + text.next()
 *       paint(start, text.pos, line.startsWith("+") ? "inserted" : "code")
 *     }
 *     return text.pos
 *   },
 * })
 */
export function recolorModule<Data = undefined>(spec: RecolorModuleSpec<Data>): CodeModule {
  const untyped = spec as RecolorModuleSpec<unknown>
  return defineModule(untyped, "recolorRange", kinds => new RangeColorer(untyped, kinds))
}

/** The `resume` of a piece that ends at a safe position. */
const SAFE = "safe"

/** What one call of `recolorRange` did. */
interface Recolored {
  readonly canvas: Canvas
  readonly reached: number
  readonly needed: readonly Span[]
  readonly done: readonly Span[]
}

class RangeColorer implements Colorer {
  readonly resets: boolean
  /** A fault of `recolorFromHere`, which waits for a scan to report it. */
  private lateFault: unknown

  constructor(
    private readonly spec: RecolorModuleSpec<unknown>,
    private readonly kinds: Kinds,
  ) {
    this.resets = !!spec.invalidateResets
  }

  touched(edit: Edit, old: Pieces, text: Cursor): Span | undefined {
    const { spec } = this
    if (spec.ignoreIndent && onlyIndents(edit, text)) return undefined
    // An edit can change the meaning of all its line, as deleting `//` does, so whole lines are coloured again.
    // An empty last line has no character to colour, and so the line before it stands in.
    const firstLine = text.lineStart(Math.min(edit.from, text.length - 1))
    return {
      from: spec.invalidateBackward ? 0 : this.safeBefore(firstLine, old, text),
      to: spec.invalidateForward ? text.length : nextLineStart(text, edit.to),
    }
  }

  guessStart(text: Cursor): number {
    const floor = Math.max(0, text.length - (this.spec.lookBack ?? LOOK_BACK))
    return Math.max(floor, this.findSafe(text.length, floor, text))
  }

  color(job: Job): Outcome {
    const { text, old } = job
    const { from } = job.dirty
    const { canvas, reached, needed, done } = this.recolor(job)
    if (this.lateFault) job.fault(faultAt(this.spec, job, from, this.lateFault))
    this.lateFault = undefined

    const pieces = canvas.piecesIn(from, reached)
    const last = pieces.pop()!
    pieces.push(piece(last.length, last.kind, undefined, SAFE))
    if (!old) return { pieces, met: true }
    const fromSafePosition = (range: Span): Span => {
      const floor = range.from < reached ? 0 : reached
      return { from: this.safeBefore(range.from, old, text, floor), to: range.to }
    }
    const patches = canvas.patchesOutside(from, reached)
    return { pieces, met: true, patches, done, needed: needed.map(fromSafePosition) }
  }

  /** Calls the module. If it fails, all that it did is dropped, and the lines that it was asked for stay uncoloured. */
  private recolor(job: Job): Recolored {
    const { text, observer } = job
    const { from } = job.dirty
    const to = Math.min(job.dirty.to, job.limit)
    const canvas = new Canvas()
    const needed: Span[] = []
    const done: Span[] = []
    const addTo = (ranges: Span[]) => (from: number, to: number) => {
      if (text.clip(from) < text.clip(to)) ranges.push({ from: text.clip(from), to: text.clip(to) })
    }
    const coloring: Recoloring<unknown> = {
      text,
      data: job.data,
      neededTo: job.neededTo,
      paint: (from, to, kind) => {
        observer?.colored(from, to, kind)
        canvas.paint(text.clip(from), text.clip(to), this.kinds.indexOf(kind))
      },
      markNeeded: addTo(needed),
      markDone: addTo(done),
    }
    try {
      observer?.asked(from, to)
      const reached = text.clip(this.spec.recolorRange(from, to, coloring))
      if (reached <= from) throw new RangeError("`recolorRange` must give the position that it reached")
      return { canvas, reached, needed, done }
    } catch (error) {
      job.fault(faultAt(this.spec, job, from, error))
      return { canvas: new Canvas(), reached: nextLineStart(text, to - 1), needed: [], done: [] }
    }
  }

  /** A safe position for colouring `pos`, not before `floor`, which is safe. */
  private safeBefore(pos: number, old: Pieces, text: Cursor, floor = 0): number {
    // The text at a safe position may be what makes it safe, so `pos` itself is not taken for granted.
    return Math.max(floor, this.findSafe(pos, Math.max(floor, old.resumeBefore(pos)), text))
  }

  private findSafe(pos: number, lastSafe: number, text: Cursor): number {
    try {
      text.pos = pos
      const found = (this.spec.recolorFromHere ?? recolorFromTop)(pos, lastSafe, text)
      return Number.isInteger(found) && found >= 0 && found <= pos ? found : lastSafe
    } catch (error) {
      this.lateFault ??= error
      return lastSafe
    }
  }
}

function onlyIndents({ from, to, inserted }: Edit, text: Cursor): boolean {
  const blank = /^[ \t]*$/
  return (
    inserted.lines === 1 &&
    blank.test(inserted.toString()) &&
    blank.test(text.slice(text.lineStart(from), to))
  )
}
