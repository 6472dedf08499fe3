import { LOOK_BEHIND } from "../../module/scan.js"
import { ChunkBuilder } from "../store/chunk-builder.js"
import type { Chunk } from "../store/chunk.js"
import type { DocumentRuns } from "../document-runs.js"
import { flatText } from "./flat-text.js"

/** How much text past the limit a module is first given. */
const MARGIN = 256
/** Windows double up to this size while a scan goes on, since an edit mostly needs only one chunk. */
const MAX_STRIDE = 1 << 14
/** A scan that has read more than this is no ordinary edit. */
const LONG_SCAN = 4096

// Builders are reused for their buffers. A module that calls `scanText` as it scans takes a second one.
const idleBuilders: ChunkBuilder[] = []

/** Runs a module over a document, through a window of flat text that moves and widens as needed. */
export class Scanner {
  /** The characters that modules were made to read, repeats included. */
  scanned = 0
  private window = ""
  private windowFrom = 0
  private stride = 0
  private readonly runs: DocumentRuns

  constructor(runs: DocumentRuns) {
    this.runs = runs
  }

  /** Scans from `from`, in `state`, to the first token boundary at or after `limit`. */
  chunk(from: number, limit: number, state: unknown): Chunk {
    const runs = this.runs
    const builder = idleBuilders.pop() ?? new ChunkBuilder()
    for (let wanted = limit + MARGIN; ;) {
      this.cover(from, wanted)
      const offset = this.windowFrom
      const end = offset + this.window.length
      const partial = end < runs.doc.length
      builder.begin(runs, this.window, from - offset, limit - offset, partial)
      const after = builder.scanWith(runs.strategy.moduleAt?.(runs, offset) ?? runs.module, state)
      const reach = offset + builder.reach
      this.scanned += Math.min(reach, end) - from
      if (reach <= end || !partial) {
        const chunk = builder.finish(state, after, this.scanned > LONG_SCAN)
        builder.release()
        idleBuilders.push(builder)
        return chunk
      }
      wanted = from + (end - from) * 4
    }
  }

  private cover(pos: number, wanted: number): void {
    const { doc } = this.runs
    const from = Math.max(0, pos - LOOK_BEHIND - 1)
    const to = Math.min(doc.length, wanted)
    if (from >= this.windowFrom && to <= this.windowFrom + this.window.length) return
    this.window = flatText(doc, from, Math.min(doc.length, to + this.stride))
    this.windowFrom = from
    this.stride = Math.min(MAX_STRIDE, this.stride * 2 + to - from)
  }
}
