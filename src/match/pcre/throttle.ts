import { LOOK_BEHIND, type Scan } from "../../module/scan.js"
import { GAVE_UP, NO_MATCH, type Budget } from "./machine.js"
import { defaultBudget, type Pattern } from "./pattern.js"

/** An attempt of up to so many steps is not charged. */
const FREE_STEPS = 256
/** Each character that the scan moves on pays off this many steps. */
const STEPS_PER_CHARACTER = 64
/** The debt, in characters, up to which attempts get their full budget. No one attempt is charged more. */
const CREDIT = 16_384
const tightBudget: Budget = { base: 2000, perCharacter: 0, most: 2000 }
/** After spending even that, a pattern rests to the end of the line, but no further than this. */
const MAX_REST = 64

/**
 * Bounds what a pattern costs over a whole document. A budget for each attempt does not: a runaway can repeat
 * on every line. So dear attempts run up a debt, and past a credit the budget is tight until it is paid.
 *
 * The account is `Throttle.size` offsets, at `index` in an array of the caller's. They belong to the scan
 * state, as distances ahead of its position (0 once passed). Results then depend on the text alone.
 */
export class Throttle {
  static readonly size = 2
  /** Some attempt has spent its budget. It serves for a warning and changes no result. */
  gaveUp = false

  constructor(
    readonly pattern: Pattern,
    private readonly offsets: Int32Array,
    private readonly index: number,
  ) {}

  /** The end of a match at `at`, or a negative number. Reports what it reads. `at` must never go back. */
  match(scan: Scan, at: number): number {
    const { pattern, offsets, index } = this
    if (at < offsets[index + 1]) return NO_MATCH
    const debt = Math.max(0, offsets[index] - at)
    const budget = debt > CREDIT ? tightBudget : defaultBudget
    const result = pattern.match(scan.text, at, Math.max(0, at - LOOK_BEHIND), scan.end, budget)
    scan.read(pattern.read)
    if (pattern.steps > FREE_STEPS) {
      const charge = Math.min(CREDIT, Math.ceil(pattern.steps / STEPS_PER_CHARACTER))
      offsets[index] = at + Math.min(2 * CREDIT, debt + charge)
    }
    if (result < 0) offsets[index + 1] = pattern.hopelessUntil(scan.text, at, scan.end)
    if (result === GAVE_UP) {
      // A window's edge can make sound text look unclosed.
      if (!scan.partial || pattern.read <= scan.end) this.gaveUp = true
      if (budget === tightBudget) this.rest(scan, at)
    }
    return result
  }

  private rest(scan: Scan, at: number) {
    const stop = Math.min(scan.end, at + MAX_REST)
    while (at < stop && scan.text.charCodeAt(at) !== 10) at++
    scan.read(at + 1)
    this.offsets[this.index + 1] = at
  }
}
