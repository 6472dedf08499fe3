import type { StepBudget } from "./budget.js"

/** A failed attempt of fewer steps is left to the `StepAccount`. */
const COSTLY_STEPS = 20_000
/** The debt up to which attempts get their full budget, and that up to which they get the reduced one. */
const FULL_CREDIT = 250_000
const REDUCED_CREDIT = 1_000_000
const MAX_DEBT = 4_000_000

const reducedBudget: StepBudget = { base: 25_000, perCharacter: 0, most: 25_000 }
const leastBudget: StepBudget = { base: 2000, perCharacter: 0, most: 2000 }

/**
 * Bounds the attempts that read far and then fail, as each `def` of a Python file does for a pattern that wants an
 * `end`. A `StepAccount` forgives quickly, so that sound patterns keep their budget, and would allow such an attempt
 * on every few screens. Here a step of a costly failure takes a whole character to pay off: one of 300,000 steps at
 * offset 100 is paid off at offset 300,100, and reduces the budget up to offset 50,100.
 */
export class FailureDebt {
  /** The one cell of `paidOff` is the offset at which the debt is paid. It belongs to the scan state. */
  constructor(private readonly paidOff: Int32Array) {}

  /** `budget`, or a smaller one if the debt at `at` is too high. */
  limit(at: number, budget: StepBudget): StepBudget {
    const debt = this.paidOff[0] - at
    if (debt <= FULL_CREDIT) return budget
    const allowed = debt <= REDUCED_CREDIT ? reducedBudget : leastBudget
    return allowed.most < budget.most ? allowed : budget
  }

  /** Books a failed attempt at `at`. */
  charge(at: number, steps: number): void {
    if (steps < COSTLY_STEPS) return
    this.paidOff[0] = Math.min(at + MAX_DEBT, Math.max(at, this.paidOff[0]) + steps)
  }
}
