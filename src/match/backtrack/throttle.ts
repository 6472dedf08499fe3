import { LOOK_BEHIND, type Scan } from "../../module/scan.js"
import { defaultBudget, type StepBudget } from "./budget.js"
import type { DeadEnds } from "./dead-ends.js"
import { FailureDebt } from "./failure-debt.js"
import { GAVE_UP, NO_MATCH } from "./attempt.js"
import type { Pattern } from "./pattern.js"
import { AccountCell, FREE_STEPS, StepAccount } from "./step-account.js"

/** For a window on the text. An attempt that reads to its edge need not backtrack. */
const windowBudget: StepBudget = { ...defaultBudget, stopsAtEnd: true }

/**
 * A pattern that may read to the end of the text, with the `StepAccount` that bounds its cost and the dead ends that
 * it has found. Its `offsets` belong to the scan state, as distances ahead of its position (0 once passed).
 */
export class Throttle {
  /** Some attempt has spent its budget. It serves for a warning and changes no result. */
  gaveUp = false
  /** All that it remembers: the cells of its account, one for its failure debt, and then its dead ends. */
  readonly offsets: Int32Array
  private readonly account: StepAccount
  private readonly failures: FailureDebt
  private readonly deadEnds: DeadEnds

  constructor(readonly pattern: Pattern) {
    const deadEndsStart = AccountCell.Count + 1
    this.offsets = new Int32Array(deadEndsStart + pattern.deadEndsLength)
    this.account = new StepAccount(FREE_STEPS, this.offsets)
    this.failures = new FailureDebt(this.offsets.subarray(AccountCell.Count, deadEndsStart))
    this.deadEnds = this.offsets.subarray(deadEndsStart)
  }

  /** The end of a match at `at`, or a negative number. Reports what it reads. `at` must never go back. */
  match(scan: Scan, at: number): number {
    const { pattern, account, failures } = this
    if (account.restsAt(at)) return NO_MATCH
    const budget = failures.limit(at, account.budgetAt(at, scan.partial ? windowBudget : defaultBudget))
    const start = Math.max(0, at - LOOK_BEHIND)
    const result = pattern.match(scan.text, at, start, scan.end, budget, this.deadEnds)
    scan.read(pattern.read)
    if (scan.partial && pattern.read > scan.end) {
      // This scan will be done again in a wider window, so neither more attempts nor a warning are of use.
      account.restUntil(scan.end)
      return result
    }
    if (result < 0) {
      account.restUntil(pattern.hopelessUntil(scan.text, at, scan.end))
      failures.charge(at, pattern.steps)
    }
    if (result === GAVE_UP) this.gaveUp = true
    account.charge(scan, at, pattern.steps, result === GAVE_UP)
    return result
  }
}
