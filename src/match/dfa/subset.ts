import { withRoom } from "../../util/room.js"
import {
  type Candidate,
  type Decider,
  type PartLengths,
  END_COLUMN,
  transitionOf,
  MATCH,
  NO_MATCH,
  type Table,
  UNDECIDED,
} from "../table.js"
import { Alphabet } from "./alphabet.js"
import { GUARD_END, Nfa, type NfaNode } from "./nfa.js"
import { lengthOf, type Regex, type RegexReader } from "./regex.js"

export interface TablePattern {
  /** It is these in a row. */
  readonly parts: readonly Regex[]
  /** The flags under which it can match. @default all */
  readonly after?: readonly number[]
  /** It is tried at the start of each line, apart from the other patterns. */
  readonly eachLine?: boolean
  /** A match has a test to pass that the table knows nothing of. */
  readonly tested?: boolean
}

const noGuards: Candidate["guards"] = []

/** What dividing the matches of one pattern takes. */
interface Parts extends PartLengths {
  readonly starts: NfaNode[]
  /** The start states, by part and by the column before it. */
  readonly rows: number[]
}

export interface State {
  /** In the order of their patterns. */
  readonly nodes: readonly NfaNode[]
  /** The column of the character before, or one that no look-behind can tell from it. */
  readonly before: number
  readonly isStart: boolean
  /** By the column of the next character. Few states need them. */
  candidates: (readonly Candidate[] | undefined)[] | undefined
}

/**
 * The subset construction, done for one transition at a time as text reaches it. The longest match wins, and of equal
 * ones the first. If there are `eachLine` patterns, the start after a line break is `UNDECIDED`: ask `lineRow`.
 */
export class SubsetTable implements Table, Decider {
  readonly decider: Decider = this
  readonly columns: Uint8Array
  readonly width: number
  next: Int32Array
  readonly nfa: Nfa
  readonly alphabet: Alphabet
  private readonly starts: NfaNode[] = []
  private readonly parts: (Parts | undefined)[]
  private readonly lineRows: number[] = []
  private readonly roots: NfaNode[][] = []
  /** For each column, the first that all look-behinds treat alike. */
  private readonly behindColumns: number[]
  /** By row number; the rows of the flags have none. */
  readonly states: State[]
  /** By the hash of a state, or the next free number. */
  private readonly rows = new Map<number, number>()
  private readonly targets: NfaNode[] = []
  private member = 0

  constructor(
    readonly patterns: readonly TablePattern[],
    readonly flagCount: number,
    { sets, behindSets, newline }: RegexReader,
  ) {
    if (patterns.some(pattern => pattern.eachLine)) behindSets.add(newline)
    const alphabet = (this.alphabet = new Alphabet([...sets]))
    this.nfa = new Nfa(alphabet)
    this.columns = alphabet.columns
    this.width = alphabet.codes.length
    const tested = [...behindSets]
    const signatures = alphabet.codes.map((_, column) =>
      tested.map(set => +alphabet.has(set, column)).join(""),
    )
    this.behindColumns = signatures.map(signature => signatures.indexOf(signature, 1))
    this.parts = Array(patterns.length).fill(undefined)
    this.states = Array(flagCount)
    this.next = new Int32Array((flagCount + 16) * this.width)
  }

  wideColumn(codePoint: number): number {
    return this.alphabet.wideColumn(codePoint)
  }

  behindColumn(column: number): number {
    return this.behindColumns[column]
  }

  build(row: number, column: number): number {
    const index = row / this.width
    const transition =
      index >= this.flagCount
        ? this.transition(row, column)
        : column === this.columns[10] && this.patterns.some(pattern => pattern.eachLine)
          ? UNDECIDED
          : this.startRow(index, column, false)
    return (this.next[row + column] = transition)
  }

  likelyPattern(row: number): number {
    const accepted = this.candidates(row, END_COLUMN).find(({ guards, tested }) => !guards.length && !tested)
    return (accepted ?? this.states[row / this.width].nodes[0]).pattern
  }

  private startRow(flag: number, before: number, eachLine: boolean): number {
    const nodes = (this.roots[flag * 2 + +eachLine] ??= this.patterns.flatMap((pattern, index) =>
      !pattern.eachLine !== eachLine && (pattern.after?.includes(flag) ?? true)
        ? (this.starts[index] ??= this.nfa.add({ type: "sequence", items: pattern.parts }, index))
        : [],
    ))
    return this.rowOf(nodes, nodes.length, before, true)
  }

  /** The start of the rules of each line, or of the others, after a line break. */
  lineRow(flag: number, eachLine: boolean): number {
    return (this.lineRows[flag * 2 + +eachLine] ??= this.startRow(flag, this.columns[10], eachLine))
  }

  partLengths(pattern: number): Parts {
    return this.parts[pattern] ?? this.makeParts(pattern)
  }

  private makeParts(pattern: number): Parts {
    const { parts } = this.patterns[pattern]
    // A list that has held `NaN` gives floats, which would spread to every offset and slow all scanning.
    const lengths = parts.map(lengthOf).map(length => (length >= 0 ? length | 0 : -1))
    const fixed = lengths.filter(length => length >= 0)
    return (this.parts[pattern] = {
      starts: parts.map(regex => this.nfa.add(regex, pattern, false)),
      rows: Array(parts.length * this.width).fill(0),
      lengths,
      fixedLength: fixed.length < parts.length - 1 ? -1 : fixed.reduce((a, b) => a + b, 0),
    })
  }

  /** The start of one part of a pattern, taken alone and without trailing context. */
  partRow(pattern: number, part: number, before: number): number {
    const { starts, rows } = this.partLengths(pattern)
    return (rows[part * this.width + before] ||= this.rowOf([starts[part]], 1, before))
  }

  /** What has matched in this state if that character comes next, the best first. Guards have read it. */
  candidates(row: number, column: number): readonly Candidate[] {
    const state = this.states[(row / this.width) | 0]
    return ((state.candidates ??= [])[column] ??= this.findCandidates(
      state,
      this.nfa.reach(state.nodes, state.before, column),
      column,
    ))
  }

  /** What is left of some candidates once their guards have read a character of that column. */
  narrow(candidates: readonly Candidate[], column: number): Candidate[] {
    const left: Candidate[] = []
    next: for (let i = 0; i < candidates.length; i++) {
      const { pattern, guards: old, tested } = candidates[i]
      let guards = noGuards
      for (let j = 0; j < old.length; j++) {
        const { row, negated } = old[j]
        const transition = transitionOf(this, row, column)
        if (transition > 0) guards = guards.concat({ row: transition, negated })
        else if ((transition === NO_MATCH) !== negated) continue next
      }
      left.push({ pattern, guards, tested })
    }
    return left
  }

  /** Those of the `count` nodes that were just reached. */
  private findCandidates({ before }: State, count: number, column: number): Candidate[] {
    const accepts = this.nfa.found.slice(0, count).filter(node => !node.set)
    const candidates = accepts.map(({ pattern, guards = [] }) => ({
      pattern,
      guards: guards.map(({ start, negated }) => ({ row: this.rowOf([start], 1, before), negated })),
      tested: !!this.patterns[pattern].tested,
    }))
    return this.narrow(candidates, column)
  }

  private transition(row: number, column: number): number {
    const state = this.states[row / this.width]
    const inGuard = !state.isStart && state.nodes[0].pattern === GUARD_END
    const { found } = this.nfa
    const count = this.nfa.reach(state.nodes, state.before, column)
    const targets = this.targets
    let size = 0
    for (let i = 0; i < count; i++) if (found[i].set) targets[size++] = found[i].next!
    if (inGuard && size < count) return MATCH
    if (size) return this.rowOf(targets, size, column)
    if (inGuard) return NO_MATCH
    const best = count ? this.findCandidates(state, count, column)[0] : undefined
    if (!best) return state.isStart ? NO_MATCH : UNDECIDED
    return best.tested || best.guards.length ? UNDECIDED : MATCH - best.pattern
  }

  /** The state of the first `size` nodes, after a character of `column`. Repeats among them are overwritten. */
  private rowOf(nodes: NfaNode[], size: number, column: number, isStart = false): number {
    const member = ++this.member
    let key = +isStart
    let before = 0
    let count = 0
    for (let i = 0; i < size; i++) {
      const node = nodes[i]
      if (node.member === member) continue
      node.member = member
      nodes[count++] = node
      key = (key + node.hash) & 0x3fffffff
      if (node.looksBehind ?? this.nfa.looksBehind(node)) before = this.behindColumns[column]
    }
    let row: number | undefined
    for (key += before * 2; (row = this.rows.get(key)); key++) {
      const known = this.states[row / this.width]
      let same = known.nodes.length === count && known.before === before && known.isStart === isStart
      for (let i = 0; same && i < count; i++) same = known.nodes[i].member === member
      if (same) return row
      this.nfa.work += count
    }
    row = this.states.length * this.width
    this.rows.set(key, row)
    this.states.push({ nodes: nodes.slice(0, count), before, isStart, candidates: undefined })
    this.next = withRoom(this.next, row + this.width)
    return row
  }
}
