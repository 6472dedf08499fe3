import { type StepBudget, defaultBudget } from "../../../match/backtrack/budget.js"

/** A line may take so many steps, and so many more for each character, without running up a debt. */
const STEPS_PER_LINE = 20_000
const STEPS_PER_CHARACTER = 1000
/** The highest debt. A line that would pass it is not scanned further. */
const CREDIT = 2_000_000
/** The table is cleared only between lines. This bounds what one line adds to it, in the units of a state's weight. */
const ROOM_PER_LINE = 2_000_000
const STATE_SIZE = 64
/** Once half the credit is used, one attempt gets no more than this. */
const tightBudget: StepBudget = { base: 2000, perCharacter: 10, most: defaultBudget.most }
const fullBudget: StepBudget = { ...defaultBudget, most: CREDIT / 2 }

/**
 * Counts the steps that a line takes. What a line takes beyond its share is a debt, which is part of the scan's
 * state and which later lines pay off. So any text costs at most the credit and its lines' shares, and the results
 * depend on the text alone.
 */
export class Allowance {
  /** The steps that the line may still take. */
  left = 0
  private room = 0

  startLine(length: number, debt: number): void {
    this.left = CREDIT - debt + STEPS_PER_LINE + STEPS_PER_CHARACTER * length
    this.room = ROOM_PER_LINE
  }

  /** Books the first use on this line of one of the automaton's states. */
  chargeState(weight: number): void {
    this.room -= STATE_SIZE + weight
    this.left = this.room < 0 ? 0 : this.left - weight
  }

  /** The debt that the line leaves to the next. */
  get debt(): number {
    return CREDIT - Math.max(0, Math.min(CREDIT, this.left))
  }

  /** What one attempt of the matcher may take. */
  get forAttempt(): StepBudget {
    return this.left < CREDIT / 2 ? tightBudget : fullBudget
  }
}
