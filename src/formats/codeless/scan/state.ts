import { Throttle, type Pattern } from "../../../match/pcre/index.js"

/** Where a scan stands between two tokens. */
export interface ScanState {
  /** The number of the comment or string rule that is open, or 0 in code. */
  readonly region: number
  /** How far ahead each of the scanner's `Offsets` lies, or 0 once passed. Zeros at the end are left out. */
  readonly distances: readonly number[]
}

export const startState: ScanState = { region: 0, distances: [] }

export function sameState(a: ScanState, b: ScanState): boolean {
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
  /** The end of the name, and the start of the body, of the function whose heading is being passed. */
  NameEnd,
  Body,
  /** The accounts of the patterns' throttles start here. */
  Throttles,
}

const MAX_THROTTLES = 6

/** Holds the remembered places as offsets during a scan, and turns them into a state's distances and back. */
export class Offsets {
  readonly at = new Int32Array(Slot.Throttles + MAX_THROTTLES * Throttle.size)
  private used: number = Slot.Throttles

  throttle(pattern: Pattern): Throttle {
    return new Throttle(pattern, this.at, (this.used += Throttle.size) - Throttle.size)
  }

  load({ distances }: ScanState, pos: number): void {
    for (let i = 0; i < this.used; i++) this.at[i] = pos + (i < distances.length ? distances[i] : 0)
  }

  save(region: number, pos: number): ScanState {
    const { at } = this
    let length = this.used
    while (length && at[length - 1] <= pos) length--
    if (!length && !region) return startState
    return { region, distances: Array.from({ length }, (_, i) => Math.max(0, at[i] - pos)) }
  }
}
