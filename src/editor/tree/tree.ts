// The syntax tree: a lazy view of the run list, nested by its blocks. Nesting is never stored, or a typed `{` would
// change the rest of the document. From the run list to Lezer's nodes, the steps are:
//
//     portion.ts    a range of one node of the run list that no block enters or leaves
//     siblings.ts   its outermost blocks, and between them its runs (in a chunk) or portions of its children (in a branch)
//     chains.ts     the touching siblings that make one string, comment, run or embedded language
//     plan.ts       the named nodes that all these become
//     tree.ts       Lezer's buffers and trees, made when they are first looked at
//
// A portion becomes a nameless group node, which Lezer looks through. So the named nodes do not depend on where chunks
// end, and after an edit only the groups on the way to the edited chunk are made again. After most keystrokes
// not even those are: see `word-edit.ts`.

import { type NodeType, type Tree, TreeBuffer } from "@lezer/common"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { Chunk } from "../../runs/store/chunk.js"
import type { RunList } from "../../runs/store/run-list.js"
import type { Vocabulary } from "../../runs/store/vocabulary.js"
import { memoized } from "../../util/cache.js"
import { type Contents, LazyTop, LazyTree, type TreeProps } from "../adapter/index.js"
import { MAX_BUFFER, NodeTypes, type TopTypeOf, UNBUFFERED_ID } from "./node-types.js"
import { isBlockNote } from "./notes.js"
import { type Plan, plansFor, type Within } from "./plan.js"
import { siblingsOf } from "./siblings.js"
import { type Portion, portionOf } from "./portion.js"
import { resizedContents } from "./word-edit.js"

const fieldTypes = /* @__PURE__ */ memoized((_: Vocabulary, topOf: TopTypeOf) => new NodeTypes(topOf, false))
const nestedTypes = /* @__PURE__ */ memoized((_: Vocabulary, topOf: TopTypeOf) => new NodeTypes(topOf, true))

/** The list that each tree was made from. */
const lists = /* @__PURE__ */ new WeakMap<Tree, RunList>()

/** The syntax tree of what is scanned of an editor's document. `previous` is the tree before the last edit. */
export function fieldTree(runs: DocumentRuns, topOf: TopTypeOf, previous: Tree | undefined): Tree {
  const { list } = runs
  const make = topContents(runs, fieldTypes(runs.vocabulary, topOf))
  const resize = previous && resizerOf(previous, runs)
  const tree = new LazyTop(topOf(runs.module), list.length, () => resize?.() ?? make())
  lists.set(tree, list)
  return tree
}

/** The syntax tree of what is scanned of a text that no field holds. */
export function nestedTree(runs: DocumentRuns, topOf: TopTypeOf, props: TreeProps): Tree {
  const make = topContents(runs, nestedTypes(runs.vocabulary, topOf))
  return new LazyTop(topOf(runs.module), runs.list.length, make, props)
}

/** Whether a tree is the one of this list. */
export function showsList(tree: Tree, list: RunList): boolean {
  return lists.get(tree) === list
}

/** Gives a function that makes the children of the top node from the run list. */
function topContents(runs: DocumentRuns, types: NodeTypes): () => Contents {
  const { list, vocabulary, doc, module } = runs
  const notes = runs.documentNotes()
  return () => {
    const source = { node: list.root, vocabulary, doc, offset: 0 }
    const portion = portionOf(source, 0, list.length, undefined, notes.filter(isBlockNote))
    return contentsOf(portion, { types, language: module, depth: 0, literal: undefined, end: undefined })
  }
}

/** Gives a function that makes them from the previous tree instead, if the edit since then allows that. */
function resizerOf(previous: Tree, runs: DocumentRuns): (() => Contents | undefined) | undefined {
  // Trees that nobody looks at would otherwise form a chain, and keep each other alive.
  if (!(previous instanceof LazyTop && previous.isMade)) return undefined
  const resizing = runs.resizing()
  return resizing && showsList(previous, resizing.before)
    ? () => resizedContents(previous, resizing.edit)
    : undefined
}

function contentsOf(portion: Portion, within: Within): Contents {
  const plans = plansFor(siblingsOf(portion), within)
  return build(plans, portion.from, within.types, portion.source.node instanceof Chunk)
}

const lastGroups = /* @__PURE__ */ new WeakMap<Portion, { within: Within; tree: Tree }>()

/** The group of a portion. It is made again only if the portion has come to lie in something else. */
function groupOf(type: NodeType, portion: Portion, within: Within): Tree {
  const last = lastGroups.get(portion)
  if (last && sameSurroundings(last.within, within)) return last.tree
  const tree = new LazyTree(type, portion.to - portion.from, () => contentsOf(portion, within))
  lastGroups.set(portion, { within, tree })
  return tree
}

function sameSurroundings(a: Within, b: Within): boolean {
  return a.depth === b.depth && a.language === b.language && a.literal === b.literal && a.end === b.end
}

/**
 * Makes the children of a node that starts at `start`. Leaves go in buffers. In a chunk so do whole blocks, but in a
 * branch they become trees, whose children can wait.
 */
function build(plans: readonly Plan[], start: number, types: NodeTypes, inChunk: boolean): Contents {
  const children: (Tree | TreeBuffer)[] = []
  const positions: number[] = []
  let data: number[] = []
  let bufferFrom = 0
  let bufferTo = 0
  const endBuffer = (): void => {
    if (data.length === 0) return
    children.push(new TreeBuffer(new Uint16Array(data), bufferTo - bufferFrom, types.set))
    positions.push(bufferFrom - start)
    data = []
  }
  for (const plan of plans) {
    if (data.length > MAX_BUFFER / 2 || plan.to - bufferFrom > MAX_BUFFER) endBuffer()
    if (data.length === 0) bufferFrom = plan.from
    const before = data.length
    if ((inChunk || !plan.children) && pack(plan, bufferFrom, data)) {
      bufferTo = plan.to
      continue
    }
    data.length = before
    endBuffer()
    const { type, from, to, group } = plan
    const contents = (): Contents => build(plan.children?.() ?? [], from, types, inChunk)
    children.push(
      group ? groupOf(type, group.portion, group.within) : new LazyTree(type, to - from, contents),
    )
    positions.push(from - start)
  }
  endBuffer()
  return { children, positions }
}

/**
 * Adds a node and its descendants to a buffer, and tells whether they fit. A node is its type, its start, its end, and
 * the index after its last descendant: `(a)` as `Block(Word)` is `block, 0, 3, 8, word, 1, 2, 8`.
 */
function pack({ type, from, to, children, group }: Plan, bufferFrom: number, data: number[]): boolean {
  // CodeMirror does not look for languages in buffers, and the type of a top node has no id for them.
  if (group || type.id === UNBUFFERED_ID || to - bufferFrom > MAX_BUFFER) return false
  const endIndexAt = data.push(type.id, from - bufferFrom, to - bufferFrom, 0) - 1
  if (children && !children().every(child => pack(child, bufferFrom, data))) return false
  data[endIndexAt] = data.length
  return data.length <= MAX_BUFFER
}
