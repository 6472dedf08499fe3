import type { OutlineEntry } from "../../runs/outline/outline.js"
import type { OutlineOrder } from "./config.js"
import { STEP_SIZE, type Steps } from "../core/sliced-work.js"
import { sortedIndexes } from "./sort.js"
import { NONE, type OutlineTree } from "./tree.js"

/** What the user has chosen to see. */
export interface Arrangement {
  readonly filter: string
  readonly order: OutlineOrder
  readonly prototypes: boolean
  /** Entries whose children are hidden, unless there is a filter. */
  readonly collapsed: ReadonlySet<number>
}

/** The entries that are listed, one to a row. All arrays but `entryAt` are indexed by entry. */
export interface Rows {
  readonly entryAt: Int32Array
  /** `NONE` for an entry that is not listed. */
  readonly rowOf: Int32Array
  readonly level: Int32Array
  /** Its place among its siblings, from 1. */
  readonly position: Int32Array
  /** Counts the children of a collapsed entry too. */
  readonly childCount: Int32Array
  readonly rootCount: number
  /** Finds the filter's text in a name. */
  readonly pattern: RegExp | null
  /** The first listed entry that matches the filter itself, and not through a child. */
  readonly firstMatch: number
  readonly hasPrototypes: boolean
}

// Sorting is the slow part, and holds for every filter.
const nameOrders = /* @__PURE__ */ new WeakMap<readonly OutlineEntry[], Int32Array>()

function* nameOrder({ entries, parents }: OutlineTree): Steps<Int32Array> {
  let order = nameOrders.get(entries)
  if (!order) {
    const { compare } = new Intl.Collator(undefined, { numeric: true })
    order = yield* sortedIndexes(
      entries.length,
      (a, b) => parents[a] - parents[b] || compare(entries[a].name, entries[b].name),
    )
    nameOrders.set(entries, order)
  }
  return order
}

function filterPattern(filter: string): RegExp | null {
  const text = filter.trim()
  return text ? new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "iu") : null
}

/** Lists the entries that pass the filter, with the entries around them. Siblings are sorted among themselves. */
export function* arrange(tree: OutlineTree, arrangement: Arrangement): Steps<Rows> {
  const { entries, parents } = tree
  const count = entries.length
  const pattern = filterPattern(arrangement.filter)

  const kept = new Uint8Array(count)
  let hasPrototypes = false
  for (let index = count - 1; index >= 0; index--) {
    const { kind, name } = entries[index]
    hasPrototypes ||= kind === "prototype"
    if ((arrangement.prototypes || kind !== "prototype") && (!pattern || pattern.test(name))) kept[index] = 1
    if (kept[index] && parents[index] !== NONE) kept[parents[index]] = 1
    if (index % STEP_SIZE === STEP_SIZE - 1) yield
  }

  // Siblings become linked lists. The slot after the last entry stands for the root.
  const order = arrangement.order === "name" ? yield* nameOrder(tree) : undefined
  const firstChild = new Int32Array(count + 1).fill(NONE)
  const childCount = new Int32Array(count + 1)
  const nextSibling = new Int32Array(count)
  for (let place = count - 1; place >= 0; place--) {
    if (place % STEP_SIZE === STEP_SIZE - 1) yield
    const index = order ? order[place] : place
    if (!kept[index]) continue
    const parent = parents[index] === NONE ? count : parents[index]
    nextSibling[index] = firstChild[parent]
    firstChild[parent] = index
    childCount[parent]++
  }

  const entryAt = new Int32Array(count)
  const rowOf = new Int32Array(count).fill(NONE)
  const level = new Int32Array(count)
  const position = new Int32Array(count).fill(1)
  let firstMatch = NONE
  let row = 0
  for (let index = firstChild[count]; index !== NONE; row++) {
    if (row % STEP_SIZE === STEP_SIZE - 1) yield
    entryAt[row] = index
    rowOf[index] = row
    level[index] = parents[index] === NONE ? 1 : level[parents[index]] + 1
    if (nextSibling[index] !== NONE) position[nextSibling[index]] = position[index] + 1
    if (firstMatch === NONE && pattern?.test(entries[index].name)) firstMatch = index

    if (childCount[index] && (pattern || !arrangement.collapsed.has(index))) {
      index = firstChild[index]
    } else {
      while (index !== NONE && nextSibling[index] === NONE) index = parents[index]
      if (index !== NONE) index = nextSibling[index]
    }
  }

  const rootCount = childCount[count]
  const listed = entryAt.subarray(0, row)
  return {
    entryAt: listed,
    rowOf,
    level,
    position,
    childCount,
    rootCount,
    pattern,
    firstMatch,
    hasPrototypes,
  }
}

/** An entry if it is listed, or else the nearest one around it that is. */
export function nearestListed(tree: OutlineTree, rows: Rows, index: number): number {
  while (index !== NONE && rows.rowOf[index] === NONE) index = tree.parents[index]
  return index
}
