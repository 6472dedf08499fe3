// How joined tables lie in memory. Those of all languages share one array, because the engine can then leave out
// checks that it must make on each use of an array in a field.
//
// A table takes a header, and then a row for each state as text reaches it. Rows of different tables can alternate.
//
//     header   | the column of each ASCII code (128) | the start row, by flag and by the column before (flags × width) |
//     row      | a step for each column (width)      | TableRow | Flag | Before | PlainIfFails |
//
// A step says what one character does. It is one of:
//
//     0                     not built yet
//     row << 11 | event     go to `row`. If `event` is not 0, a token has ended before this character.
//     -row                  a token has ended, and the text after it must tell which: look ahead from `row`
//     Leave + outcome       leave the joined table. `outcome` is the match that ends here if that is known, or 0.

export const enum Layout {
  /** The size of the shared array. A row's offset must fit beside an event in 31 bits. */
  Size = 1 << 20,
  AsciiCodes = 128,
  EventBits = 11,
  EventMask = (1 << EventBits) - 1,
  /** Lower than any `-row`. */
  Leave = -Size,
}

/** What a row holds after its steps. Together these are the state that the row stands for. */
export const enum Fact {
  /**
   * Inside a token, the row of the plain table. Between tokens, 0. If negative, it is the outcome of an empty match
   * that comes before the last character.
   */
  TableRow,
  Flag,
  /** The column of the last character, as look-behinds see it. */
  Before,
  /**
   * 1 if all of the token so far is plain text unless a match comes of it: it has passed no match, and no other token
   * can start inside it. The indentation of a blank line is such a token, for a rule that wants code after it.
   */
  PlainIfFails,
  Count,
}

/** The 4 MB cost nothing until they are written to. */
export const memory = /* @__PURE__ */ new Int32Array(Layout.Size)
let used = 0
let generation = 0

/** A number that changes whenever the memory is emptied, which tells each table that its rows are gone. */
export function memoryGeneration(): number {
  return generation
}

export function hasRoom(size: number): boolean {
  return used + size < Layout.Size
}

/** Takes `size` numbers, which are all 0, and returns their offset. */
export function allocate(size: number): number {
  const offset = used
  used += size
  return offset
}

/** Drops the rows of all tables. They are built again as text needs them. */
export function emptyMemory(): void {
  memory.fill(0)
  used = 0
  generation++
}

export function stepTo(row: number, event: number): number {
  return (row << Layout.EventBits) | event
}

export function isLookahead(step: number): boolean {
  return step < 0 && step > Layout.Leave
}
