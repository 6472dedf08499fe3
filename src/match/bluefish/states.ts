import { withRoom } from "../../util/room.js"
import { END_COLUMN, NO_MATCH, PLAIN_WORD } from "../table.js"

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
