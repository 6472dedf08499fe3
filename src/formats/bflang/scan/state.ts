// What the scanner remembers between tokens. Its stacks are immutable linked lists, so a state is cheap to keep with
// each chunk, and two states that share a tail are quick to compare.
import type { Code } from "../../../match/dfa/code.js"
import { type Embedded, sameEmbedded } from "../../common/inner-languages.js"
import type { Rule } from "../grammar.js"
import type { ReadyContext } from "./ready-context.js"

/** How many contexts, or tested blocks, can be open. Past that, each new one takes the place of the innermost. */
export const MAX_DEPTH = 1000

/** The state of a scan in progress, which each match changes. */
export interface LiveState {
  /** The top of the stack of contexts. */
  frame: Frame
  /** What sort of token came last. Rules test it with `after`. */
  flag: number
  /** The contexts that wait for the next line, the newest first. */
  queue: Waiting | undefined
  /** In the middle of a very long token, the row of the table to go on in. Otherwise 0. */
  resumeRow: number
  /** Bluefish's dialect: the innermost open block, if the grammar tests or colours its blocks. */
  blocks: OpenBlock | undefined
  /** Bluefish's dialect: the rule whose match makes an identifier of the next word. */
  naming: Rule<Code> | undefined
}

/** The state between two scans, which nothing changes. */
export type ScanState = Readonly<LiveState>

/** The text that a rule captured for the contexts that it enters. */
interface Captures {
  readonly delimiter: string
  readonly name: string
}

/** A match whose contexts are entered when the next line starts, as with `<<END` in a shell script. */
export interface Waiting extends Captures {
  readonly rule: Rule<Code>
  readonly parent: Waiting | undefined
  readonly depth: number
}

/** One level of Bluefish's stack of open blocks. */
export interface OpenBlock {
  readonly key: string
  readonly parent: OpenBlock | undefined
  readonly depth: number
  /** The kind that this block, or one around it, gives its text. */
  readonly kind: number | undefined
  /** The depth of the stack of contexts where the block that gave `kind` opened. */
  readonly kindDepth: number
}

/** One level of the stack of contexts. */
export class Frame implements Captures {
  readonly depth: number
  /** The kind of text that has none of its own. */
  readonly kind: number
  /** The depth of the frame that gave `kind`. */
  readonly kindDepth: number
  /** It is a container, or lies in one; see `containers.ts`. */
  readonly contained: boolean
  /** The frame that was last entered from here. Using it again saves making one for each string or comment. */
  private lastChild: Frame | undefined = undefined

  constructor(
    readonly context: ReadyContext,
    readonly parent: Frame | undefined,
    readonly delimiter: string,
    readonly name: string,
    /** The language that the context embeds, once it has scanned some text. */
    readonly inner: Embedded | undefined = undefined,
    ownKind: number | undefined = context.kind,
  ) {
    this.depth = parent ? parent.depth + 1 : 0
    this.kind = ownKind ?? parent?.kind ?? 0
    this.kindDepth = parent && ownKind === undefined ? parent.kindDepth : this.depth
    this.contained = parent !== undefined && (parent.contained || context.isContainer)
  }

  enter(context: ReadyContext, delimiter: string, name: string): Frame {
    if (this.depth >= MAX_DEPTH && this.parent) return this.parent.enter(context, delimiter, name)
    const last = this.lastChild
    if (last?.context === context && last.delimiter === delimiter && last.name === name) return last
    return (this.lastChild = new Frame(context, this, delimiter, name))
  }

  /** The frame `count` levels below. The root is never left. */
  leave(count: number): Frame {
    return count && this.parent ? this.parent.leave(count - 1) : this
  }

  withDelimiter(delimiter: string): Frame {
    return new Frame(this.context, this.parent, delimiter, this.name, this.inner)
  }

  withInner(inner: Embedded): Frame {
    return new Frame(this.context, this.parent, this.delimiter, this.name, inner)
  }
}

export function copyState({ frame, flag, queue, resumeRow, blocks, naming }: ScanState): LiveState {
  return { frame, flag, queue, resumeRow, blocks, naming }
}

export function sameState(a: ScanState, b: ScanState): boolean {
  return (
    a.flag === b.flag &&
    a.resumeRow === b.resumeRow &&
    a.naming === b.naming &&
    sameChain(a.frame, b.frame, sameFrame) &&
    sameChain(a.queue, b.queue, sameWaiting) &&
    sameChain(a.blocks, b.blocks, sameBlock)
  )
}

function sameChain<Link extends { readonly parent: Link | undefined }>(
  a: Link | undefined,
  b: Link | undefined,
  same: (a: Link, b: Link) => boolean,
): boolean {
  for (; a !== b; a = a.parent, b = b.parent) if (!a || !b || !same(a, b)) return false
  return true
}

function sameCaptures(a: Captures, b: Captures): boolean {
  return a.delimiter === b.delimiter && a.name === b.name
}

function sameFrame(a: Frame, b: Frame): boolean {
  const sameInner = a.inner && b.inner ? sameEmbedded(a.inner, b.inner) : a.inner === b.inner
  return a.context === b.context && sameCaptures(a, b) && sameInner
}

function sameWaiting(a: Waiting, b: Waiting): boolean {
  return a.rule === b.rule && sameCaptures(a, b)
}

function sameBlock(a: OpenBlock, b: OpenBlock): boolean {
  return a.key === b.key && a.kind === b.kind && a.kindDepth === b.kindDepth
}
