import type { Span } from "../../module/span.js"
import type { Patch } from "./colorer.js"
import { piece, type Piece, SKIPPED } from "./pieces.js"

interface Stroke extends Span {
  readonly kind: number
}

/** Takes colours in any order. A later one paints over an earlier one. */
export class Canvas {
  private readonly strokes: Stroke[] = []

  paint(from: number, to: number, kind: number): void {
    if (from < to) this.strokes.push({ from, to, kind })
  }

  /** The pieces of a range. Text that was never painted is `SKIPPED`. */
  piecesIn(from: number, to: number): Piece[] {
    const kinds = new Int32Array(to - from).fill(SKIPPED)
    for (const stroke of this.strokes)
      if (stroke.to > from) kinds.fill(stroke.kind, Math.max(0, stroke.from - from), stroke.to - from)
    const pieces: Piece[] = []
    let start = 0
    for (let end = 1; end <= kinds.length; end++) {
      if (end < kinds.length && kinds[end] === kinds[start]) continue
      pieces.push(piece(end - start, kinds[start]))
      start = end
    }
    return pieces
  }

  /** What was painted outside a range. */
  patchesOutside(from: number, to: number): Patch[] {
    const parts = this.strokes
      .filter(stroke => stroke.from < from || stroke.to > to)
      .flatMap(stroke => [
        { ...stroke, to: Math.min(stroke.to, from) },
        { ...stroke, from: Math.max(stroke.from, to) },
      ])
    return parts
      .filter(part => part.from < part.to)
      .map(part => ({ from: part.from, pieces: [piece(part.to - part.from, part.kind)] }))
  }
}
