/** What a definition in Bluefish's dialect may cost. */
export const bluefishLimits = {
  /** Patterns, their uses, contexts and completions. A long one counts once for each 64 characters. */
  items: 200_000,
  /** Different highlights that give a kind. */
  kinds: 1_000,
  /** Different ways to open, stretch and close a block. */
  marks: 20_000,
  /** Characters of regular expressions that are looked through for likely slips. */
  checkedText: 50_000,
  /** The states of one context's table, and of all of a language's. Past them, a context is plain. */
  tableStates: 130_000,
  languageStates: 400_000,
  /** The transitions that are looked at while those tables are built. */
  tableSteps: 10_000_000,
  languageSteps: 50_000_000,
} as const
