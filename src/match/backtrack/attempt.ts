// An attempt is one try of a program at one place. It gives the end of its match, or one of these two.

export const NO_MATCH = -1
/** The attempt spent its budget. */
export const GAVE_UP = -2

/** What an attempt is told beside its text, and what it leaves behind. */
export interface Attempt {
  /** Where `Anchor.SearchStart` holds, or -1. */
  readonly searchStart: number
  /** Where `Anchor.DocumentStart` holds, or -1. */
  readonly documentStart: number
  /** The outcome depends on the text before this offset. Finding the end counts as reading `end + 1`. */
  read: number
  steps: number
  /** After a match, the registers up to `Program.capturesEnd`. */
  readonly captures: Int32Array
}
