import { type Embedded, sameEmbedded } from "../common/inner-languages.js"
import type { Entrance, Rule, TableState } from "./compile.js"

/** The most states that `push` keeps. Past that, it replaces the current state as `then` does. */
export const MAX_DEPTH = 1000

/** The current state, on top of those that `pop` returns to. */
export interface Frame {
  readonly state: TableState
  readonly parent: Frame | null
  readonly depth: number
}

/** A rule that was too costly, and is not tried for so many characters. */
export interface Rest {
  readonly rule: Rule
  readonly length: number
}

/** The language that has the text for now. */
export interface Inner extends Embedded {
  readonly entrance: Entrance
  /** How far ahead the outer table is, since it scans on and its tokens end elsewhere. */
  readonly ahead: number
}

/** All that a table's scanner remembers. */
export interface ScanState {
  readonly frame: Frame
  readonly rests: readonly Rest[]
  readonly inner: Inner | null
}

/** The frame that follows a match of `rule`. It is `frame` itself if nothing changes. */
export function frameAfter(rule: Rule, frame: Frame): Frame {
  if (rule.pop && frame.parent) frame = frame.parent
  if (rule.next && rule.next !== frame.state) frame = { ...frame, state: rule.next }
  if (!rule.push) return frame
  if (frame.depth >= MAX_DEPTH) return { ...frame, state: rule.push }
  return { state: rule.push, parent: frame, depth: frame.depth + 1 }
}

function sameFrames(a: Frame | null, b: Frame | null): boolean {
  for (; a !== b; a = a.parent, b = b.parent)
    if (!a || !b || a.state !== b.state || a.depth !== b.depth) return false
  return true
}

function sameInner(a: Inner | null, b: Inner | null): boolean {
  if (!a || !b) return a === b
  return a.entrance === b.entrance && a.ahead === b.ahead && sameEmbedded(a, b)
}

export function sameState(a: ScanState, b: ScanState): boolean {
  return (
    sameFrames(a.frame, b.frame) &&
    a.rests.length === b.rests.length &&
    a.rests.every(({ rule, length }, i) => rule === b.rests[i].rule && length === b.rests[i].length) &&
    sameInner(a.inner, b.inner)
  )
}
