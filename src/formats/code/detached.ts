import type { Scan } from "../../module/scan.js"
import type { Colorer } from "./colorer.js"
import { Cursor } from "./cursor.js"
import type { Painter } from "./painter.js"
import { Pieces } from "./pieces.js"
import type { CodeState } from "./state.js"

/**
 * Scans with no document behind it. The module is run up to a place where it can start again, and what lies
 * past the scan's limit is carried in the state. So the engine can stop and resume anywhere, as with any module.
 */
export function scanDetached(scan: Scan, state: CodeState, colorer: Colorer, painter: Painter): CodeState {
  let { queue, resume, inner } = state
  while (scan.pos < scan.limit && state.mode !== "waiting") {
    if (!queue) {
      const text = Cursor.onScan(scan)
      const outcome = colorer.color({
        text,
        dirty: { from: scan.pos, to: scan.end },
        limit: scan.limit,
        neededTo: scan.limit,
        resume,
        old: undefined,
        data: undefined,
        observer: undefined,
        isClean: () => false,
        isCancelled: () => false,
        fault: error => scan.fault(error),
      })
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
    inner = painter.paint(scan, queue.pieces, shift, inner)
    queue = scan.pos + shift < queue.pieces.length ? { ...queue, done: scan.pos + shift } : undefined
  }
  if (scan.pos >= scan.limit) return { mode: "detached", inner, queue, resume }
  scan.run(0, scan.limit)
  return { mode: "waiting", inner: null }
}
