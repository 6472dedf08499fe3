// This folder finds tokens in text. A `Table` is an automaton for the patterns of one context; `dfa/` builds those of
// the runs dialect, and `bluefish/` those of Bluefish's. A `Matcher` runs a table for one token, and a `JoinedTable`
// for many. `docs/scanner.md` draws them. `backtrack/` is a separate engine, for patterns that no table can run.

/**
 * A deterministic automaton. Each state is a row, and each class of characters a column. The number at
 * `next[row + column]` is a transition: the row of the next state if it is positive, and otherwise the token's outcome,
 * which says how the token ends before that character. So the loop over a token's characters has nothing to remember,
 * and one character of look-ahead is free. For the one pattern `ab*`:
 *
 *                    end       a         b         other
 *     row 0, flag 0  -         4         4         4         where a token starts, by the character before it
 *     row 4          NO_MATCH  8         NO_MATCH  NO_MATCH  nothing is read yet
 *     row 8          MATCH     MATCH     8         MATCH     `a`, `ab`, `abb`…
 *
 * The first rows are not states. There is one for each flag, and it gives the state that a token starts in.
 */
export interface Table {
  /** The column of each ASCII code. Codes that no pattern tells apart share one. */
  readonly columns: Uint8Array
  /** The column of a code point from 128 up. */
  wideColumn(codePoint: number): number
  /** The first column that no look-behind can tell from this one. */
  behindColumn(column: number): number
  /** The length of a row. Rows are named by their offset in `next`. */
  readonly width: number
  /** The transitions, or 0 for one that is not built yet. Building one can replace this array with a longer one. */
  readonly next: Int32Array
  /** Works out, stores and returns a transition that is still 0. */
  build(row: number, column: number): number
  /** The pattern that a token in this state will probably match, or -1. It colours a token too long to wait for. */
  likelyPattern(row: number): number
  /** Settles what the transitions leave open. A table without one never gives `UNDECIDED`, and has no parts. */
  readonly decider: Decider | undefined
}

/** What a table of the runs dialect knows beyond its transitions. */
export interface Decider {
  /** The patterns that have matched in a state if a character of `column` comes next, the best first. */
  candidates(row: number, column: number): readonly Candidate[]
  /** `candidates` ends at the first that is sure to match. This also gives those that lose to it. */
  allCandidates(row: number, column: number): readonly Candidate[]
  /** The candidates that are left once their guards have read one more character, of `column`. */
  narrow(candidates: readonly Candidate[], column: number): readonly Candidate[]
  /** The state that a token starts in after a line break: for the rules of each line, or for the others. */
  lineRow(flag: number, eachLine: boolean): number
  partLengths(pattern: number): PartLengths
  /** The start state of one part of a pattern, taken alone, after a character of column `before`. */
  partRow(pattern: number, part: number, before: number): number
}

/** A pattern that has matched, if its guards and its test agree. */
export interface Candidate {
  readonly pattern: number
  /**
   * A guard is a look-ahead of several characters at the end of a pattern, as in `\w+(?=\s*\()`. It runs on rows of its
   * own. Each has read the character after the match, and `row` is where that has led it.
   */
  readonly guards: readonly { readonly row: number; readonly negated: boolean }[]
  /** The match must also pass a test that the table knows nothing of; see `MatchTester`. */
  readonly tested: boolean
}

/** For the parts `<`, `\w+` and `/>`: `lengths` is `[1, -1, 2]`, and `fixedLength` 3. */
export interface PartLengths {
  /** The length of each part, or -1 where it varies. */
  readonly lengths: readonly number[]
  /** The sum of the fixed lengths, if at most one part varies, which settles where each ends. Otherwise -1. */
  readonly fixedLength: number
}

/** The column for the end of the text. Its transitions never lead to a state. */
export const END_COLUMN = 0

/** Outcome: what was read is plain text. If nothing was read, one character is plain text. */
export const NO_MATCH = -1
/** Outcome, in Bluefish's dialect: what was read is plain text, and is a word that no pattern starts like. */
export const PLAIN_WORD = -2
/** Outcome: the table's `decider` must tell, since a shorter match may win, or a match has guards or a test. */
export const UNDECIDED = -3
/** Outcome: pattern 0 has matched. Pattern 1 is -5, pattern 2 is -6, and so on. */
export const MATCH = -4

export function isMatch(transition: number): boolean {
  return transition <= MATCH
}

export function matchOfPattern(pattern: number): number {
  return MATCH - pattern
}

export function patternOfMatch(outcome: number): number {
  return MATCH - outcome
}

/** A transition, which is built if no text has needed it before. */
export function transitionOf(table: Table, row: number, column: number): number {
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
    decider: undefined,
  }
}
