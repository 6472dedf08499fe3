import { withRoom } from "../../util/room.js"
import { END_COLUMN, isMatch, patternOfMatch, type Table } from "../table.js"
import type { Columns } from "./columns.js"
import { WIDE_CODE } from "./pattern.js"
import { START, type States, STOP } from "./states.js"

/** The `Table` for the states that threading made. It has rows only for those that text has reached. */
export class ThreadedTable implements Table {
  readonly columns: Uint8Array
  readonly width: number
  next: Int32Array
  readonly decider = undefined
  private readonly rowByState = new Map<number, number>()
  /** The state of each row, by the row's number. The first row is that of flag 0, and no state. */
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
    const transition = target === STOP ? states.endings[state] : this.rowOf(target)
    return (this.next[row + column] = transition)
  }

  likelyPattern(row: number): number {
    const { states, width } = this
    // A search outwards from the state: the set grows as it is read.
    const near = new Set([this.stateByRow[row / width]])
    for (const state of near) {
      if (isMatch(states.endings[state])) return patternOfMatch(states.endings[state])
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
