/** The steps that one attempt may take: `base`, and `perCharacter` for each one read, but at `most` so many. */
export interface StepBudget {
  readonly base: number
  readonly perCharacter: number
  readonly most: number
  /** The outcome is of no use if it depends on the end of the text, so the attempt may give up on getting there. */
  readonly stopsAtEnd?: boolean
}

export const defaultBudget: StepBudget = { base: 100_000, perCharacter: 20, most: 4_000_000 }

/** So many characters of a simple repeat are sure to spend what is left of the budget. */
export const affordable = (budget: StepBudget, steps: number): number => (budget.most - steps + 1) * 4
