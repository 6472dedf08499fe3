import { type NodeProp, NodeSet, NodeType, Tree } from "@lezer/common"
import { styleTags } from "@lezer/highlight"
import { cached, memoized } from "../../util/cache.js"
import { tagsOf } from "../../module/kinds.js"
import { Chunk, eachChunkRun, type RunVisitor } from "../../runs/store/chunk.js"
import type { Branch, Node, RunList } from "../../runs/store/run-list.js"
import { type KindInfo, type Vocabulary, vocabularyOf } from "../../runs/store/vocabulary.js"

/** A `TreeBuffer` indexes itself in 16 bits, and has a node for each character at most. */
const MAX_BUFFER = 16_000
const NODE_SIZE = 4

type Contents = Pick<Tree, "children" | "positions">

/**
 * Groups runs in a long document. It has a name because Lezer looks through anonymous nodes: highlighting the
 * last screen would then pass every run before it.
 */
const groupType = /* @__PURE__ */ NodeType.define({ id: 0xfffe, name: "Runs" })

/** The node type of a kind, with its name, id and tags. */
const typeOf = /* @__PURE__ */ memoized(({ kind }: KindInfo, id: number): NodeType => {
  // `styleTags` reads names as selectors, which a name from a language file must not be.
  const style = styleTags({ Run: tagsOf(kind) })(NodeType.define({ id, name: "Run" }))!
  return NodeType.define({ id, name: kind.name, props: [style] })
})

const nodeSets = /* @__PURE__ */ new WeakMap<KindInfo, NodeSet>()

/** Packs the runs that `each` gives into Lezer's buffers. Plain text gets no node. */
export function packRuns({ kinds }: Vocabulary, each: (visit: RunVisitor) => void): Contents {
  const buffer: number[] = []
  each((id, from, to) => (kinds[id].plain && !kinds[id].kind.tag) || buffer.push(id, from, to, NODE_SIZE))
  // A vocabulary only grows, so its last kind stands for all that it has.
  const nodeSet = cached(nodeSets, kinds.at(-1)!, () => new NodeSet(kinds.map(typeOf)))
  return Tree.build({ buffer, nodeSet, topID: 0, maxBufferLength: MAX_BUFFER })
}

/**
 * A node of the run list, seen as a Lezer tree. Its children are made when first asked for, so only text that
 * is shown pays for Lezer's buffers, which take several times the room of a chunk.
 */
class RunTree extends Tree {
  contents: Contents | undefined

  constructor(
    readonly source: Node,
    readonly vocabulary: Vocabulary,
    type = groupType,
    props?: [NodeProp<unknown>, unknown][],
  ) {
    super(type, [], [], source.length, props)
    Object.defineProperties(this, lazyContents)
  }
}

const lazily = (key: keyof Contents): PropertyDescriptor => ({
  get(this: RunTree) {
    return (this.contents ??= contentsOf(this))[key]
  },
})
const lazyContents = {
  children: /* @__PURE__ */ lazily("children"),
  positions: /* @__PURE__ */ lazily("positions"),
}

const subtreeOf = /* @__PURE__ */ memoized(
  (node: Node, vocabulary: Vocabulary) => new RunTree(node, vocabulary),
)

function contentsOf({ source, vocabulary }: RunTree): Contents {
  if (source instanceof Chunk) return packRuns(vocabulary, visit => eachChunkRun(source, 0, visit))
  const { children = [] } = source as Partial<Branch>
  let pos = 0
  return {
    children: children.map(child => subtreeOf(child, vocabulary)),
    positions: children.map(({ length }) => (pos += length) - length),
  }
}

/** The syntax tree of a run list: a top node with a descendant for each run that is not plain. */
export function treeOf(list: RunList, top: NodeType, props?: [NodeProp<unknown>, unknown][]): Tree {
  return new RunTree(topOf(list), vocabularyOf(list.module), top, props)
}

function topOf({ root }: RunList): Node {
  return root.children.length === 1 ? root.children[0] : root
}

/** Whether a tree is the one of this list. */
export function showsList(tree: Tree, list: RunList): boolean {
  return tree instanceof RunTree && tree.source === topOf(list)
}
