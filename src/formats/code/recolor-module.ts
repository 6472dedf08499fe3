import type { Span } from "../../module/span.js"
import { LOOK_BACK } from "../../runs/scan/by-state.js"
import { Canvas } from "./canvas.js"
import { type Colorer, type Edit, faultAt, type Job, nextLineStart, type Outcome } from "./colorer.js"
import type { Cursor, TextCursor } from "./cursor.js"
import type { Kinds } from "./kinds.js"
import { defineModule } from "./module.js"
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
  /** An edit invalidates all the text after it. */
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

/** Makes a language of a function that colours ranges. */
export function recolorModule<Data = undefined>(spec: RecolorModuleSpec<Data>): CodeModule {
  const untyped = spec as RecolorModuleSpec<unknown>
  return defineModule(untyped, "recolorRange", kinds => new RangeColorer(untyped, kinds))
}

/** The `resume` of a piece that ends at a safe position. */
const SAFE = "safe"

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
    return {
      // At the very end there is no character after the edit, so the one before it stands in.
      from: spec.invalidateBackward ? 0 : this.safeBefore(Math.min(edit.from, text.length - 1), old, text),
      to: spec.invalidateForward ? text.length : Math.min(edit.to + 1, text.length),
    }
  }

  guessStart(text: Cursor): number {
    const floor = Math.max(0, text.length - (this.spec.lookBack ?? LOOK_BACK))
    return Math.max(floor, this.findSafe(text.length, floor, text))
  }

  color(job: Job): Outcome {
    const { text, old, observer } = job
    const { from } = job.dirty
    const to = Math.min(job.dirty.to, job.limit)
    const clip = (pos: number): number => Math.max(0, Math.min(Math.floor(pos) || 0, text.length))
    let canvas = new Canvas()
    const [needed, done]: Span[][] = [[], []]
    const coloring: Recoloring<unknown> = {
      text,
      data: job.data,
      neededTo: job.neededTo,
      paint: (from, to, kind) => {
        observer?.colored(from, to, kind)
        canvas.paint(clip(from), clip(to), this.kinds.indexOf(kind))
      },
      markNeeded: (from, to) => void needed.push({ from: clip(from), to: clip(to) }),
      markDone: (from, to) => void done.push({ from: clip(from), to: clip(to) }),
    }

    let reached: number
    try {
      observer?.asked(from, to)
      reached = clip(this.spec.recolorRange(from, to, coloring))
      if (reached <= from) throw new RangeError("`recolorRange` must give the position that it reached")
    } catch (error) {
      job.fault(faultAt(this.spec, job, from, error))
      reached = nextLineStart(text, to - 1)
      canvas = new Canvas()
      needed.length = done.length = 0
    }
    if (this.lateFault) job.fault(faultAt(this.spec, job, from, this.lateFault))
    this.lateFault = undefined

    const pieces = canvas.piecesIn(from, reached)
    const last = pieces.pop()!
    pieces.push(piece(last.length, last.kind, undefined, SAFE))
    if (!old) return { pieces, met: true }
    return {
      pieces,
      met: true,
      patches: canvas.patchesOutside(from, reached),
      done: done.filter(range => range.from < range.to),
      needed: needed
        .filter(range => range.from < range.to)
        .map(range => ({
          ...range,
          from: this.safeBefore(range.from, old, text, range.from < reached ? 0 : reached),
        })),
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
