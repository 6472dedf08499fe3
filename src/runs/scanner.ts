import type { Text } from "@codemirror/state"
import type { LanguageModule } from "../module/module.js"
import { LOOK_BEHIND, type Scan } from "../module/scan.js"
import { ChunkBuilder, type FaultHandler } from "./chunk-builder.js"
import type { Chunk } from "./chunk.js"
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
  #stride = 0

  constructor(
    private readonly module: LanguageModule,
    private readonly doc: Text,
    private readonly onFault: FaultHandler,
    /** Scans in the module's place. `offset` is where the scan's text starts in the document. */
    private readonly scanAt?: (scan: Scan, state: unknown, offset: number) => unknown,
  ) {}

  /** Scans from `from`, in `state`, to the first token boundary at or after `limit`. */
  chunk(from: number, limit: number, state: unknown): Chunk {
    return this.#scan(from, limit, state, (builder, after) =>
      builder.finish(state, after, this.scanned > LONG_SCAN),
    )
  }

  /** The same, where only the boundary and the state there are wanted. */
  step(from: number, limit: number, state: unknown): { to: number; state: unknown } {
    return this.#scan(from, limit, state, ({ pos }, after) => ({ to: this.windowFrom + pos, state: after }))
  }

  #scan<T>(
    from: number,
    limit: number,
    state: unknown,
    finish: (builder: ChunkBuilder, after: unknown) => T,
  ): T {
    const builder = idleBuilders.pop() ?? new ChunkBuilder()
    for (let wanted = limit + MARGIN; ;) {
      this.#cover(from, wanted)
      const { window, windowFrom, module, scanAt } = this
      builder.begin(module, this.onFault, window, from - windowFrom, limit - windowFrom)
      const windowTo = windowFrom + window.length
      builder.partial = windowTo < this.doc.length
      const after = builder.scanWith(
        scanAt ? { name: module.name, scan: (scan, state) => scanAt(scan, state, windowFrom) } : module,
        state,
      )
      this.scanned += Math.min(builder.reach + windowFrom, windowTo) - from
      if (builder.reach <= window.length || windowTo === this.doc.length) {
        const result = finish(builder, after)
        builder.release()
        idleBuilders.push(builder)
        return result
      }
      wanted = from + (windowTo - from) * 4
    }
  }

  #cover(pos: number, wanted: number): void {
    const from = Math.max(0, pos - LOOK_BEHIND - 1)
    const to = Math.min(this.doc.length, wanted)
    if (from >= this.windowFrom && to <= this.windowFrom + this.window.length) return
    this.window = flatText(this.doc, from, Math.min(this.doc.length, to + this.#stride))
    this.windowFrom = from
    this.#stride = Math.min(MAX_STRIDE, this.#stride * 2 + to - from)
  }
}
