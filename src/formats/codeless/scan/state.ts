import { TO_THE_END } from "../../../match/backtrack/index.js"

/** Where a scan stands between two tokens. */
export interface CodelessState {
  /** The number of the comment or string rule that is open, or 0 in code. */
  readonly region: number
  /**
   * How far ahead each of the scanner's `Offsets` lies, or 0 once passed. Zeros at the end are left out.
   * `[0, 12]` says that `Slot.RegionEnd` is 12 characters ahead, and that nothing else is remembered.
   */
  readonly distances: readonly number[]
}

export const startState: CodelessState = { region: 0, distances: [] }

export function sameState(a: CodelessState, b: CodelessState): boolean {
  const { distances } = b
  return (
    a.region === b.region &&
    a.distances.length === distances.length &&
    a.distances.every((distance, i) => distance === distances[i])
  )
}

/** The places ahead that the parts of a scanner remember. */
export const enum Slot {
  /** Where the search for the Function Pattern goes on. */
  Functions,
  /** The end of the comment or string that a pattern matched. */
  RegionEnd,
  /** Where the search for structural tokens goes on. */
  Structure,
  /** The end of the name of the function whose heading is being passed. */
  NameEnd,
  /** The start of that function's body. */
  Body,
  Count,
}

/** Holds the remembered places as offsets during a scan, and turns them into a state's distances and back. */
export class Offsets {
  /** The places by `Slot`. */
  readonly slots = new Int32Array(Slot.Count)
  private readonly lists: Int32Array[] = [this.slots]

  /** Makes more offsets part of the state. */
  include(offsets: Int32Array): void {
    this.lists.push(offsets)
  }

  load({ distances }: CodelessState, pos: number): void {
    let index = 0
    for (const list of this.lists) {
      for (let i = 0; i < list.length; i++, index++) {
        const distance = index < distances.length ? distances[index] : 0
        list[i] = distance === TO_THE_END ? distance : pos + distance
      }
    }
  }

  save(region: number, pos: number, end: number): CodelessState {
    const distances: number[] = []
    let index = 0
    for (const list of this.lists) {
      for (let i = 0; i < list.length; i++, index++) {
        // An embedded language may take its state on to another stretch of text, which has another end.
        if (list[i] <= pos || (list[i] === TO_THE_END && pos === end)) continue
        while (distances.length < index) distances.push(0)
        distances.push(list[i] === TO_THE_END ? TO_THE_END : list[i] - pos)
      }
    }
    return distances.length || region ? { region, distances } : startState
  }
}
