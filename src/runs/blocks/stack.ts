import type { LevelMark, OpenMark } from "../../module/marks.js"
import type { MarkValue } from "../../module/scan.js"
import type { Span } from "../../module/span.js"
import type { MarkInfo } from "../store/vocabulary.js"
import { isAmong, isEnder, namesEndedBy } from "./optional-ends.js"
import { closes, endsLevel } from "./summary.js"

/** A block that has opened. Its range is that of its opener. */
export interface Opened {
  readonly info: MarkInfo<OpenMark | LevelMark>
  readonly from: number
  to: number
  readonly value: MarkValue
  /** Where it stopped being open: at its closer, at a mark that ended or discarded it, or at the end. */
  endedAt?: number
  closer?: Span
}

/** Whether a block was opened by a markup tag. */
export function isTag({ info }: Opened): boolean {
  return info.role === "open" && info.type.tag === true
}

export interface StackHandlers {
  opened?(block: Opened): void
  ended?(block: Opened): void
  /** A close mark that no open block pairs with. */
  unmatched?(info: MarkInfo, from: number, to: number): void
  /** A mark that has nothing to do with blocks. */
  marked?(info: MarkInfo, from: number, to: number): void
}

/**
 * Pairs block marks, which it is given in document order.
 *
 * This is one of two pairings, and `addMark` in `summary.ts` is the other. They must agree: a stack must be left with
 * the same open blocks whether it is given a node's summary or all its marks.
 */
export class BlockStack {
  /** The open blocks, outermost first. */
  readonly blocks: Opened[] = []
  /**
   * How many open blocks each closer could pair with, so that a stray closer needs no search. Counting starts at the
   * first closer that does not fit the innermost block, since most text has none.
   */
  private counts: Map<number | string, number> | undefined = undefined

  constructor(private readonly handlers: StackHandlers) {}

  /** Ends all open blocks at `pos`, as the end of the text does. */
  finish(pos: number): void {
    while (this.blocks.length > 0) this.pop(pos)
  }

  /** Adds a block that is known to be open inside the others. */
  push(block: Opened): void {
    this.count(block, 1)
    this.blocks.push(block)
  }

  /** Takes the next mark. */
  apply(info: MarkInfo, from: number, to: number, value: MarkValue): void {
    const names = namesEndedBy(info, value)
    while (names && isAmong(this.blocks.at(-1), info.key, names)) this.pop(from)
    if (isEnder(info)) return
    switch (info.role) {
      case "open":
      case "level":
        // All blocks have all their fields from the start, since code that sees one shape is faster.
        return this.open({ info, from, to, value, endedAt: undefined, closer: undefined })
      case "close":
        return this.close(info, from, to, value)
      case "stretch": {
        const innermost = this.blocks.at(-1)
        if (innermost?.info.key === info.key) innermost.to = to
        return
      }
      default:
        this.handlers.marked?.(info, from, to)
    }
  }

  private open(block: Opened): void {
    const { blocks } = this
    if (block.info.role === "level")
      while (blocks.length > 0 && endsLevel(block.info, block.value, blocks.at(-1)!)) this.pop(block.from)
    this.push(block)
    this.handlers.opened?.(block)
  }

  private close(info: MarkInfo, from: number, to: number, value: MarkValue): void {
    const { blocks } = this
    const last = blocks.length - 1
    const index = last < 0 || closes(info, value, blocks[last]) ? last : this.findOpener(info, value)
    if (index < 0) return this.handlers.unmatched?.(info, from, to)
    blocks[index].closer = { from, to }
    while (blocks.length > index) this.pop(from)
  }

  /** The index of the innermost block that a closer pairs with, or -1. */
  private findOpener(info: MarkInfo, value: MarkValue): number {
    if (!this.counts) {
      this.counts = new Map()
      for (const block of this.blocks) this.count(block, 1)
    }
    const mayPair = info.key === 0 || this.counts.get(pairId(info, value))
    return mayPair ? this.blocks.findLastIndex(block => closes(info, value, block)) : -1
  }

  private pop(at: number): void {
    const block = this.blocks.pop()!
    this.count(block, -1)
    block.endedAt = at
    this.handlers.ended?.(block)
  }

  private count({ info, value }: Opened, change: number): void {
    const { counts } = this
    if (!counts || info.role !== "open") return
    const id = pairId(info, value)
    counts.set(id, (counts.get(id) ?? 0) + change)
  }
}

/** The key and the value, which an opener and its closer share, as one. A value that is a number has 16 bits. */
function pairId({ key }: MarkInfo, value: MarkValue): number | string {
  return typeof value === "string" ? `${key} ${value}` : key * 0x10000 + value
}
