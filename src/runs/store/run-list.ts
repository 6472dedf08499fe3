import type { ChangeDesc } from "@codemirror/state"
import type { LanguageModule } from "../../module/module.js"
import { LOOK_BEHIND } from "../../module/scan.js"
import { Chunk, Gap, NO_STATE, type Leaf } from "./chunk.js"

const MAX_CHILDREN = 16

export type Node = Leaf | Branch

/** A node with its offset in the document. */
export interface Placed<T extends Node = Leaf> {
  readonly node: T
  readonly from: number
  readonly to: number
}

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
    // Each key runs the loops of this file before they are optimised, when an iterator costs more than their work.
    for (let i = 0; i < children.length; i++) {
      const { length, reach, has, broken, startState, endState } = children[i]
      this.broken ||=
        broken || (startState !== this.endState && !sameState(module, this.endState, startState))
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
    for (let i = 0; broken && i < children.length; start += children[i++].length) {
      const child = children[i]
      if (start + child.length <= from) continue
      if (i && start > from && !sameState(this.module, children[i - 1].endState, child.startState))
        return start
      const found = !child.broken
        ? undefined
        : child instanceof Branch
          ? this.breakIn(child, start, from)
          : start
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
    const edits: { from: number; to: number; shift: number }[] = []
    changes.iterChangedRanges((from, to, _, newTo) => edits.push({ from, to, shift: newTo - to }))
    // Nodes are visited from left to right, so each of these indexes only moves forward.
    let ahead = 0
    let passed = 0
    const mapPos = (pos: number): number => {
      if (pos === this.length) return changes.newLength
      while (edits[passed]?.to < pos) passed++
      return Math.min(pos, edits[passed]?.from ?? pos) + (edits[passed - 1]?.shift ?? 0)
    }
    return this.rewrite(
      (node, start) => {
        while (edits[ahead]?.to < start - LOOK_BEHIND) ahead++
        return edits[ahead]?.from < start + node.reach
      },
      (start, end, into) => {
        const newStart = mapPos(start)
        let length = mapPos(end) - newStart
        if (into.at(-1) instanceof Gap) length += into.pop()!.length
        if (length) into.push(new Gap(length))
      },
    )
  }

  /** A list in which `put` has added other leaves for each one that `touches` picks, from left to right. */
  private rewrite(
    touches: (node: Node, start: number) => boolean,
    put: (start: number, end: number, into: Node[]) => void,
  ): RunList {
    const { module } = this
    // Shares nodes out evenly among as few branches as can hold them.
    const group = (nodes: Node[]): Branch[] => {
      const branches: Branch[] = []
      for (let left = Math.ceil(nodes.length / MAX_CHILDREN), at = 0; left; left--)
        branches.push(new Branch(module, nodes.slice(at, (at += Math.ceil((nodes.length - at) / left)))))
      return branches
    }
    const visit = ({ children }: Branch, start: number): Branch[] => {
      const nodes: Node[] = []
      for (let i = 0; i < children.length; start += children[i++].length) {
        const child = children[i]
        if (!touches(child, start)) nodes.push(child)
        else if (child instanceof Branch) nodes.push(...visit(child, start))
        else put(start, start + child.length, nodes)
      }
      return group(nodes)
    }
    let top = visit(this.root, 0)
    while (top.length > 1) top = group(top)
    let root = top[0] ?? new Branch(module, [])
    while (root.children.length === 1 && root.children[0] instanceof Branch) root = root.children[0]
    return new RunList(module, root)
  }
}
