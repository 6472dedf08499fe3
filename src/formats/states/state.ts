import { type Embedded, sameEmbedded } from "../common/inner-languages.js"
import { type RuleDebt, sameDebts } from "./debts.js"
import type { Entrance, TableRule, TableState } from "./read-table.js"

/** The most states that `push` keeps. Past that, it replaces the current state as `then` does. */
export const MAX_DEPTH = 1000

/** The current state, on top of those that `pop` returns to. */
export interface StateFrame {
  readonly state: TableState
  readonly parent: StateFrame | null
  readonly depth: number
}

/** The text of an inner language, while the scan is in it. */
export interface InnerText extends Embedded {
  readonly entrance: Entrance
  /** How far the outer table is ahead of the scan. It reads on to find its `stop:`, and its tokens end elsewhere. */
  readonly ahead: number
}

/** All that a table's scanner remembers. */
export interface TableScanState {
  readonly frame: StateFrame
  readonly debts: readonly RuleDebt[]
  readonly inner: InnerText | null
}

/** The frame that follows a match of `rule`. It is `frame` itself if nothing changes. */
export function frameAfter(rule: TableRule, frame: StateFrame): StateFrame {
  if (rule.pop && frame.parent) frame = frame.parent
  if (rule.next && rule.next !== frame.state) frame = { ...frame, state: rule.next }
  if (!rule.push) return frame
  if (frame.depth >= MAX_DEPTH) return { ...frame, state: rule.push }
  return { state: rule.push, parent: frame, depth: frame.depth + 1 }
}

function sameFrames(a: StateFrame | null, b: StateFrame | null): boolean {
  for (; a !== b; a = a.parent, b = b.parent)
    if (!a || !b || a.state !== b.state || a.depth !== b.depth) return false
  return true
}

function sameInner(a: InnerText | null, b: InnerText | null): boolean {
  if (!a || !b) return a === b
  return a.entrance === b.entrance && a.ahead === b.ahead && sameEmbedded(a, b)
}

export function sameState(a: TableScanState, b: TableScanState): boolean {
  return sameFrames(a.frame, b.frame) && sameDebts(a.debts, b.debts) && sameInner(a.inner, b.inner)
}
