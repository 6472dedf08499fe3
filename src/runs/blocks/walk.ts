import { Chunk, eachMark, markCount } from "../store/chunk.js"
import type { DocumentRuns } from "../document-runs.js"
import { moveNote, type OwnedNote } from "../store/notes.js"
import { Branch, type Node } from "../store/run-list.js"
import { BlockStack, type Opened, type StackHandlers } from "./stack.js"
import { type SummaryMark, summaryOf } from "./summary.js"

export type { Opened }

export interface WalkHandlers extends StackHandlers {
  /** Whether to see all the marks of a node, and not only its effect on the open blocks. */
  enters(node: Node, from: number): boolean
  /** A note in a node that was entered. Before all else come the notes that belong to no chunk. */
  noted?(note: OwnedNote): void
}

/** Goes through a run list from the top, pairing block marks. */
export class BlockWalk {
  /** All before this offset has been seen. */
  pos = 0
  /** How many marks were replayed for nodes that were not entered. */
  replayed = 0
  /** The nodes that are still to be taken, the next one last. */
  private readonly ahead: Node[]
  private readonly pairing: BlockStack

  constructor(
    private readonly runs: DocumentRuns,
    private readonly handlers: WalkHandlers,
  ) {
    this.ahead = [runs.list.root]
    this.pairing = new BlockStack(handlers)
    if (handlers.noted) for (const note of runs.documentNotes()) handlers.noted(note)
  }

  /** The open blocks, outermost first. */
  get stack(): readonly Opened[] {
    return this.pairing.blocks
  }

  /** Takes one node, and tells whether there was one. */
  step(): boolean {
    const node = this.ahead.pop()
    if (!node) return false
    const { pos, runs, handlers } = this
    const entered = handlers.enters(node, pos)
    const summary = entered ? null : summaryOf(node, runs.vocabulary)
    if (summary) this.replay(summary)
    else if (node instanceof Branch) {
      for (let i = node.children.length - 1; i >= 0; i--) this.ahead.push(node.children[i])
      return true
    } else if (node instanceof Chunk) this.readChunk(node, entered)
    this.pos += node.length
    return true
  }

  private replay(summary: readonly SummaryMark[]): void {
    const { pos, pairing } = this
    for (let i = 0; i < summary.length; i++) {
      const { info, from, to, value } = summary[i]
      pairing.apply(info, pos + from, pos + to, value)
    }
    this.replayed += summary.length
  }

  private readChunk(chunk: Chunk, entered: boolean): void {
    const { pos, pairing, handlers } = this
    eachMark(chunk, pos, this.runs.vocabulary, (info, from, to, value) =>
      pairing.apply(info, from, to, value),
    )
    if (entered) for (const note of chunk.notes) handlers.noted?.(moveNote(note, note.module, pos))
    else this.replayed += markCount(chunk)
  }

  /** Ends all open blocks, as the end of the text does. */
  finish(): void {
    this.pairing.finish(this.pos)
  }
}
