import type { Budget } from "./budget.js"
import { Chunk, HAS_BLOCKS, MARK_SIZE } from "./chunk.js"
import { Branch, type Node } from "./run-list.js"
import type { MarkInfo, Vocabulary } from "./vocabulary.js"

/** A node with more marks left over than this has no summary, and is read child by child. */
const MAX_SUMMARY = 128

export interface SummaryMark {
  readonly info: MarkInfo
  readonly from: number
  readonly to: number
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
  let summary = summaries.get(node)
  if (summary === undefined) summaries.set(node, (summary = summarize(node, vocabulary)))
  return summary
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
  if (node instanceof Chunk) {
    const { data } = node
    for (let i = node.marksStart; i < data.length && left.length <= MAX_SUMMARY; i += MARK_SIZE)
      reduce(left, vocabulary.marks[data[i]], data[i + 1], data[i + 2], data[i + 3])
  } else if (node instanceof Branch) {
    let offset = 0
    for (const child of node.children) {
      const summary = summaryOf(child, vocabulary)
      if (!summary) return null
      for (const { info, from, to, value } of summary) reduce(left, info, offset + from, offset + to, value)
      if (left.length > MAX_SUMMARY) return null
      offset += child.length
    }
  }
  return left.length > MAX_SUMMARY ? null : left
}

function reduce(left: SummaryMark[], info: MarkInfo, from: number, to: number, value: number): void {
  let reachesOut = true
  let last = left.at(-1)
  switch (info.type.role) {
    case "open":
      reachesOut = false
      break
    case "close":
      for (let i = left.length - 1; i >= 0 && !left[i].reachesOut; i--) {
        if (!closes(info, value, left[i].info, left[i].value)) continue
        left.length = i
        return
      }
      break
    case "stretch":
      if (!last || last.reachesOut) break
      if (last.info.key === info.key) left[left.length - 1] = { ...last, to }
      return
    case "level":
      while (last && !last.reachesOut && endsLevel(info, value, last.info, last.value)) {
        left.pop()
        last = left.at(-1)
      }
      // After a mark of the same or a lower level, all that this one would end outside has ended.
      reachesOut = !last || (last.reachesOut && !endsLevel(last.info, last.value, info, value))
      break
    default:
      return
  }
  left.push({ info, from, to, value, reachesOut })
}

/** Whether a close mark pairs with an opener. */
export function closes(closer: MarkInfo, value: number, opener: MarkInfo, openValue: number): boolean {
  return opener.type.role === "open" && (!closer.key || (closer.key === opener.key && value === openValue))
}

/** Whether a level mark ends the block of an earlier mark. */
export function endsLevel(mark: MarkInfo, level: number, opener: MarkInfo, openLevel: number): boolean {
  return (
    mark.type.role === "level" &&
    opener.type.role === "level" &&
    mark.key === opener.key &&
    level <= openLevel
  )
}
