import type { Queue } from "./delimiters.js"
import type { Inner } from "./embedding.js"
import type { ReadyContext } from "./runtime.js"

/** How many contexts, or tested blocks, can be open. Past that, each new one takes the place of the innermost. */
export const MAX_DEPTH = 1000

/** The text that a rule captured for the contexts that it enters. */
export interface Captures {
  readonly delimiter: string
  readonly name: string
}

/** An entry of the stack of contexts. */
export class Frame implements Captures {
  readonly parent: Frame | undefined
  readonly depth: number
  /** The kind of text that has none of its own, and the depth of the context that gave it. */
  readonly kind: number
  readonly kindDepth: number
  /** The frame that was last entered from here. Using it again saves making one for each string or comment. */
  private lastChild: Frame | undefined = undefined

  constructor(
    readonly context: ReadyContext,
    parent?: Frame,
    readonly delimiter = "",
    readonly name = "",
    readonly inner?: Inner,
  ) {
    this.parent = parent
    this.depth = parent ? parent.depth + 1 : 0
    this.kind = context.kind ?? parent?.kind ?? 0
    this.kindDepth = parent && context.kind === undefined ? parent.kindDepth : this.depth
  }

  enter(context: ReadyContext, delimiter: string, name: string): Frame {
    if (this.depth >= MAX_DEPTH) return this.parent!.enter(context, delimiter, name)
    const last = this.lastChild
    if (last?.context === context && last.delimiter === delimiter && last.name === name) return last
    return (this.lastChild = new Frame(context, this, delimiter, name))
  }

  leave(count: number): Frame {
    return count && this.parent ? this.parent.leave(count - 1) : this
  }
}

export interface ScanState {
  readonly frame: Frame
  readonly flag: number
  readonly queue: Queue | undefined
  /** The row of the table to go on in, in the middle of a very long token. */
  readonly resumeRow: number
}

export function sameChain<Link extends { readonly parent: Link | undefined }>(
  a: Link | undefined,
  b: Link | undefined,
  same: (a: Link, b: Link) => boolean,
): boolean {
  for (; a !== b; a = a.parent, b = b.parent) if (!a || !b || !same(a, b)) return false
  return true
}

export const sameCaptures = (a: Captures, b: Captures): boolean =>
  a.delimiter === b.delimiter && a.name === b.name

const sameFrame = (a: Frame, b: Frame): boolean =>
  a.context === b.context && sameCaptures(a, b) && (a.inner?.equals(b.inner) ?? !b.inner)

export function sameState(a: ScanState, b: ScanState): boolean {
  return (
    a.flag === b.flag &&
    a.resumeRow === b.resumeRow &&
    sameChain(a.frame, b.frame, sameFrame) &&
    (a.queue?.equals(b.queue) ?? !b.queue)
  )
}
