// This folder stores what scanning finds. The run list is a B-tree whose leaves are chunks, each with the runs and
// marks of about a thousand characters, and gaps, for text that is not scanned.

import type { ChangeDesc } from "@codemirror/state"
import type { LanguageModule } from "../../module/module.js"
import { LOOK_BEHIND } from "../../module/scan.js"
import type { Span } from "../../module/span.js"
import { Chunk, Gap, NO_STATE, type Leaf } from "./chunk.js"

const MAX_CHILDREN = 16

export type Node = Leaf | Branch

/** A node with its offset in the document. */
export interface Placed<T extends Node = Leaf> {
  readonly node: T
  readonly from: number
  readonly to: number
}

/** A changed range of the old text. */
interface Edit extends Span {
  /** How far this edit and all before it move the text after it. */
  readonly shift: number
}

/** Whether two states of a module scan all text alike. */
export function sameState(module: LanguageModule, a: unknown, b: unknown): boolean {
  if (a === NO_STATE || b === NO_STATE) return false
  return Object.is(a, b) || (module.sameState?.(a, b) ?? false)
}

/** An inner node of the run list. It sums up its children, which all have the same height. */
export class Branch {
  readonly length: number = 0
  readonly reach: number = 0
  readonly has: number = 0
  /** It holds a gap, or a chunk that does not start in the state in which the one before it ends. */
  readonly broken: boolean = false
  readonly startState: unknown
  readonly endState: unknown

  constructor(
    module: LanguageModule,
    readonly children: readonly Node[],
  ) {
    this.startState = this.endState = children[0]?.startState
    // The loops of this file count by index: keystrokes run them unoptimised, when an iterator costs more than they do.
    for (let i = 0; i < children.length; i++) {
      const { length, reach, has, broken, startState, endState } = children[i]
      const follows = startState === this.endState || sameState(module, this.endState, startState)
      if (broken || !follows) this.broken = true
      if (this.length + reach > this.reach) this.reach = this.length + reach
      this.length += length
      this.has |= has
      this.endState = endState
    }
  }
}

/**
 * The runs of a document: an immutable B-tree whose leaves tile the text. All before the first break is
 * exact. Chunks after it are candidates, left by an earlier scan or by a guess; they become exact at no cost
 * when the scan arrives at one of them in its start state.
 */
export class RunList {
  private constructor(
    readonly module: LanguageModule,
    readonly root: Branch,
  ) {}

  static unscanned(module: LanguageModule, length: number): RunList {
    return new RunList(module, new Branch(module, length ? [new Gap(length)] : []))
  }

  get length(): number {
    return this.root.length
  }

  /** The leaf that holds the character at `pos`, or the last one. The list must not be empty. */
  leafAt(pos: number): Placed {
    let node: Node = this.root
    let from = 0
    while (node instanceof Branch) {
      const children: readonly Node[] = node.children
      let i = 0
      while (i < children.length - 1 && from + children[i].length <= pos) from += children[i++].length
      node = children[i]
    }
    return { node, from, to: from + node.length }
  }

  /** The chunks that overlap a range and, if `has` is given, have one of its bits. */
  chunks(from = 0, to = this.length, has = 0): Placed<Chunk>[] {
    const found: Placed<Chunk>[] = []
    const visit = (node: Node, start: number): void => {
      if (node instanceof Chunk) found.push({ node, from: start, to: start + node.length })
      if (!(node instanceof Branch)) return
      for (const child of node.children) {
        if (start >= to) break
        if (start + child.length > from && (!has || child.has & has)) visit(child, start)
        start += child.length
      }
    }
    visit(this.root, 0)
    return found
  }

  /** All the chunks that have one of the bits of `has`. */
  chunksWith(has: number): Placed<Chunk>[] {
    return this.root.has & has ? this.chunks(0, Infinity, has) : []
  }

  /**
   * Where the list next breaks: the start of the first gap that ends after `from`, or of the first chunk
   * after `from` that does not follow from the one before it. The list's length if there is neither.
   */
  nextBreak(from = 0): number {
    return this.breakIn(this.root, 0, from) ?? this.length
  }

  private breakIn({ broken, children }: Branch, start: number, from: number): number | undefined {
    if (!broken) return undefined
    for (let i = 0; i < children.length; start += children[i++].length) {
      const child = children[i]
      if (start + child.length <= from) continue
      if (i > 0 && start > from && !sameState(this.module, children[i - 1].endState, child.startState))
        return start
      if (child instanceof Gap) return start
      const found = child instanceof Branch ? this.breakIn(child, start, from) : undefined
      if (found !== undefined) return found
    }
    return undefined
  }

  /** Puts leaves in the place of as much text as they cover. What is left of a cut chunk becomes a gap. */
  replace(from: number, leaves: readonly Leaf[]): RunList {
    const to = leaves.reduce((end, leaf) => end + leaf.length, from)
    if (to === from) return this
    return this.rewrite(
      (node, start) => start < to && start + node.length > from,
      (start, end, into) => {
        if (start < from) into.push(new Gap(from - start))
        if (start <= from) for (const leaf of leaves) into.push(leaf)
        if (end > to) into.push(new Gap(end - to))
      },
    )
  }

  /** The list for the changed text. Each chunk whose scan read any of the changed text becomes a gap. */
  map(changes: ChangeDesc): RunList {
    if (!this.length) return RunList.unscanned(this.module, changes.newLength)
    const edits: Edit[] = []
    changes.iterChangedRanges((from, to, _, newTo) => edits.push({ from, to, shift: newTo - to }))
    return this.dropEdited(edits, changes.newLength)
  }

  /** The list in which each chunk whose scan read any of a range is a gap. */
  invalidate({ from, to }: Span): RunList {
    return from < to ? this.dropEdited([{ from, to, shift: 0 }], this.length) : this
  }

  private dropEdited(edits: readonly Edit[], newLength: number): RunList {
    // Nodes are visited from left to right, so these two indexes into `edits` only move forward.
    let firstInSight = 0
    let firstNotPassed = 0
    const readsEdit = (node: Node, start: number): boolean => {
      while (firstInSight < edits.length && edits[firstInSight].to < start - LOOK_BEHIND) firstInSight++
      return firstInSight < edits.length && edits[firstInSight].from < start + node.reach
    }
    /** A position inside an edit moves to the edit's start. */
    const mapPos = (pos: number): number => {
      if (pos === this.length) return newLength
      while (firstNotPassed < edits.length && edits[firstNotPassed].to < pos) firstNotPassed++
      const shift = firstNotPassed > 0 ? edits[firstNotPassed - 1].shift : 0
      return shift + (firstNotPassed < edits.length ? Math.min(pos, edits[firstNotPassed].from) : pos)
    }
    return this.rewrite(readsEdit, (start, end, into) => {
      const newStart = mapPos(start)
      let length = mapPos(end) - newStart
      if (into.at(-1) instanceof Gap) length += into.pop()!.length
      if (length > 0) into.push(new Gap(length))
    })
  }

  /** A list in which `put` has added other leaves for each one that `touches` picks, from left to right. */
  private rewrite(
    touches: (node: Node, start: number) => boolean,
    put: (start: number, end: number, into: Node[]) => void,
  ): RunList {
    const { module } = this
    const visit = ({ children }: Branch, start: number): Branch[] => {
      const nodes: Node[] = []
      for (let i = 0; i < children.length; start += children[i++].length) {
        const child = children[i]
        if (!touches(child, start)) nodes.push(child)
        else if (child instanceof Branch) nodes.push(...visit(child, start))
        else put(start, start + child.length, nodes)
      }
      return groupEvenly(module, nodes)
    }
    let top = visit(this.root, 0)
    while (top.length > 1) top = groupEvenly(module, top)
    let root = top[0] ?? new Branch(module, [])
    while (root.children.length === 1 && root.children[0] instanceof Branch) root = root.children[0]
    return new RunList(module, root)
  }
}

/** Shares nodes out evenly among as few branches as can hold them. */
function groupEvenly(module: LanguageModule, nodes: readonly Node[]): Branch[] {
  const branches: Branch[] = []
  let start = 0
  for (let branchesLeft = Math.ceil(nodes.length / MAX_CHILDREN); branchesLeft > 0; branchesLeft--) {
    const end = start + Math.ceil((nodes.length - start) / branchesLeft)
    branches.push(new Branch(module, nodes.slice(start, end)))
    start = end
  }
  return branches
}
