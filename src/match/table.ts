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
  /** The length of a row. Rows are named by their offset in `next`. */
  readonly width: number
  /** Building an entry can replace this array with a longer one. */
  readonly next: Int32Array
  /** Works out, stores and returns an entry that is `UNBUILT`. */
  build(row: number, column: number): number
  /** The pattern that a token in this state will probably match, or -1. It colours a token too long to wait for. */
  likelyPattern(row: number): number
}

/** The column for the end of the text. Its entries never lead to a state. */
export const END_COLUMN = 0

export const UNBUILT = 0
/** What was read is plain text. If that is nothing, one character is. */
export const NO_MATCH = -1
/** The same, for a word that is known to start no pattern. */
export const PLAIN_WORD = -2
/** The table alone cannot tell: a shorter match may win, or a match has tests to pass. */
export const UNDECIDED = -3
/** The entry for a match of pattern `i` is `MATCH - i`, and the other way round. */
export const MATCH = -4

/** An automaton over the codes 0 to 127, in the form that is easiest to build. */
export interface Automaton {
  readonly stateCount: number
  /** The entry at `state * 128 + code` is the next state, or `stop`. */
  readonly entries: ArrayLike<number>
  readonly stop: number
  readonly start: number
  /** A token that ends in this state is a `PLAIN_WORD`, unless the state accepts. */
  readonly skip: number
  /** The index of the pattern that each state accepts, or -1. */
  readonly accepts: ArrayLike<number>
  /** The code that every non-ASCII character is read as. */
  readonly wideCode: number
}

/** Makes a table that never backs up: a token matches only if its last state accepts. */
export function packTable(automaton: Automaton): Table {
  const { stateCount, entries, stop, accepts } = automaton
  const { columns, codes } = mergeColumns(automaton)
  const width = codes.length + 1
  const next = new Int32Array((stateCount + 1) * width).fill((automaton.start + 1) * width, 0, width)
  for (let state = 0; state < stateCount; state++) {
    const row = (state + 1) * width
    const ending =
      accepts[state] >= 0 ? MATCH - accepts[state] : state === automaton.skip ? PLAIN_WORD : NO_MATCH
    next[row + END_COLUMN] = ending
    for (let column = 1; column < width; column++) {
      const target = entries[state * 128 + codes[column - 1]]
      next[row + column] = target === stop ? ending : (target + 1) * width
    }
  }
  const wide = columns[automaton.wideCode]
  return {
    columns,
    wideColumn: () => wide,
    width,
    next,
    build: (row, column) => next[row + column],
    likelyPattern(row) {
      const near = new Set([row])
      for (const state of near) {
        if (next[state + END_COLUMN] <= MATCH) return MATCH - next[state + END_COLUMN]
        for (const entry of next.subarray(state, state + width)) if (entry > 0) near.add(entry)
      }
      return -1
    },
  }
}

/** Gives equal columns one number, from 1 up. `codes` has a code for each. */
function mergeColumns({ stateCount, entries }: Automaton): { columns: Uint8Array; codes: number[] } {
  const size = stateCount * 128
  const hashes = new Int32Array(128)
  for (let at = 0; at < size; at++) hashes[at & 127] = Math.imul(hashes[at & 127], 31) + entries[at]
  const equal = (a: number, b: number): boolean => {
    if (hashes[a] !== hashes[b]) return false
    for (let row = 0; row < size; row += 128) if (entries[row + a] !== entries[row + b]) return false
    return true
  }
  const columns = new Uint8Array(128)
  const codes: number[] = []
  for (let code = 0; code < 128; code++) {
    columns[code] = codes.findIndex(other => equal(code, other)) + 1 || codes.push(code)
  }
  return { columns, codes }
}
