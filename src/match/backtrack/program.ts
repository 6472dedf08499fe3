import type { CharSet } from "./char-set.js"

/**
 * An instruction is `WIDTH` numbers: an `Op`, then its operands `a` to `e`. An address is an index into the code, so
 * `x|y` becomes:
 *
 *      0  Split 6, 18    try 6, and on failure 18
 *      6  Set 0          x
 *     12  Jump 24
 *     18  Set 1          y
 *     24  Match
 *
 * A *guard* is a row of `Program.tables` that tells from the next character whether a branch is worth trying.
 */
export const enum Op {
  /** Takes one character of set `a`. */
  Set,
  /** Takes one character of set `a` leftwards, inside a lookbehind. */
  SetBack,
  /** Takes up to `b` characters of set `a`, and gives them back one by one. `c` guards what follows. */
  Greedy,
  /** Takes up to `b` characters of set `a`, and never gives any back. */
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
  /**
   * Takes the text of the capture at `a`: without regard to case if `b`, and leftwards if `c`. `d` is the address of
   * the group's body, which tells a guard what that text can start with.
   */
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

/** Each call has registers of its own. The first two hold where it returns to, and where its caller's start. */
export const enum CallFrame {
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
  /** The captures lie in the registers from `CallFrame.Size` up to this. */
  readonly capturesEnd: number
  readonly unicode: boolean
}
