import { cached } from "../../util/cache.js"
import type { Budget } from "../scan/budget.js"
import { Chunk, eachMark, HAS_BLOCKS, type MarkVisitor } from "../store/chunk.js"
import { Branch, type Node } from "../store/run-list.js"
import type { MarkInfo, Vocabulary } from "../store/vocabulary.js"

/** A node with more marks left over than this has no summary, and is read child by child. */
const MAX_SUMMARY = 128

export interface SummaryMark {
  readonly info: MarkInfo
  readonly from: number
  to: number
  readonly value: number
  /** It can end or change a block that opened before the node, so it must stay. */
  readonly reachesOut: boolean
}

const summaries = /* @__PURE__ */ new WeakMap<Node, readonly SummaryMark[] | null>()

/**
 * The block marks of a node less all blocks that open and end within it. They have the same effect on the
 * stack of open blocks as the whole node has, so finding a block's far end takes logarithmic time.
 */
export function summaryOf(node: Node, vocabulary: Vocabulary): readonly SummaryMark[] | null {
  if (!(node.has & HAS_BLOCKS)) return []
  return cached(summaries, node, () => summarize(node, vocabulary))
}

/**
 * Makes the summaries that are missing below a node, while the budget lasts, and tells whether it has its
 * own. Otherwise the first query far down a long document would make them all at once.
 */
export function summarizeAhead(node: Node, vocabulary: Vocabulary, budget: Budget): boolean {
  if (isSummarized(node)) return true
  if (node instanceof Branch && !node.children.every(child => summarizeAhead(child, vocabulary, budget)))
    return false
  if (budget.spent) return false
  summaryOf(node, vocabulary)
  return true
}

export function isSummarized(node: Node): boolean {
  return !(node.has & HAS_BLOCKS) || summaries.has(node)
}

function summarize(node: Node, vocabulary: Vocabulary): SummaryMark[] | null {
  const left: SummaryMark[] = []
  const add: MarkVisitor = (info, from, to, value) => {
    if (left.length <= MAX_SUMMARY) reduce(left, info, from, to, value)
  }
  if (node instanceof Chunk) eachMark(node, 0, vocabulary, add)
  else if (node instanceof Branch) {
    let offset = 0
    for (const child of node.children) {
      const summary = summaryOf(child, vocabulary)
      if (!summary) return null
      for (const { info, from, to, value } of summary) add(info, offset + from, offset + to, value)
      offset += child.length
    }
  }
  return left.length > MAX_SUMMARY ? null : left
}

function reduce(left: SummaryMark[], info: MarkInfo, from: number, to: number, value: number): void {
  const { role } = info.type
  let top = left.length - 1
  /** Whether the mark at `top` is a block that is open within the node. */
  const within = (): boolean => top >= 0 && !left[top].reachesOut
  let reachesOut = role !== "open"
  if (role === "close") {
    while (within() && !closes(info, value, left[top])) top--
    if (within()) {
      left.length = top
      return
    }
  } else if (role === "level") {
    while (within() && endsLevel(info, value, left[top])) left.length = top--
    // After a mark of the same or a lower level, all that this one would end outside has ended.
    reachesOut = top < 0 || (!within() && !endsLevel(left[top].info, left[top].value, { info, value }))
  } else if (role === "stretch") {
    if (within()) {
      if (left[top].info.key === info.key) left[top].to = to
      return
    }
  } else if (role !== "open") return
  left.push({ info, from, to, value, reachesOut })
}

type Opener = Pick<SummaryMark, "info" | "value">

/** Whether a close mark pairs with an opener. */
export function closes({ key }: MarkInfo, value: number, opener: Opener): boolean {
  return opener.info.type.role === "open" && (!key || (key === opener.info.key && value === opener.value))
}

/** Whether a mark is a level mark that ends the block of an earlier one. */
export function endsLevel({ type, key }: MarkInfo, value: number, opener: Opener): boolean {
  return (
    type.role === "level" &&
    opener.info.type.role === "level" &&
    key === opener.info.key &&
    value <= opener.value
  )
}
