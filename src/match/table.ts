/**
 * A DFA. `next[row + column]` is the row of the next state if it is positive, and otherwise says how the token
 * ends before that character. Since the outcome is in the entry that stops, the loop over a token's characters
 * has nothing to remember, and one character of look-ahead is free.
 *
 * The first rows are not states. Row number `flag`, at the column of the character before a token, gives the
 * state that the token starts in.
 */
export interface Table {
  /** The column of each ASCII code. Codes that no pattern tells apart share one. */
  readonly columns: Uint8Array
  /** The column of a code point from 128 up. */
  wideColumn(codePoint: number): number
  /** The first column that starts tokens as this one does when it comes before them. */
  behindColumn(column: number): number
  /** The length of a row. Rows are named by their offset in `next`. */
  readonly width: number
  /** Building an entry can replace this array with a longer one. */
  readonly next: Int32Array
  /** Works out, stores and returns an entry that is still 0. */
  build(row: number, column: number): number
  /** The pattern that a token in this state will probably match, or -1. It colours a token too long to wait for. */
  likelyPattern(row: number): number
}

/** The column for the end of the text. Its entries never lead to a state. */
export const END_COLUMN = 0

/** What was read is plain text. If that is nothing, one character is. */
export const NO_MATCH = -1
/** The same, for a word that is known to start no pattern. */
export const PLAIN_WORD = -2
/** The table alone cannot tell: a shorter match may win, or a match has tests to pass. */
export const UNDECIDED = -3
/** The entry for a match of pattern `i` is `MATCH - i`, and the other way round. */
export const MATCH = -4

export function entryOf(table: Table, row: number, column: number): number {
  return table.next[row + column] || table.build(row, column)
}

/** A table that matches nothing. */
export function emptyTable(flagCount: number): Table {
  const width = 2
  const start = flagCount * width
  const next = new Int32Array(start + width).fill(start).fill(NO_MATCH, start)
  return {
    columns: new Uint8Array(128).fill(1),
    wideColumn: () => 1,
    behindColumn: () => 1,
    width,
    next,
    build: (row, column) => next[row + column],
    likelyPattern: () => -1,
  }
}
