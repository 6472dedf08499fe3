// After most keystrokes the run list has kept its shape: see `runs/word-edit.ts`. The tree then has the same nodes as
// before, so it is a copy of the path to the word with some offsets moved, and nothing is paired or planned again.

import { type Tree, TreeBuffer } from "@lezer/common"
import { seenFrom, type WordEdit } from "../../runs/word-edit.js"
import { type Contents, LazyTree } from "../adapter/index.js"
import { isEnd } from "./node-types.js"
import { LONG_BLOCK } from "./plan.js"

/**
 * The children of a tree after an edit that keeps the run list's shape, unless their new lengths call for other nodes.
 */
export function resizedContents(tree: Tree, edit: WordEdit): Contents | undefined {
  const children = tree.children.slice()
  const positions = tree.positions.slice()
  for (let i = 0; i < children.length; i++) {
    const child = children[i]
    const start = positions[i]
    if (start >= edit.from) positions[i] += edit.growth
    else if (start + child.length >= edit.from) {
      const inner = seenFrom(start, edit)
      const resized = child instanceof TreeBuffer ? resizedBuffer(child, inner) : resizedTree(child, inner)
      if (!resized) return undefined
      children[i] = resized
    }
  }
  return { children, positions }
}

function resizedTree(tree: Tree, edit: WordEdit): Tree | undefined {
  const contents = crossesLongBlock(tree, edit.growth) ? undefined : resizedContents(tree, edit)
  return contents && new LazyTree(tree.type, tree.length + edit.growth, contents)
}

/** Whether growing may make a block gain or lose its `Content` node. */
function crossesLongBlock({ length, children }: Tree, growth: number): boolean {
  if (length + Math.abs(growth) <= LONG_BLOCK) return false
  let inner = length
  for (const child of children) if (!(child instanceof TreeBuffer) && isEnd(child.type)) inner -= child.length
  return inner > LONG_BLOCK !== inner + growth > LONG_BLOCK
}

/** See `pack` in `tree.ts` for what a buffer holds. */
function resizedBuffer(
  { buffer, length, set }: TreeBuffer,
  { from, growth }: WordEdit,
): TreeBuffer | undefined {
  // A long buffer may hold a block that gains or loses its `Content` node.
  if (length + Math.abs(growth) >= LONG_BLOCK) return undefined
  const data = buffer.slice()
  for (let node = 0; node < data.length; node += 4) {
    if (data[node + 1] >= from) data[node + 1] += growth
    if (data[node + 2] >= from) data[node + 2] += growth
  }
  return new TreeBuffer(data, length + growth, set)
}
