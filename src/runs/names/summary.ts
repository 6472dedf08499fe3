// What each node of the run list means to names. A summary is made on first use, and stays with its node.
import { cached, memoized } from "../../util/cache.js"
import type { DocumentRuns } from "../document-runs.js"
import type { Budget } from "../scan/budget.js"
import { Chunk } from "../store/chunk.js"
import { Branch, type Node } from "../store/run-list.js"
import type { Vocabulary } from "../store/vocabulary.js"
import type { ScopeEvent } from "./events.js"
import { readEvents } from "./read-chunk.js"
import type { Scope } from "./scope.js"
import { emptyCopy, ScopeWalk } from "./scope-walk.js"

const summaries = /* @__PURE__ */ new WeakMap<Node, readonly ScopeEvent[]>()

/** Queries come back to the same few chunks, and the one that was just edited soon needs its summary. */
const RECENT_CHUNKS = 4
const recentlyRead = /* @__PURE__ */ memoized<Vocabulary, [], Map<Chunk, readonly ScopeEvent[]>>(
  () => new Map(),
)

/** All the events of a chunk that starts at `offset`. */
export function eventsOf(runs: DocumentRuns, chunk: Chunk, offset: number): readonly ScopeEvent[] {
  const recent = recentlyRead(runs.vocabulary)
  const events = cached(recent, chunk, () => readEvents(runs, chunk, offset))
  if (recent.size > RECENT_CHUNKS) recent.delete(recent.keys().next().value!)
  return events
}

/** The events that have the effect of a whole node, which starts at `offset`. Their offsets count from there. */
export function summaryOf(runs: DocumentRuns, node: Node, offset: number): readonly ScopeEvent[] {
  return cached(summaries, node, () =>
    summarize(runs, node instanceof Branch ? node.children : [node], offset),
  )
}

function summarize(runs: DocumentRuns, nodes: readonly Node[], offset: number): ScopeEvent[] {
  const walk = new ScopeWalk()
  let start = 0
  for (const node of nodes) {
    // Most chunks are never asked about alone, and their summaries would be most of the index's memory.
    let events = summaries.get(node) ?? []
    if (node instanceof Branch) events = summaryOf(runs, node, offset + start)
    else if (node instanceof Chunk && !summaries.has(node)) events = eventsOf(runs, node, offset + start)
    for (const event of events) walk.apply(event, start)
    start += node.length
  }
  return walk.summary()
}

/** By its first branch, the series of branches that was last asked for. */
const lastSeries = /* @__PURE__ */ new WeakMap<
  Node,
  { nodes: readonly Node[]; summary: readonly ScopeEvent[] }
>()

/**
 * One summary for a series of branches that starts at `offset`. While someone types, the series to the left and to the
 * right of the caret stay as they are, though the branches around them are made anew with each keystroke.
 */
export function summaryOfSeries(
  runs: DocumentRuns,
  nodes: readonly Node[],
  offset: number,
): readonly ScopeEvent[] {
  if (nodes.length === 1) return summaryOf(runs, nodes[0], offset)
  const known = lastSeries.get(nodes[0])
  if (known?.nodes.length === nodes.length && known.nodes.every((node, i) => node === nodes[i]))
    return known.summary
  const summary = summarize(runs, nodes, offset)
  lastSeries.set(nodes[0], { nodes, summary })
  return summary
}

/** A summary with more events than this is worth shortening. */
const LONG_SUMMARY = 48

/** By a long summary, its short form for the scopes that were open when it was last replayed. */
const shortForms = /* @__PURE__ */ new WeakMap<
  readonly ScopeEvent[],
  { stack: readonly Scope[]; summary: readonly ScopeEvent[] }
>()

/**
 * A summary as short as it can be for a walk that has these scopes open. In some languages a summary that has to
 * hold in any walk grows with its text. Few edits change what is open far from them, so the short form lasts.
 */
export function shortened(events: readonly ScopeEvent[], stack: readonly Scope[]): readonly ScopeEvent[] {
  if (events.length <= LONG_SUMMARY + stack.length) return events
  const known = shortForms.get(events)
  if (known?.stack.length === stack.length && known.stack.every((scope, i) => areAlike(scope, stack[i])))
    return known.summary
  const summary = ScopeWalk.summaryWithin(stack, events)
  shortForms.set(events, { stack: stack.map(emptyCopy), summary })
  return summary
}

/** Whether all events do the same to two scopes. */
function areAlike(a: Scope, b: Scope): boolean {
  return a.type === b.type && a.block?.step === b.block?.step && a.block?.value === b.block?.value
}

/** Whether a query would have to read at most `limit` characters for summaries that are missing. */
export function isAtHand(runs: DocumentRuns, limit: number): boolean {
  const visit = (node: Node): boolean => {
    if (summaries.has(node)) return true
    if (node instanceof Branch) return node.children.every(visit)
    if (node instanceof Chunk) limit -= node.length
    return limit >= 0
  }
  return visit(runs.list.root)
}

/** Makes missing summaries while the budget lasts, and tells whether all are there. */
export function readAhead(runs: DocumentRuns, budget: Budget): boolean {
  const visit = (node: Node, offset: number): boolean => {
    if (!(node instanceof Branch) || summaries.has(node)) return true
    let start = offset
    for (const child of node.children) {
      if (!visit(child, start)) return false
      start += child.length
    }
    if (budget.spent) return false
    summaryOf(runs, node, offset)
    budget.spend(node.length)
    return true
  }
  return visit(runs.list.root, 0)
}
