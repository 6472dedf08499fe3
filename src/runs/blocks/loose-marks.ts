// Goes through the block marks that may be unpaired, and passes over all that is known to pair up.
//
// A summary will not do for this alone: that of `{ ( }` is empty, since `}` ends the `(` too. So each node also
// remembers whether its summary has lost an opener in that way, and an edit costs only the nodes that it made.
import type { DocumentRuns } from "../document-runs.js"
import { Chunk, eachMark, HAS_BLOCKS } from "../store/chunk.js"
import { Branch, type Node } from "../store/run-list.js"
import type { MarkVisitor, Vocabulary } from "../store/vocabulary.js"
import { hasOptionalEnd } from "./optional-ends.js"
import { BlockStack, type Opened } from "./stack.js"
import { summaryOf } from "./summary.js"

/** Whether a block that has ended needed a closer and did not get one. */
export function lacksCloser(block: Opened): boolean {
  const { info, closer } = block
  return info.role === "open" && !closer && !info.type.marker && !info.type.style && !hasOptionalEnd(block)
}

/** Calls `visit` for the marks in document order, less some blocks that are complete. It yields after each chunk. */
export function* eachLooseMark(
  { list, vocabulary }: DocumentRuns,
  visit: MarkVisitor,
): Generator<void, void> {
  function* walk(node: Node, offset: number): Generator<void, void> {
    if (yield* hasWholeSummary(node, vocabulary)) return replay(node, offset, vocabulary, visit)
    if (node instanceof Chunk) eachMark(node, offset, vocabulary, visit)
    yield
    for (const child of node instanceof Branch ? node.children : []) {
      yield* walk(child, offset)
      offset += child.length
    }
  }
  yield* walk(list.root, 0)
}

const wholeSummaries = /* @__PURE__ */ new WeakMap<Node, boolean>()

/** Whether a node has a summary, and all that this leaves out is complete. */
function* hasWholeSummary(node: Node, vocabulary: Vocabulary): Generator<void, boolean> {
  if (!(node.has & HAS_BLOCKS)) return true
  const known = wholeSummaries.get(node)
  if (known !== undefined) return known
  let isWhole = true
  const stack = new BlockStack({
    ended(block) {
      if (lacksCloser(block)) isWhole = false
    },
  })
  const apply: MarkVisitor = (info, from, to, value) => stack.apply(info, from, to, value)
  if (node instanceof Chunk) eachMark(node, 0, vocabulary, apply)
  for (const child of node instanceof Branch ? node.children : []) {
    if (yield* hasWholeSummary(child, vocabulary)) replay(child, 0, vocabulary, apply)
    else isWhole = false
  }
  isWhole &&= summaryOf(node, vocabulary) !== null
  wholeSummaries.set(node, isWhole)
  yield
  return isWhole
}

function replay(node: Node, offset: number, vocabulary: Vocabulary, visit: MarkVisitor): void {
  for (const { info, from, to, value } of summaryOf(node, vocabulary)!)
    visit(info, offset + from, offset + to, value)
}
