import { Chunk, eachMark } from "../store/chunk.js"
import type { DocumentRuns } from "../document-runs.js"
import { moveNote, type OwnedNote } from "../store/notes.js"
import { Branch, type Node } from "../store/run-list.js"
import type { MarkVisitor } from "../store/vocabulary.js"
import { BlockStack, type Opened, type StackHandlers } from "./stack.js"
import { summaryOf } from "./summary.js"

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
    const apply: MarkVisitor = (info, from, to, value) => {
      if (!entered) this.replayed++
      this.pairing.apply(info, from, to, value)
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
    this.pairing.finish(this.pos)
  }
}
