import { cached } from "../../../util/cache.js"
import type { Candidate } from "./candidate.js"

/** The patterns that compete at one place in a grammar. Of two matches that start together, the earlier wins. */
export class CandidateList {
  /** Which of its search's tables the two entries lie in. */
  tableNumber = -1
  /** The states by which the automaton enters it: where `\G` does not hold, and where it does. */
  entry = 0
  anchoredEntry = 0
  private rests: Map<Candidate, CandidateList> | undefined = undefined

  constructor(readonly candidates: readonly Candidate[]) {}

  /** The list of the candidates that follow one. */
  after(candidate: Candidate): CandidateList {
    const { candidates } = this
    this.rests ??= new Map()
    return cached(
      this.rests,
      candidate,
      () => new CandidateList(candidates.slice(candidates.indexOf(candidate) + 1)),
    )
  }
}
