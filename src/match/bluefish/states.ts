import { withRoom } from "../../util/room.js"
import { END_COLUMN, NO_MATCH, PLAIN_WORD } from "../table.js"

/** A transition that ends the token. As the model for a new state it gives a hard one, which stops on everything. */
export const STOP = 0
export const START = 1
/** The state that swallows the rest of a word. As a model it gives a soft state, which stops only on symbols. */
export const SKIP = 2

/** The numbers that describe one state in `States.records`. */
const enum Slot {
  /** The offset in `States.rows` of the state's transitions. */
  Row,
  /** The one column for which the row does not hold, or `END_COLUMN` if there is none. */
  OwnColumn,
  /** The state that this column leads to. */
  OwnTarget,
  Size,
}

/**
 * The states of a table, numbered in the order in which they were made. Most are letters of a keyword, with one way on.
 * So that those need no row each, they share the row of `STOP` or `SKIP`, and keep the one transition that differs: the
 * state after `whil` is the row of `SKIP`, the column of `e`, and the state after `while`.
 */
export class States {
  /** The outcome of a token that stops in each state. */
  readonly endings = [NO_MATCH, NO_MATCH, PLAIN_WORD]
  /** The two shared rows, of `STOP` and `SKIP`, and then the rows that each belong to one state. */
  private rows: Int32Array
  private rowsEnd: number
  private records: Int32Array = new Int32Array(Slot.Size * 16)

  constructor(
    readonly width: number,
    symbolColumns: readonly number[],
  ) {
    const [skipRow, startRow] = [width, 2 * width]
    this.rowsEnd = startRow + width
    this.rows = new Int32Array(this.rowsEnd).fill(SKIP, skipRow)
    for (const column of symbolColumns) this.rows[skipRow + column] = this.rows[startRow + column] = STOP
    this.records[SKIP * Slot.Size + Slot.Row] = skipRow
    this.records[START * Slot.Size + Slot.Row] = startRow
  }

  get(state: number, column: number): number {
    const { records } = this
    const at = state * Slot.Size
    if (records[at + Slot.OwnColumn] === column) return records[at + Slot.OwnTarget]
    return this.rows[records[at + Slot.Row] + column]
  }

  set(state: number, column: number, target: number): void {
    const { records } = this
    const at = state * Slot.Size
    const ownColumn = records[at + Slot.OwnColumn]
    if (ownColumn === END_COLUMN || ownColumn === column) {
      records[at + Slot.OwnColumn] = column
      records[at + Slot.OwnTarget] = target
      return
    }
    if (this.isShared(records[at + Slot.Row])) records[at + Slot.Row] = this.copyRow(records[at + Slot.Row])
    this.rows[records[at + Slot.Row] + column] = target
  }

  /** Makes a state that has the transitions of `model` and accepts nothing. */
  add(model: number): number {
    const state = this.endings.push(NO_MATCH) - 1
    const at = state * Slot.Size
    const modelAt = model * Slot.Size
    const records = (this.records = withRoom(this.records, at + Slot.Size))
    const row = records[modelAt + Slot.Row]
    records[at + Slot.Row] = this.isShared(row) ? row : this.copyRow(row)
    records[at + Slot.OwnColumn] = records[modelAt + Slot.OwnColumn]
    records[at + Slot.OwnTarget] = records[modelAt + Slot.OwnTarget]
    return state
  }

  private isShared(row: number): boolean {
    return row < 2 * this.width
  }

  private copyRow(row: number): number {
    const copy = this.rowsEnd
    this.rowsEnd += this.width
    this.rows = withRoom(this.rows, this.rowsEnd)
    this.rows.copyWithin(copy, row, row + this.width)
    return copy
  }
}
