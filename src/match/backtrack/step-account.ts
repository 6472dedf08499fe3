import type { Scan } from "../../module/scan.js"
import type { StepBudget } from "./budget.js"

/** An attempt of up to so many steps is not charged, unless the account was given another number. */
export const FREE_STEPS = 256
/** Each character that the scan moves on pays off this many steps. */
const STEPS_PER_CHARACTER = 64
/** The debt, in characters, up to which attempts get their full budget. No one attempt is charged more. */
const CREDIT = 16_384
/** The budget of an attempt while the debt is past the credit. */
const TIGHT_STEPS = 2000
/** After spending even the tight budget, a pattern rests to the end of the line, but no further than this. */
const MAX_REST = 64

type ScanText = Pick<Scan, "text" | "end" | "read">

/** The cells of `StepAccount.offsets`. */
export const enum AccountCell {
  /** The offset at which the debt is paid off. */
  PaidOff,
  /** No attempt is made before this offset. */
  NextAttempt,
  Count,
}

/**
 * Bounds what matching costs over a whole document, for every format that backtracks. A budget for each attempt does
 * not: a runaway can repeat on every line. So costly attempts run up a debt, and past a credit the budget is tight
 * until the debt is paid. An attempt of 6,400 steps at offset 50, for example, is paid off at offset 150.
 *
 * The `offsets` belong to the scan state, as distances ahead of its position (0 once passed). Results then depend on
 * the text alone.
 */
export class StepAccount {
  private readonly tightBudget: StepBudget

  constructor(
    private readonly freeSteps = FREE_STEPS,
    readonly offsets: Int32Array = new Int32Array(AccountCell.Count),
  ) {
    const steps = Math.max(TIGHT_STEPS, freeSteps)
    this.tightBudget = { base: steps, perCharacter: 0, most: steps }
  }

  /** Whether an attempt at `at` is to be left out. */
  restsAt(at: number): boolean {
    return at < this.offsets[AccountCell.NextAttempt]
  }

  restUntil(offset: number): void {
    this.offsets[AccountCell.NextAttempt] = offset
  }

  /** The budget for an attempt at `at`: `full`, unless the debt is too high. */
  budgetAt(at: number, full: StepBudget): StepBudget {
    return this.debtAt(at) > CREDIT ? this.tightBudget : full
  }

  /** Books an attempt at `at`. `gaveUp` says that it spent its whole budget. */
  charge(scan: ScanText, at: number, steps: number, gaveUp: boolean): void {
    if (steps <= this.freeSteps && !gaveUp) return
    const debt = this.debtAt(at)
    const charge = Math.min(CREDIT, Math.ceil(steps / STEPS_PER_CHARACTER))
    this.offsets[AccountCell.PaidOff] = at + Math.min(2 * CREDIT, debt + charge)
    if (gaveUp && debt > CREDIT) this.restToLineEnd(scan, at)
  }

  private debtAt(at: number): number {
    return Math.max(0, this.offsets[AccountCell.PaidOff] - at)
  }

  private restToLineEnd(scan: ScanText, from: number): void {
    const stop = Math.min(scan.end, from + MAX_REST)
    let to = from
    while (to < stop && scan.text.charCodeAt(to) !== 10) to++
    scan.read(to + 1)
    this.restUntil(to)
  }
}
