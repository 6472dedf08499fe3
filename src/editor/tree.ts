import { type NodeProp, NodeSet, NodeType, Tree, TreeBuffer } from "@lezer/common"
import { styleTags } from "@lezer/highlight"
import { tagsOf } from "../module/kinds.js"
import { Chunk, eachChunkRun } from "../runs/chunk.js"
import { Branch, type Node, type RunList } from "../runs/run-list.js"
import { Vocabulary } from "../runs/vocabulary.js"

/** A `TreeBuffer` holds offsets, and indexes into itself, in 16 bits. */
const MAX_BUFFER = 0xfff0
const NODE_SIZE = 4

interface Contents {
  readonly children: (Tree | TreeBuffer)[]
  readonly positions: number[]
}

/**
 * Groups runs in a long document. It has a name because Lezer looks through anonymous nodes: highlighting the
 * last screen would then pass every run before it.
 */
const groupType = /* @__PURE__ */ NodeType.define({ id: 0xfffe, name: "Runs" })

const nodeSets = /* @__PURE__ */ new WeakMap<Vocabulary, NodeSet>()

/** A node type for each kind, with the kind's name, id and tags. */
function nodeSetOf(vocabulary: Vocabulary): NodeSet {
  const known = nodeSets.get(vocabulary)?.types ?? []
  if (known.length < vocabulary.kinds.length) {
    const types = vocabulary.kinds.map(({ kind }, id) => {
      if (id < known.length) return known[id]
      // `styleTags` reads names as selectors, which a name from a language file must not be.
      const style = styleTags({ Run: tagsOf(kind) })(NodeType.define({ id, name: "Run" }))!
      return NodeType.define({ id, name: kind.name, props: [style] })
    })
    nodeSets.set(vocabulary, new NodeSet(types))
  }
  return nodeSets.get(vocabulary)!
}

/** Packs runs into Lezer's buffers. Plain text gets no node. */
export class BufferWriter implements Contents {
  readonly children: TreeBuffer[] = []
  readonly positions: number[] = []
  private nodes: number[] = []
  #start = 0

  constructor(private readonly vocabulary: Vocabulary) {}

  add(kind: number, from: number, to: number): void {
    const info = this.vocabulary.kinds[kind]
    if (info.plain && !info.kind.tag) return
    while (from < to) {
      if (to - this.#start > MAX_BUFFER || this.nodes.length >= MAX_BUFFER) this.flush()
      if (!this.nodes.length) this.#start = from
      const end = Math.min(to, this.#start + MAX_BUFFER)
      this.nodes.push(kind, from - this.#start, end - this.#start, this.nodes.length + NODE_SIZE)
      from = end
    }
  }

  flush(): this {
    const { nodes } = this
    if (!nodes.length) return this
    this.children.push(new TreeBuffer(Uint16Array.from(nodes), nodes.at(-2)!, nodeSetOf(this.vocabulary)))
    this.positions.push(this.#start)
    this.nodes = []
    return this
  }
}

/**
 * A node of the run list, seen as a Lezer tree. Its children are made when first asked for, so only text that
 * is shown pays for Lezer's buffers, which take several times the room of a chunk.
 */
class RunTree extends Tree {
  #made: Contents | undefined

  constructor(
    type: NodeType,
    readonly source: Node,
    private readonly vocabulary: Vocabulary,
    props?: [NodeProp<unknown>, unknown][],
  ) {
    super(type, [], [], source.length, props)
    Object.defineProperties(this, lazyContents)
  }

  contents(): Contents {
    return (this.#made ??= contentsOf(this.source, this.vocabulary))
  }
}

const lazyContents: PropertyDescriptorMap & ThisType<RunTree> = {
  children: {
    get(this: RunTree) {
      return this.contents().children
    },
  },
  positions: {
    get(this: RunTree) {
      return this.contents().positions
    },
  },
}

const subtrees = /* @__PURE__ */ new WeakMap<Node, Tree>()

function contentsOf(node: Node, vocabulary: Vocabulary): Contents {
  if (node instanceof Chunk) {
    const writer = new BufferWriter(vocabulary)
    eachChunkRun(node, 0, (kind, from, to) => writer.add(kind, from, to))
    return writer.flush()
  }
  const contents: Contents = { children: [], positions: [] }
  let pos = 0
  for (const child of node instanceof Branch ? node.children : []) {
    let tree = subtrees.get(child)
    if (!tree) subtrees.set(child, (tree = new RunTree(groupType, child, vocabulary)))
    contents.children.push(tree)
    contents.positions.push(pos)
    pos += child.length
  }
  return contents
}

/** The syntax tree of a run list: a top node with a descendant for each run that is not plain. */
export function treeOf(list: RunList, top: NodeType, props?: [NodeProp<unknown>, unknown][]): Tree {
  return new RunTree(top, topOf(list), Vocabulary.of(list.module), props)
}

function topOf({ root }: RunList): Node {
  return root.children.length === 1 ? root.children[0] : root
}

/** Whether a tree is the one of this list. */
export function showsList(tree: Tree, list: RunList): boolean {
  return tree instanceof RunTree && tree.source === topOf(list)
}
