// The tables of the runs dialect. A pattern goes from source (`parse.ts`) to `Code`, to a `Regex` (`regex.ts`), to
// nodes of an `Nfa`. This file makes a state of each set of nodes that text can reach, which is the subset
// construction.
import { withRoom } from "../../util/room.js"
import {
  type Candidate,
  type Decider,
  END_COLUMN,
  MATCH,
  matchOfPattern,
  NO_MATCH,
  type PartLengths,
  type Table,
  transitionOf,
  UNDECIDED,
} from "../table.js"
import { Alphabet } from "./alphabet.js"
import { GUARD_END, Nfa, type NfaNode } from "./nfa.js"
import { lengthOf, type Regex, type UsedSets } from "./regex.js"

export interface TablePattern {
  /** The pattern matches these in a row. */
  readonly parts: readonly Regex[]
  /** The flags under which the pattern can match. @default all */
  readonly after?: readonly number[]
  /** The pattern is tried at the start of each line, apart from the other patterns. */
  readonly eachLine?: boolean
  /** A match has a test to pass that the table knows nothing of. */
  readonly tested?: boolean
}

const NEWLINE = 10
const noGuards: Candidate["guards"] = []

/** What dividing the matches of one pattern takes. */
interface Parts extends PartLengths {
  /** The first node of each part. */
  readonly starts: NfaNode[]
  /** The start states, by part and by the column before it. */
  readonly rows: number[]
}

export interface State {
  /** The nodes that the text so far has led to, in the order of their patterns. */
  readonly nodes: readonly NfaNode[]
  /** The column of the character before, or one that no look-behind can tell from it. */
  readonly before: number
  readonly isStart: boolean
  /** What `SubsetTable.candidates` has found, by the column of the next character. Few states need it. */
  candidates: (readonly Candidate[] | undefined)[] | undefined
}

/**
 * A table that builds each transition when text first reaches it. The longest match wins, and of equal
 * ones the first. If there are `eachLine` patterns, the start after a line break is `UNDECIDED`: ask `lineRow`.
 */
export class SubsetTable implements Table, Decider {
  readonly decider: Decider = this
  readonly columns: Uint8Array
  readonly width: number
  next: Int32Array
  readonly nfa: Nfa
  readonly alphabet: Alphabet
  /** The first node of each pattern. */
  private readonly starts: NfaNode[] = []
  /** By pattern. */
  private readonly parts: (Parts | undefined)[]
  /** The results of `lineRow`, and the first nodes of all patterns that can start together. Both go by `startIndex`. */
  private readonly lineRows: number[] = []
  private readonly startNodes: NfaNode[][] = []
  private readonly hasLineRules: boolean
  /** For each column, the first that all look-behinds treat alike. */
  private readonly behindColumns: number[]
  /** The state of each row, by the row's number. The rows of the flags have none. */
  readonly states: State[]
  /** The row of each state, by its hash. A state whose hash is taken has the next free number. */
  private readonly rows = new Map<number, number>()
  /** Room for the nodes of the next state, which is used again for each transition. */
  private readonly targets: NfaNode[] = []
  /** Numbers the lists of nodes; see `NfaNode.member`. */
  private member = 0

  constructor(
    readonly patterns: readonly TablePattern[],
    readonly flagCount: number,
    { sets, behindSets, newline }: UsedSets,
  ) {
    this.hasLineRules = patterns.some(pattern => pattern.eachLine)
    const alphabet = (this.alphabet = new Alphabet([...sets]))
    this.nfa = new Nfa(alphabet)
    this.columns = alphabet.columns
    this.width = alphabet.codes.length
    const tested = this.hasLineRules ? [...behindSets, newline] : [...behindSets]
    const signatures = alphabet.codes.map((_, column) =>
      tested.map(set => (alphabet.has(set, column) ? "1" : "0")).join(""),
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
    const number = row / this.width
    const transition =
      number < this.flagCount ? this.startAfter(number, column) : this.transition(row, column)
    return (this.next[row + column] = transition)
  }

  likelyPattern(row: number): number {
    const accepted = this.candidates(row, END_COLUMN).find(({ guards, tested }) => !guards.length && !tested)
    return (accepted ?? this.states[row / this.width].nodes[0]).pattern
  }

  lineRow(flag: number, eachLine: boolean): number {
    return (this.lineRows[startIndex(flag, eachLine)] ??= this.startRow(
      flag,
      this.columns[NEWLINE],
      eachLine,
    ))
  }

  private startAfter(flag: number, before: number): number {
    return this.hasLineRules && before === this.columns[NEWLINE]
      ? UNDECIDED
      : this.startRow(flag, before, false)
  }

  private startRow(flag: number, before: number, eachLine: boolean): number {
    const nodes = (this.startNodes[startIndex(flag, eachLine)] ??= this.patterns.flatMap((pattern, index) => {
      const applies = !!pattern.eachLine === eachLine && (pattern.after?.includes(flag) ?? true)
      if (!applies) return []
      return (this.starts[index] ??= this.nfa.add({ type: "sequence", items: pattern.parts }, index))
    }))
    return this.rowOf(nodes, nodes.length, before, true)
  }

  partLengths(pattern: number): Parts {
    return this.parts[pattern] ?? this.makeParts(pattern)
  }

  private makeParts(pattern: number): Parts {
    const { parts } = this.patterns[pattern]
    const lengths = parts.map(part => lengthOf(part) ?? -1)
    const fixed = lengths.filter(length => length >= 0)
    return (this.parts[pattern] = {
      starts: parts.map(regex => this.nfa.add(regex, pattern, false)),
      rows: Array(parts.length * this.width).fill(0),
      lengths,
      fixedLength: fixed.length < parts.length - 1 ? -1 : fixed.reduce((a, b) => a + b, 0),
    })
  }

  partRow(pattern: number, part: number, before: number): number {
    const { starts, rows } = this.partLengths(pattern)
    return (rows[part * this.width + before] ||= this.rowOf([starts[part]], 1, before))
  }

  candidates(row: number, column: number): readonly Candidate[] {
    const state = this.states[(row / this.width) | 0]
    const known = (state.candidates ??= [])
    return (known[column] ??= this.findCandidates(
      state,
      this.nfa.reach(state.nodes, state.before, column),
      column,
    ))
  }

  allCandidates(row: number, column: number): readonly Candidate[] {
    const state = this.states[row / this.width]
    return this.findCandidates(state, this.nfa.reach(state.nodes, state.before, column), column, true)
  }

  narrow(candidates: readonly Candidate[], column: number): Candidate[] {
    const left: Candidate[] = []
    for (const { pattern, guards, tested } of candidates) {
      const open = this.advanceGuards(guards, column)
      if (open) left.push({ pattern, guards: open, tested })
      if (open === noGuards && !tested) break
    }
    return left
  }

  /** The guards that are still open after a character of `column`, or `undefined` if one has ruled the match out. */
  private advanceGuards(guards: Candidate["guards"], column: number): Candidate["guards"] | undefined {
    let open = noGuards
    for (const { row, negated } of guards) {
      const transition = transitionOf(this, row, column)
      const matched = transition !== NO_MATCH
      if (transition > 0) open = open.concat({ row: transition, negated })
      else if (matched === negated) return undefined
    }
    return open
  }

  /**
   * The candidates among the `count` nodes that the `Nfa` has just found for a state. Without `withLosers` they end
   * with the first that is sure to match, which spares building the guards of the others.
   */
  private findCandidates({ before }: State, count: number, column: number, withLosers = false): Candidate[] {
    const candidates: Candidate[] = []
    for (const { set, pattern, guards = [] } of this.nfa.found.slice(0, count)) {
      if (set) continue
      const started = guards.map(({ start, negated }) => ({ row: this.rowOf([start], 1, before), negated }))
      const open = this.advanceGuards(started, column)
      const tested = !!this.patterns[pattern].tested
      if (open) candidates.push({ pattern, guards: open, tested })
      if (open === noGuards && !tested && !withLosers) break
    }
    return candidates
  }

  private transition(row: number, column: number): number {
    const state = this.states[row / this.width]
    const inGuard = !state.isStart && state.nodes[0].pattern === GUARD_END
    const { found } = this.nfa
    const count = this.nfa.reach(state.nodes, state.before, column)
    const targets = this.targets
    let size = 0
    for (let i = 0; i < count; i++) if (found[i].set) targets[size++] = found[i].next!
    // The other nodes accept. A guard needs any match, not the longest.
    if (inGuard && size < count) return MATCH
    if (size) return this.rowOf(targets, size, column)
    if (inGuard) return NO_MATCH
    const best = count ? this.findCandidates(state, count, column)[0] : undefined
    // Nothing matches here, but a shorter match may have been passed.
    if (!best) return state.isStart ? NO_MATCH : UNDECIDED
    return best.tested || best.guards.length ? UNDECIDED : matchOfPattern(best.pattern)
  }

  /** The row for the first `size` of `nodes`, after a character of `column`. It overwrites repeats among them. */
  private rowOf(nodes: NfaNode[], size: number, column: number, isStart = false): number {
    const member = ++this.member
    let hash = isStart ? 1 : 0
    // States differ by the character before only if a node can tell.
    let before = 0
    let count = 0
    for (let i = 0; i < size; i++) {
      const node = nodes[i]
      if (node.member === member) continue
      node.member = member
      nodes[count++] = node
      hash = (hash + node.hash) & 0x3fffffff
      if ((node.outlook ?? this.nfa.findOutlook(node)).looksBehind) before = this.behindColumns[column]
    }

    for (let key = hash + before * 2; ; key++) {
      const row = this.rows.get(key)
      if (row === undefined)
        return this.addState(key, { nodes: nodes.slice(0, count), before, isStart, candidates: undefined })
      const known = this.states[row / this.width]
      const mayBeSame = known.nodes.length === count && known.before === before && known.isStart === isStart
      if (mayBeSame && known.nodes.every(node => node.member === member)) return row
      this.nfa.work += count
    }
  }

  private addState(key: number, state: State): number {
    const row = this.states.length * this.width
    this.rows.set(key, row)
    this.states.push(state)
    this.next = withRoom(this.next, row + this.width)
    return row
  }
}

/** Numbers the two sorts of start under each flag: for the rules of each line, and for the others. */
function startIndex(flag: number, eachLine: boolean): number {
  return flag * 2 + (eachLine ? 1 : 0)
}
