import { LOOK_BEHIND, type Scan } from "../../module/scan.js"
import { defaultBudget, type Budget } from "./budget.js"
import type { DeadEnds } from "./dead-ends.js"
import { GAVE_UP, NO_MATCH } from "./machine.js"
import type { Pattern } from "./pattern.js"

/** An attempt of up to so many steps is not charged. */
const FREE_STEPS = 256
/** Each character that the scan moves on pays off this many steps. */
const STEPS_PER_CHARACTER = 64
/** The debt, in characters, up to which attempts get their full budget. No one attempt is charged more. */
const CREDIT = 16_384
const tightBudget: Budget = { base: 2000, perCharacter: 0, most: 2000 }
/** For a window on the text. An attempt that reads to its edge need not backtrack. */
const windowBudget: Budget = { ...defaultBudget, stopsAtEnd: true }
/** After spending even the tight budget, a pattern rests to the end of the line, but no further than this. */
const MAX_REST = 64

const enum Account {
  /** Where the debt is paid off. */
  PaidOff,
  /** The pattern is not tried before here. */
  NextAttempt,
  /** The pattern's dead ends start here. */
  DeadEnds,
}

/**
 * Bounds what a pattern costs over a whole document. A budget for each attempt does not: a runaway can repeat
 * on every line. So dear attempts run up a debt, and past a credit the budget is tight until it is paid.
 *
 * Its `offsets` belong to the scan state, as distances ahead of its position (0 once passed). Results then
 * depend on the text alone.
 */
export class Throttle {
  /** Some attempt has spent its budget. It serves for a warning and changes no result. */
  gaveUp = false
  /** All that it remembers: see `Account`. */
  readonly offsets: Int32Array
  private readonly deadEnds: DeadEnds

  constructor(readonly pattern: Pattern) {
    this.offsets = new Int32Array(Account.DeadEnds + pattern.deadEndsLength)
    this.deadEnds = this.offsets.subarray(Account.DeadEnds)
  }

  /** The end of a match at `at`, or a negative number. Reports what it reads. `at` must never go back. */
  match(scan: Scan, at: number): number {
    const { pattern, offsets } = this
    if (at < offsets[Account.NextAttempt]) return NO_MATCH
    const debt = Math.max(0, offsets[Account.PaidOff] - at)
    const budget = debt > CREDIT ? tightBudget : scan.partial ? windowBudget : defaultBudget
    const start = Math.max(0, at - LOOK_BEHIND)
    const result = pattern.match(scan.text, at, start, scan.end, budget, this.deadEnds)
    scan.read(pattern.read)
    if (scan.partial && pattern.read > scan.end) {
      // This scan will be done again in a wider window, so neither more attempts nor a warning are of use.
      offsets[Account.NextAttempt] = scan.end
      return result
    }
    if (pattern.steps > FREE_STEPS) {
      const charge = Math.min(CREDIT, Math.ceil(pattern.steps / STEPS_PER_CHARACTER))
      offsets[Account.PaidOff] = at + Math.min(2 * CREDIT, debt + charge)
    }
    if (result < 0) offsets[Account.NextAttempt] = pattern.hopelessUntil(scan.text, at, scan.end)
    if (result === GAVE_UP) {
      this.gaveUp = true
      if (budget === tightBudget) this.rest(scan, at)
    }
    return result
  }

  private rest(scan: Scan, at: number) {
    const stop = Math.min(scan.end, at + MAX_REST)
    while (at < stop && scan.text.charCodeAt(at) !== 10) at++
    scan.read(at + 1)
    this.offsets[Account.NextAttempt] = at
  }
}
