/** The steps that one attempt may take: `base`, plus `perCharacter` for each character read, up to `most` in all. */
export interface StepBudget {
  readonly base: number
  readonly perCharacter: number
  readonly most: number
  /** The outcome is of no use if it depends on the end of the text, so the attempt may give up on getting there. */
  readonly stopsAtEnd?: boolean
}

export const defaultBudget: StepBudget = { base: 100_000, perCharacter: 20, most: 4_000_000 }

/** How far a repeat of one set need read at most: a step pays for four characters, so by then the budget is spent. */
export const affordable = (budget: StepBudget, steps: number): number => (budget.most - steps + 1) * 4
