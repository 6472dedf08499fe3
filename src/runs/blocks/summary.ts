import type { MarkValue } from "../../module/scan.js"
import { cached } from "../../util/cache.js"
import type { Budget } from "../scan/budget.js"
import { Chunk, eachMark, HAS_BLOCKS } from "../store/chunk.js"
import { Branch, type Node } from "../store/run-list.js"
import type { MarkInfo, MarkVisitor, Vocabulary } from "../store/vocabulary.js"
import { enderOf, isAmong, isEnder, namesEndedBy } from "./optional-ends.js"

/** A node with more marks left over than this has no summary, and is read child by child. */
const MAX_SUMMARY = 128

/** A block mark that is left over in a node. Its offsets count from the node's start. */
export interface SummaryMark {
  readonly info: MarkInfo
  readonly from: number
  to: number
  readonly value: MarkValue
  /** It can end or change a block that opened before the node, so it must stay. */
  readonly reachesOut: boolean
}

const summaries = /* @__PURE__ */ new WeakMap<Node, readonly SummaryMark[] | null>()
const noMarks: readonly SummaryMark[] = []

/**
 * The block marks of a node less all blocks that open and end within it. They have the same effect on the
 * stack of open blocks as the whole node has, so finding a block's far end takes logarithmic time.
 * The summary of `a) { f(b) [` is `) { [`. It is `null` if it would be too long to be of use.
 */
export function summaryOf(node: Node, vocabulary: Vocabulary): readonly SummaryMark[] | null {
  if (!(node.has & HAS_BLOCKS)) return noMarks
  return cached(summaries, node, () => summarize(node, vocabulary))
}

/**
 * Makes the summaries that are missing below a node, while the budget lasts, and tells whether the node has
 * its summary now. Without this, the first query far down a long document would make them all at once.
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
    if (left.length <= MAX_SUMMARY) addMark(left, info, from, to, value)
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

/**
 * Adds a mark to a summary, cancelling it against what it ends there.
 *
 * This is one of two pairings, and `BlockStack` is the other. They must agree: a walk must leave the same blocks
 * open whether it replays a node's summary or all its marks. `test/runs/structure.test.js` holds them to that.
 */
function addMark(left: SummaryMark[], info: MarkInfo, from: number, to: number, value: MarkValue): void {
  endOptional(left, info, from, value)
  if (isEnder(info)) return
  switch (info.role) {
    case "open":
      left.push({ info, from, to, value, reachesOut: false })
      break
    case "close":
      if (!cancelOpener(left, info, value)) left.push({ info, from, to, value, reachesOut: true })
      break
    case "level":
      while (opensWithin(left.at(-1)) && endsLevel(info, value, left.at(-1)!)) left.pop()
      left.push({ info, from, to, value, reachesOut: levelReachesOut(left.at(-1), { info, value }) })
      break
    case "stretch": {
      const innermost = left.at(-1)
      if (!innermost || innermost.reachesOut) left.push({ info, from, to, value, reachesOut: true })
      else if (innermost.info.key === info.key) innermost.to = to
    }
  }
}

/** Cancels the elements that a start tag ends. If that may go on outside the node, it leaves a mark that says so. */
function endOptional(left: SummaryMark[], info: MarkInfo, at: number, value: MarkValue): void {
  const names = namesEndedBy(info, value)
  if (!names) return
  while (opensWithin(left.at(-1)) && isAmong(left.at(-1), info.key, names)) left.pop()
  const last = left.at(-1)
  if (opensWithin(last)) return
  // In a long list, only the first item can end one from before.
  const ended =
    last && isEnder(last.info) && last.info.key === info.key && namesEndedBy(last.info, last.value)
  if (ended && [...names].every(name => ended.has(name))) return
  left.push({ info: isEnder(info) ? info : enderOf(info), from: at, to: at, value, reachesOut: true })
}

/** Whether a left-over mark opens a block and does nothing to those outside the node, so that it may be cancelled. */
function opensWithin(mark: SummaryMark | undefined): boolean {
  return mark !== undefined && !mark.reachesOut
}

/** Removes the opener that a close mark pairs with, and all after it. It tells whether the node has that opener. */
function cancelOpener(left: SummaryMark[], closer: MarkInfo, value: MarkValue): boolean {
  for (let i = left.length - 1; i >= 0 && opensWithin(left[i]); i--) {
    if (closes(closer, value, left[i])) {
      left.length = i
      return true
    }
  }
  return false
}

/** Whether a level mark may end a block outside the node, given the left-over mark before it. */
function levelReachesOut(previous: SummaryMark | undefined, mark: Opener): boolean {
  if (!previous) return true
  if (opensWithin(previous)) return false
  // After a mark of the same or a lower level, all that this one would end outside has ended.
  return !endsLevel(previous.info, previous.value, mark)
}

type Opener = Pick<SummaryMark, "info" | "value">

/** Whether a close mark pairs with an opener. */
export function closes({ key }: MarkInfo, value: MarkValue, opener: Opener): boolean {
  if (opener.info.role !== "open") return false
  return key === 0 || (key === opener.info.key && value === opener.value)
}

/** Whether a mark is a level mark that ends the block of an earlier one. */
export function endsLevel({ role, key }: MarkInfo, value: MarkValue, opener: Opener): boolean {
  return role === "level" && opener.info.role === "level" && key === opener.info.key && value <= opener.value
}
