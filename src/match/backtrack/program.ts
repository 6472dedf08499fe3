import type { CharSet } from "./char-set.js"

/** An instruction is `WIDTH` numbers: one of these, then its operands `a` to `e`. */
export const enum Op {
  /** Takes one character of set `a`. */
  Set,
  /** The same leftwards, inside a lookbehind. */
  SetBack,
  /** Takes up to `b` characters of set `a`, and gives them back one by one. `c` guards what follows. */
  Greedy,
  /** The same, and never gives any back. */
  Possessive,
  /**
   * Takes characters of set `a` one by one, as what follows fails. `c` guards what follows, `d` is the index of
   * a closer, and row `e` has the characters of the set that the guard lacks.
   */
  Lazy,
  /** Stands before a repeat of set `a`, and keeps it out of the dead end at index `b` of the `DeadEnds`. */
  Watch,
  /** Goes to `a`, and on failure to `b`. `c` guards `a`, and `d` guards `b`. */
  Split,
  /** The split that ends a round of a loop. It first takes the characters of row `e`, each a whole round. */
  Loop,
  Jump,
  /** Tests the `Anchor` `b`, with set `a`. */
  Anchor,
  /** Puts the position in register `a`. */
  Save,
  /** Ends the capture in registers `a` and `a + 1`, whose other end was saved in `a + 2`. */
  Capture,
  /** Unsets the capture at `a`. */
  Clear,
  /** Goes to `b` if the position equals register `a`. */
  IfEmpty,
  /** Goes to `b` if the capture at `a` is not set. */
  IfUnset,
  /** Takes the text of the capture at `a`; in any case if `b`, leftwards if `c`. It starts as the code at `d` does. */
  Backreference,
  /** Puts the number of open choices and the position in registers `a` and `a + 1`. A lookaround ends at `b`. */
  Mark,
  /** Drops the choices made since the mark at `a`, and if `b` goes back to its position. */
  Cut,
  /** Runs the code at `a` with a copy of the registers. */
  Call,
  /** Goes back to the caller, and if `a` hands it the captures. */
  Return,
  Fail,
  Match,
}

export const WIDTH = 6
/** The count of a repeat that has no upper bound. */
export const UNBOUNDED = 0x3fffffff

/** A capture has three registers: its start, its end, and where the group was entered while it is open. */
export const CAPTURE_SIZE = 3

/** A table has a column for each ASCII character, one for all others and one for the end of the text. */
export const enum Column {
  Wide = 128,
  End = 129,
  Count = 130,
}

/** The first two registers of a call. */
export const enum Frame {
  ReturnTo,
  Caller,
  Size,
}

export interface Program {
  readonly code: Int32Array
  readonly sets: readonly CharSet[]
  /**
   * Rows of `Column.Count`: first one for each set, then the guards. A guard has 0 for each next character
   * with which the guarded code is sure to fail.
   */
  readonly tables: Uint8Array
  /** Text that must follow a lazy repeat of any character, by its operand `d`. The first is empty. */
  readonly closers: readonly string[]
  /** How many repeats have a `Watch`. */
  readonly watches: number
  readonly registers: number
  /** The captures lie in the registers from `Frame.Size` up to this. */
  readonly capturesEnd: number
  readonly unicode: boolean
}
