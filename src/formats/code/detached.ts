// A scan is detached when no document stands behind it: inside another language, or on the guess after a far jump.
// There is no list of pieces to keep up to date then, so the module is asked each time that its text is scanned.

import type { Scan } from "../../module/scan.js"
import type { Colorer, Outcome } from "./colorer.js"
import { Cursor } from "./cursor.js"
import { mapNote, scanFunctions } from "./function-scan.js"
import type { ModuleParts } from "./parts.js"
import { type Piece, Pieces } from "./pieces.js"
import type { CodeState } from "./state.js"

/** The function scan of an embedded text is repeated, whole, for each edit in it. So a longer text has none. */
const MAX_FUNCTION_TEXT = 100_000

/**
 * Runs the module up to a place where it can start again, and carries what lies past the scan's limit in the state.
 * So the engine can stop and resume anywhere, as with any module.
 */
export function scanDetached(scan: Scan, state: CodeState, parts: ModuleParts): CodeState {
  const atStartOfText = state.mode === "document"
  if (atStartOfText && parts.spec.scanFunctions) noteFunctions(scan, parts)
  let { queue, resume, inner } = state
  while (scan.pos < scan.limit && state.mode !== "waiting") {
    if (!queue) {
      const text = Cursor.onScan(scan)
      const outcome = colorDetached(parts.colorer, scan, text, scan.limit, resume)
      if (outcome instanceof Promise) {
        scan.waitFor(outcome)
        // Lines that are yet to be asked about are read too.
        scan.read(text.lineEnd(scan.limit) + 1)
        break
      }
      queue = { pieces: Pieces.of(outcome.pieces), done: 0 }
      scan.read(Math.max(text.readTo, scan.pos + queue.pieces.length + 1))
      resume = outcome.pieces.at(-1)!.resume
    }
    const shift: number = queue.done - scan.pos
    inner = parts.painter.paint(scan, queue.pieces, shift, inner)
    const done = scan.pos + shift
    queue = done < queue.pieces.length ? { ...queue, done } : undefined
  }
  if (scan.pos >= scan.limit) return { mode: "detached", inner, queue, resume }
  scan.run(0, scan.limit)
  return { mode: "waiting", inner: null }
}

/** Asks the module for pieces from the cursor's position on, at least to `limit`. */
function colorDetached(
  colorer: Colorer,
  scan: Scan,
  text: Cursor,
  limit: number,
  resume: string | undefined,
): Outcome | Promise<Outcome> {
  return colorer.color({
    text,
    dirty: { from: text.pos, to: scan.end },
    limit,
    neededTo: limit,
    resume,
    old: undefined,
    data: undefined,
    observer: undefined,
    isClean: () => false,
    isCancelled: () => false,
    fault: error => scan.fault(error),
  })
}

/** Runs the function scan over all the text from `scan.pos` on, which it takes for a document, and adds its notes. */
function noteFunctions(scan: Scan, { spec, kinds, colorer }: ModuleParts): void {
  const { pos: start, end } = scan
  // Reading up to the edge of a window makes the engine come back with more text.
  scan.read(Math.min(end, start + MAX_FUNCTION_TEXT) + 1)
  if (scan.partial || end - start > MAX_FUNCTION_TEXT) return
  const pieces = allPieces(scan, colorer)
  if (!pieces) return
  const input = {
    text: Cursor.onString(scan.text.slice(start, end)),
    runs: kinds.runsOf(pieces),
    data: undefined,
  }
  const steps = scanFunctions(spec, input, error => scan.fault(error))
  let step = steps.next()
  while (!step.done) step = steps.next()
  for (const note of step.value) scan.note(mapNote(note, pos => start + pos))
}

/** The pieces of all the text from `scan.pos` on. If an answer is late there are none, and the scan waits for it. */
function allPieces(scan: Scan, colorer: Colorer): Pieces | undefined {
  const pieces: Piece[] = []
  const text = Cursor.onScan(scan)
  let pos = scan.pos
  while (pos < scan.end) {
    text.pos = pos
    const outcome = colorDetached(colorer, scan, text, scan.end, pieces.at(-1)?.resume)
    if (outcome instanceof Promise) {
      scan.waitFor(outcome)
      return undefined
    }
    for (const piece of outcome.pieces) {
      pieces.push(piece)
      pos += piece.length
    }
  }
  return Pieces.of(pieces)
}
