import type { Text } from "@codemirror/state"
import { LOOK_BEHIND } from "../../module/scan.js"
import type { Span } from "../../module/span.js"
import { ChunkBuffers, ChunkBuilder, type ChunkOwner, type ScanFunction } from "../store/chunk-builder.js"
import type { Chunk } from "../store/chunk.js"
import { flatText } from "./flat-text.js"

/** How much text past the limit a module is first given. */
const MARGIN = 256
/** Windows double up to this size while a scan goes on, since an edit mostly needs only one chunk. */
const MAX_STRIDE = 1 << 14
/** A scan that has read more than this is no ordinary edit. */
const LONG_SCAN = 4096

/** What a scanner needs to know of a document. */
export interface ScanSource extends ChunkOwner {
  readonly doc: Text
  /** What scans a window of the text that starts at `offset`: the module, unless its strategy stands in for it. */
  scanFunctionAt(offset: number): ScanFunction
}

/** A stretch from one place where a scan can stop to a later one. */
export interface Step extends Span {
  readonly startState: unknown
  readonly endState: unknown
}

// A module that calls `scanText` as it scans takes a second set of buffers.
const idleBuffers: ChunkBuffers[] = []

/** Runs a module over a document, through a window of flat text that moves and widens as needed. */
export class Scanner {
  /** The characters that modules were made to read, repeats included. */
  scanned = 0
  private window = ""
  private windowFrom = 0
  /** How much more text than is wanted the next window gets. */
  private stride = 0

  constructor(private readonly source: ScanSource) {}

  /** Scans from `from`, in `state`, to the first token boundary at or after `limit`. */
  chunk(from: number, limit: number, state: unknown): Chunk {
    const buffers = idleBuffers.pop() ?? new ChunkBuffers()
    const { builder, endState } = this.scan(from, limit, state, buffers)
    const chunk = builder.finish(state, endState, this.scanned > LONG_SCAN)
    idleBuffers.push(buffers)
    return chunk
  }

  /** Scans as `chunk` does, for a caller that wants only the place and the state where the scan stops. */
  step(from: number, limit: number, state: unknown): Step {
    const buffers = idleBuffers.pop() ?? new ChunkBuffers()
    const { builder, endState } = this.scan(from, limit, state, buffers)
    idleBuffers.push(buffers)
    return { from, to: this.windowFrom + builder.pos, startState: state, endState }
  }

  private scan(
    from: number,
    limit: number,
    state: unknown,
    buffers: ChunkBuffers,
  ): { builder: ChunkBuilder; endState: unknown } {
    const { source } = this
    let wanted = limit + MARGIN
    for (;;) {
      this.cover(from, wanted)
      const offset = this.windowFrom
      const end = offset + this.window.length
      const partial = end < source.doc.length
      const builder = new ChunkBuilder(source, buffers, this.window, from - offset, limit - offset, partial)
      const endState = builder.scanWith(source.scanFunctionAt(offset), state)
      const reach = offset + builder.reach
      this.scanned += Math.min(reach, end) - from
      if (reach <= end || !partial) return { builder, endState }
      // The module took the window's edge for the end of the document, so it scans again with more text.
      wanted = from + (end - from) * 4
    }
  }

  /** Moves the window, unless it holds the text from `pos` to `wanted` and what a module may look back at. */
  private cover(pos: number, wanted: number): void {
    const { doc } = this.source
    const from = Math.max(0, pos - LOOK_BEHIND - 1)
    const to = Math.min(doc.length, wanted)
    if (from >= this.windowFrom && to <= this.windowFrom + this.window.length) return
    this.window = flatText(doc, from, Math.min(doc.length, to + this.stride))
    this.windowFrom = from
    this.stride = Math.min(MAX_STRIDE, this.stride * 2 + to - from)
  }
}
