import type { OutlineEntry } from "../../runs/outline/outline.js"
import { escapePattern } from "../../util/escape-pattern.js"
import type { OutlineOrder } from "./config.js"
import { STEP_SIZE, type Steps } from "../core/sliced-work.js"
import { sortedIndexes } from "./sort.js"
import { NONE, type OutlineTree } from "./outline-tree.js"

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
  /** The entry in each row. */
  readonly entryAt: Int32Array
  /** An entry's row, or `NONE` if it is not listed. */
  readonly rowOf: Int32Array
  /** How deep an entry is listed, from 1. */
  readonly level: Int32Array
  /** An entry's place among its siblings, from 1. */
  readonly position: Int32Array
  /** How many of an entry's children pass the filter, also if it is collapsed. */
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
  return text ? new RegExp(escapePattern(text), "iu") : null
}

/** Lists the entries that pass the filter, with the entries around them. Siblings are sorted among themselves. */
export function* arrange(tree: OutlineTree, arrangement: Arrangement): Steps<Rows> {
  const { entries, parents } = tree
  const count = entries.length
  const pattern = filterPattern(arrangement.filter)
  const { kept, hasPrototypes } = yield* applyFilter(tree, pattern, arrangement.prototypes)
  const order = arrangement.order === "name" ? yield* nameOrder(tree) : undefined
  const { firstChild, nextSibling, childCount } = yield* linkSiblings(tree, kept, order)

  const entryAt = new Int32Array(count)
  const rowOf = new Int32Array(count).fill(NONE)
  const level = new Int32Array(count)
  const position = new Int32Array(count).fill(1)
  let firstMatch = NONE
  let row = 0
  // Depth first, without recursion, which could neither pause nor bear a very deep outline.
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

/** Sets `kept` to 1 for each entry that passes the filter, and for the entries around those. */
function* applyFilter(
  { entries, parents }: OutlineTree,
  pattern: RegExp | null,
  keepPrototypes: boolean,
): Steps<{ kept: Uint8Array; hasPrototypes: boolean }> {
  const kept = new Uint8Array(entries.length)
  let hasPrototypes = false
  for (let index = entries.length - 1; index >= 0; index--) {
    const { kind, name } = entries[index]
    hasPrototypes ||= kind === "prototype"
    if ((keepPrototypes || kind !== "prototype") && (!pattern || pattern.test(name))) kept[index] = 1
    if (kept[index] && parents[index] !== NONE) kept[parents[index]] = 1
    if (index % STEP_SIZE === STEP_SIZE - 1) yield
  }
  return { kept, hasPrototypes }
}

/** The kept entries as linked lists of siblings, indexed by entry. The index after the last entry is the root's. */
interface Siblings {
  readonly firstChild: Int32Array
  readonly nextSibling: Int32Array
  readonly childCount: Int32Array
}

function* linkSiblings(
  { entries, parents }: OutlineTree,
  kept: Uint8Array,
  order?: Int32Array,
): Steps<Siblings> {
  const root = entries.length
  const firstChild = new Int32Array(root + 1).fill(NONE)
  const childCount = new Int32Array(root + 1)
  const nextSibling = new Int32Array(root)
  for (let place = root - 1; place >= 0; place--) {
    if (place % STEP_SIZE === STEP_SIZE - 1) yield
    const index = order ? order[place] : place
    if (!kept[index]) continue
    const parent = parents[index] === NONE ? root : parents[index]
    nextSibling[index] = firstChild[parent]
    firstChild[parent] = index
    childCount[parent]++
  }
  return { firstChild, nextSibling, childCount }
}

/** An entry if it is listed, or else the nearest one around it that is. */
export function nearestListed(tree: OutlineTree, rows: Rows, index: number): number {
  while (index !== NONE && rows.rowOf[index] === NONE) index = tree.parents[index]
  return index
}
