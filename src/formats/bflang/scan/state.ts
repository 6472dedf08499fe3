import type { LanguageModule } from "../../../module/module.js"
import type { Condition, Rule } from "../grammar.js"
import type { ReadyContext } from "./language.js"

/** How many contexts, or tested blocks, can be open. Past that, each new one takes the place of the innermost. */
export const MAX_DEPTH = 1000

/** The text that a rule captured for the contexts that it enters. */
export interface Captures {
  readonly delimiter: string
  readonly name: string
}

/** An embedded language and where it has got to. */
export interface Inner {
  readonly module: LanguageModule
  readonly state: unknown
}

/** An entry of the stack of contexts. */
export class Frame implements Captures {
  readonly depth: number
  /** The kind of text that has none of its own, and the depth of the context that gave it. */
  readonly kind: number
  readonly kindDepth: number
  /** The frame that was last entered from here. Using it again saves making one for each string or comment. */
  #lastChild: Frame | undefined

  constructor(
    readonly context: ReadyContext,
    readonly parent: Frame | undefined,
    readonly delimiter = "",
    readonly name = "",
    readonly inner?: Inner,
  ) {
    const { kind } = context
    this.depth = parent ? parent.depth + 1 : 0
    this.kind = (parent || !context.language.isBluefish ? (kind ?? parent?.kind) : 0) ?? 0
    this.kindDepth = parent && kind === undefined ? parent.kindDepth : this.depth
  }

  enter(context: ReadyContext, delimiter: string, name: string): Frame {
    if (this.depth >= MAX_DEPTH) return this.parent!.enter(context, delimiter, name)
    const last = this.#lastChild
    if (last?.context === context && last.delimiter === delimiter && last.name === name) return last
    return (this.#lastChild = new Frame(context, this, delimiter, name))
  }

  leave(count: number): Frame {
    return count && this.parent ? this.parent.leave(count - 1) : this
  }

  withInner(inner: Inner): Frame {
    return new Frame(this.context, this.parent, this.delimiter, this.name, inner)
  }
}

/** An entry of the stack of blocks, which is kept only for a language that tests or colours them. */
export interface OpenBlock {
  readonly key: string
  readonly parent: OpenBlock | undefined
  readonly depth: number
  /** The kind that this block or one around it gives its text, and the depth of contexts where it opened. */
  readonly kind: number | undefined
  readonly kindDepth: number
}

/** Contexts that will be entered when the next line starts. The newest comes first and is scanned last. */
export interface Queued extends Captures {
  readonly rule: Rule
  readonly parent: Queued | undefined
  readonly depth: number
}

export interface ScanState {
  readonly frame: Frame
  readonly flag: number
  readonly queue: Queued | undefined
  readonly blocks: OpenBlock | undefined
  /** The rule that makes an identifier of the next plain word. */
  readonly naming: Rule | undefined
  /** The row of the table to go on in, in the middle of a very long token. */
  readonly resumeRow: number
}

function sameChain<Link extends { readonly parent: Link | undefined }>(
  a: Link | undefined,
  b: Link | undefined,
  same: (a: Link, b: Link) => boolean,
): boolean {
  for (; a !== b; a = a.parent, b = b.parent) if (!a || !b || !same(a, b)) return false
  return true
}

const sameCaptures = (a: Captures, b: Captures): boolean => a.delimiter === b.delimiter && a.name === b.name

function sameFrame(a: Frame, b: Frame): boolean {
  if (a.context !== b.context || !sameCaptures(a, b)) return false
  const [one, other] = [a.inner, b.inner]
  if (!one || !other) return one === other
  return (
    one.module === other.module &&
    (one.module.sameState?.(one.state, other.state) ?? Object.is(one.state, other.state))
  )
}

export function sameState(a: ScanState, b: ScanState): boolean {
  return (
    a.flag === b.flag &&
    a.naming === b.naming &&
    a.resumeRow === b.resumeRow &&
    sameChain(a.frame, b.frame, sameFrame) &&
    sameChain(a.queue, b.queue, (a, b) => a.rule === b.rule && sameCaptures(a, b)) &&
    sameChain(
      a.blocks,
      b.blocks,
      (a, b) => a.key === b.key && a.kind === b.kind && a.kindDepth === b.kindDepth,
    )
  )
}

export function holds(condition: Condition, frame: Frame, blocks: OpenBlock | undefined): boolean {
  const { context, block, relation } = condition
  let found = false
  // The root context is not on the stack.
  for (let at = frame, below = 0; at.parent && !found; at = at.parent, below++) {
    found = at.context.index === context && (relation < 0 || relation === below)
  }
  for (let at = block === undefined ? undefined : blocks, below = 0; at && !found; at = at.parent, below++) {
    found = at.key === block && (relation < 0 || relation === below)
  }
  return found !== !!condition.negate
}
