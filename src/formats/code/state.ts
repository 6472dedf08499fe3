import { sameEmbedded } from "../common/inner-languages.js"
import type { Inner } from "./painter.js"
import { type Pieces, sameLook } from "./pieces.js"

/** What a scan without a document's pieces has found and not yet handed on. */
interface Queue {
  /** The pieces, which end where the module can start again. */
  readonly pieces: Pieces
  /** How much of their text is handed on. */
  readonly done: number
}

/** The state that the engine keeps for a module that has none of its own. */
export interface CodeState {
  /**
   * `"document"`: the colours come from the pieces that are kept for the document. `"detached"`: they come from
   * asking the module, inside another language or on a guess. `"waiting"`: detached, and the answer is late.
   */
  readonly mode: "document" | "detached" | "waiting"
  readonly inner: Inner | null
  readonly queue?: Queue
  /** The `resume` of the last piece that the module gave. */
  readonly resume?: string
}

export function sameState(a: CodeState, b: CodeState): boolean {
  if (a.mode !== b.mode || a.resume !== b.resume || !sameQueue(a.queue, b.queue)) return false
  if (!a.inner || !b.inner) return a.inner === b.inner
  return a.inner.language === b.inner.language && sameEmbedded(a.inner, b.inner)
}

function sameQueue(a: Queue | undefined, b: Queue | undefined): boolean {
  if (!a || !b) return a === b
  const left = a.pieces.length - a.done
  if (left !== b.pieces.length - b.done) return false
  if (a.pieces === b.pieces) return true
  let pos = 0
  while (pos < left) {
    const inA = a.pieces.around(a.done + pos)
    const inB = b.pieces.around(b.done + pos)
    if (!sameLook(inA.piece, inB.piece)) return false
    pos = Math.min(inA.to - a.done, inB.to - b.done)
  }
  return true
}
