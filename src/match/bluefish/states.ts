import { END_COLUMN, MATCH, NO_MATCH, PLAIN_WORD, type Table } from "../table.js"
import type { Columns } from "./columns.js"
import { WIDE_CODE } from "./pattern.js"

/** An entry that ends the token. As a model for a new state, it is hard: it stops on everything. */
export const STOP = 0
export const START = 1
/** The state that swallows the rest of a word. It is soft: it stops on symbols, and skips on all else. */
export const SKIP = 2

/**
 * The states of a table, numbered in the order in which they were made. Most are letters of a word, with one
 * way on. Those share the row of `STOP` or `SKIP` and note the one entry that differs.
 */
export class States {
  /** What a token that stops in each state is. */
  readonly endings = [NO_MATCH, NO_MATCH, PLAIN_WORD]
  private rows: Int32Array
  private rowsEnd: number
  /** For each state, the offset of its row, and the column and target of the entry that differs. */
  private notes: Int32Array = new Int32Array(3 * 16)

  constructor(
    readonly width: number,
    symbolColumns: readonly number[],
  ) {
    // The shared rows come first.
    this.rowsEnd = 3 * width
    this.rows = new Int32Array(this.rowsEnd).fill(SKIP, width)
    for (const column of symbolColumns) this.rows[width + column] = this.rows[2 * width + column] = STOP
    this.notes[3 * SKIP] = width
    this.notes[3 * START] = 2 * width
  }

  get(state: number, column: number): number {
    const { notes } = this
    return notes[3 * state + 1] === column ? notes[3 * state + 2] : this.rows[notes[3 * state] + column]
  }

  set(state: number, column: number, target: number): void {
    const { notes } = this
    const at = 3 * state
    if (notes[at + 1] === END_COLUMN) {
      notes[at + 1] = column
    } else if (notes[at + 1] !== column) {
      if (this.isShared(notes[at])) notes[at] = this.copyRow(notes[at])
      this.rows[notes[at] + column] = target
      return
    }
    notes[at + 2] = target
  }

  /** Makes a state that has the entries of `model` and accepts nothing. */
  add(model: number): number {
    const state = this.endings.push(NO_MATCH) - 1
    const notes = (this.notes = withRoom(this.notes, 3 * state + 3))
    const row = notes[3 * model]
    notes[3 * state] = this.isShared(row) ? row : this.copyRow(row)
    notes[3 * state + 1] = notes[3 * model + 1]
    notes[3 * state + 2] = notes[3 * model + 2]
    return state
  }

  private isShared(row: number): boolean {
    return row < 2 * this.width
  }

  private copyRow(row: number): number {
    const copy = this.rowsEnd
    this.rows = withRoom(this.rows, (this.rowsEnd += this.width))
    this.rows.copyWithin(copy, row, row + this.width)
    return copy
  }
}

/** A table that has rows only for the states that text has reached. */
export class ThreadedTable implements Table {
  readonly columns: Uint8Array
  readonly width: number
  next: Int32Array
  private readonly rowByState = new Map<number, number>()
  /** By the number of the row. The first row is no state. */
  private readonly stateByRow = [STOP]

  constructor(
    private readonly states: States,
    { byCode, width }: Columns,
  ) {
    this.columns = byCode
    this.width = width
    this.next = new Int32Array(2 * width)
    this.next.fill(this.rowOf(START), 0, width)
  }

  wideColumn(): number {
    return this.columns[WIDE_CODE]
  }

  behindColumn(): number {
    return 1
  }

  build(row: number, column: number): number {
    const { states } = this
    const state = this.stateByRow[row / this.width]
    const target = column === END_COLUMN ? STOP : states.get(state, column)
    const entry = target === STOP ? states.endings[state] : this.rowOf(target)
    return (this.next[row + column] = entry)
  }

  likelyPattern(row: number): number {
    const { states, width } = this
    const near = new Set([this.stateByRow[row / width]])
    for (const state of near) {
      if (states.endings[state] <= MATCH) return MATCH - states.endings[state]
      for (let column = 1; column < width; column++) near.add(states.get(state, column))
    }
    return -1
  }

  private rowOf(state: number): number {
    let row = this.rowByState.get(state)
    if (row === undefined) {
      row = (this.stateByRow.push(state) - 1) * this.width
      this.rowByState.set(state, row)
      this.next = withRoom(this.next, row + this.width)
    }
    return row
  }
}

function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array
  const longer = new Int32Array(2 * length)
  longer.set(array)
  return longer
}
