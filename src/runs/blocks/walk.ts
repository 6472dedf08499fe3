import type { Span } from "../../module/span.js"
import { closes, endsLevel, summaryOf } from "./summary.js"
import { Chunk, eachMark, type MarkVisitor } from "../store/chunk.js"
import type { DocumentRuns } from "../document-runs.js"
import { moveNote, type OwnedNote } from "../store/notes.js"
import { Branch, type Node } from "../store/run-list.js"
import type { MarkInfo } from "../store/vocabulary.js"

/** A block that has opened. Its range is that of its opener. */
export interface Opened {
  readonly info: MarkInfo
  readonly from: number
  to: number
  readonly value: number
  /** Where it stopped being open: at its closer, at a mark that ended or discarded it, or at the end. */
  endedAt?: number
  closer?: Span
}

export interface WalkHandlers {
  /** Whether to see all the marks of a node, and not only its effect on the open blocks. */
  enters(node: Node, from: number): boolean
  opened?(block: Opened): void
  ended?(block: Opened): void
  /** A mark that has nothing to do with blocks. */
  marked?(info: MarkInfo, from: number, to: number): void
  noted?(note: OwnedNote): void
}

/** Goes through a run list from the top, pairing block marks. */
export class BlockWalk {
  /** The open blocks, outermost first. */
  readonly stack: Opened[] = []
  /** All before this offset has been seen. */
  pos = 0
  /** How many marks were replayed for nodes that were not entered. */
  replayed = 0
  private readonly ahead: Node[]
  /** How many open blocks each closer could pair with, so that a stray closer needs no search. */
  private readonly counts = new Map<number, number>()

  constructor(
    private readonly runs: DocumentRuns,
    private readonly handlers: WalkHandlers,
  ) {
    this.ahead = [runs.list.root]
  }

  /** Takes one node, and tells whether there was one. */
  step(): boolean {
    const node = this.ahead.pop()
    if (!node) return false
    const { pos, runs, handlers } = this
    const entered = handlers.enters(node, pos)
    const summary = entered ? null : summaryOf(node, runs.vocabulary)
    const apply: MarkVisitor = (info, from, to, value) => {
      if (!entered) this.replayed++
      this.apply(info, from, to, value)
    }
    if (summary) for (const { info, from, to, value } of summary) apply(info, pos + from, pos + to, value)
    else if (node instanceof Branch) {
      for (let i = node.children.length - 1; i >= 0; i--) this.ahead.push(node.children[i])
      return true
    } else if (node instanceof Chunk) {
      eachMark(node, pos, runs.vocabulary, apply)
      if (entered) for (const note of node.notes) handlers.noted?.(moveNote(note, pos))
    }
    this.pos += node.length
    return true
  }

  /** Ends all open blocks, as the end of the text does. */
  finish(): void {
    while (this.stack.length) this.pop(this.pos)
  }

  private apply(info: MarkInfo, from: number, to: number, value: number): void {
    const { stack } = this
    const { role } = info.type
    if (role === "open" || role === "level") {
      while (stack.length && endsLevel(info, value, stack.at(-1)!)) this.pop(from)
      const block = { info, from, to, value }
      this.count(block, 1)
      stack.push(block)
      this.handlers.opened?.(block)
    } else if (role === "close") {
      if (info.key && !this.counts.get(pairId(info, value))) return
      const index = stack.findLastIndex(block => closes(info, value, block))
      if (index < 0) return
      stack[index].closer = { from, to }
      while (stack.length > index) this.pop(from)
    } else if (role !== "stretch") this.handlers.marked?.(info, from, to)
    else if (stack.at(-1)?.info.key === info.key) stack.at(-1)!.to = to
  }

  private pop(at: number): void {
    const block = this.stack.pop()!
    this.count(block, -1)
    block.endedAt = at
    this.handlers.ended?.(block)
  }

  private count({ info, value }: Opened, change: number): void {
    const id = pairId(info, value)
    if (info.type.role === "open") this.counts.set(id, (this.counts.get(id) ?? 0) + change)
  }
}

function pairId(info: MarkInfo, value: number): number {
  return info.key * 0x10000 + value
}
