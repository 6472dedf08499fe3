import { END_COLUMN, MATCH, NO_MATCH, type Table, UNDECIDED } from "../table.js"
import { Alphabet } from "./alphabet.js"
import type { CharSet } from "./charset.js"
import { GUARD_END, looksBehind, Nfa, type NfaNode } from "./nfa.js"
import { PatternError, type Regex } from "./regex.js"

/** How many states a table can have. */
export const MAX_STATES = 20_000
/** How many entries it can have, and how many nodes can be visited in building them. */
export const MAX_ENTRIES = 4_000_000
export const MAX_WORK = 40_000_000

/** What is left for a number of tables together. */
export interface Budget {
  entries: number
  work: number
}

export interface Pattern {
  /** It is these in a row. */
  readonly parts: readonly Regex[]
  /** The flags under which it can match. @default all */
  readonly after?: readonly number[]
  /** It is tried at the start of each line, apart from the other patterns. */
  readonly eachLine?: boolean
  /** A match has a test to pass that the table knows nothing of. */
  readonly tested?: boolean
}

/** A pattern that has matched, if its guards and its test agree. Each guard has the row that it starts in. */
export interface Candidate {
  readonly pattern: number
  readonly guards: readonly { readonly row: number; readonly negated: boolean }[]
  readonly tested: boolean
}

interface State {
  readonly nodes: readonly NfaNode[]
  /** The column of the character before, or one that no look-behind can tell from it. */
  readonly before: number
  readonly isStart: boolean
  /** By the column of the next character. */
  readonly candidates: (readonly Candidate[] | undefined)[]
}

/**
 * The subset construction, done for one entry at a time as text reaches it. The longest match wins, and of equal
 * ones the first. If there are `eachLine` patterns, the start after a line break is `UNDECIDED`: ask `lineRow`.
 */
export class SubsetTable implements Table {
  readonly columns: Uint8Array
  readonly width: number
  next: Int32Array
  private readonly nfa = new Nfa()
  private readonly alphabet: Alphabet
  private readonly starts: NfaNode[]
  private readonly partStarts: NfaNode[][]
  private readonly partRows: number[][] = []
  private readonly lineRows: number[] = []
  private readonly roots: NfaNode[] = []
  /** For each column, the first that all look-behinds treat alike. */
  private readonly behindColumns: number[]
  /** By row number; the rows of the flags have none. */
  private readonly states: State[]
  private readonly rows = new Map<string, number>()
  private visit = 0
  private work = 0
  private budget: Budget | undefined

  constructor(
    private readonly patterns: readonly Pattern[],
    private readonly flagCount: number,
    newline: CharSet,
  ) {
    const { nfa } = this
    this.starts = patterns.map(({ parts }, index) => nfa.add({ type: "sequence", items: parts }, index))
    this.partStarts = patterns.map(({ parts }, index) =>
      parts.length > 1 ? parts.map(part => nfa.add(part, index, false)) : [],
    )
    const alphabet = (this.alphabet = new Alphabet([...nfa.sets.add(newline)]))
    this.columns = alphabet.columns
    this.width = alphabet.width
    const signatures = Array.from({ length: this.width }, (_, column) =>
      Array.from(nfa.behindSets, set => +alphabet.has(set, column)).join(""),
    )
    this.behindColumns = signatures.map(signature => signatures.indexOf(signature, 1))
    this.states = Array(flagCount)
    this.next = new Int32Array((flagCount + 16) * this.width)
  }

  wideColumn(codePoint: number): number {
    return this.alphabet.wideColumn(codePoint)
  }

  build(row: number, column: number): number {
    const index = row / this.width
    const entry =
      index >= this.flagCount
        ? this.transition(row, column)
        : column === this.columns[10] && this.patterns.some(pattern => pattern.eachLine)
          ? UNDECIDED
          : this.startRow(index, column, false)
    return (this.next[row + column] = entry)
  }

  /** Builds every entry, and throws a `PatternError` as soon as the table is past a limit. */
  complete(budget: Budget = { entries: Infinity, work: Infinity }): this {
    this.budget = budget
    for (let column = 1; column < this.width; column++) {
      for (let flag = 0; flag < this.flagCount; flag++) this.startRow(flag, column, false)
      this.partStarts.forEach((parts, pattern) =>
        parts.forEach((_, part) => this.partRow(pattern, part, column)),
      )
    }
    for (let flag = 0; flag < this.flagCount; flag++) this.startRow(flag, this.columns[10], true)
    for (let row = 0; row < this.states.length * this.width; row += this.width) {
      const state = this.states[row / this.width]
      const twins = state && this.twinColumns(state)
      for (let column = 0; column < this.width; column++) {
        if (twins && twins[column] < column) this.next[row + column] = this.next[row + twins[column]]
        else {
          if (!this.next[row + column]) this.build(row, column)
          if (state) this.findCandidates(row, column)
        }
      }
    }
    this.budget = undefined
    return this
  }

  /** For each column, the first that a state cannot tell from it. Most states tell only a few apart. */
  private twinColumns({ nodes }: State): number[] {
    const near = new Set(nodes)
    const sets = new Set<CharSet>()
    for (const node of near) {
      if (node.set) sets.add(node.set)
      if (node.type !== "set") for (const next of node.next) near.add(next)
      for (const guard of node.guards) near.add(guard.start)
    }
    this.budget!.work -= near.size + sets.size * this.width
    // The end of the text is like no character.
    let twins = this.behindColumns.map((twin, column) => (column === END_COLUMN ? END_COLUMN : twin))
    for (const set of sets) {
      const firsts: number[] = []
      twins = twins.map((twin, column) => (firsts[twin * 2 + +this.alphabet.has(set, column)] ??= column))
    }
    return twins
  }

  /** The number of rows so far. */
  get rowCount(): number {
    return this.states.length
  }

  likelyPattern(row: number): number {
    const accepted = this.candidates(row, END_COLUMN).find(({ guards, tested }) => !guards.length && !tested)
    return (accepted ?? this.states[row / this.width].nodes[0]).pattern
  }

  private startRow(flag: number, before: number, eachLine: boolean): number {
    const index = flag * 2 + +eachLine
    this.roots[index] ??= this.nfa.node(
      "fork",
      0,
      this.starts.filter((_, i) => {
        const pattern = this.patterns[i]
        return !pattern.eachLine !== eachLine && (pattern.after?.includes(flag) ?? true)
      }),
    )
    return this.rowOf([this.roots[index]], before, true)
  }

  /** The start of the rules of each line, or of the others, after a line break. */
  lineRow(flag: number, eachLine: boolean): number {
    return (this.lineRows[flag * 2 + +eachLine] ??= this.startRow(flag, this.columns[10], eachLine))
  }

  /** The start of one part of a pattern, taken alone and without trailing context. */
  partRow(pattern: number, part: number, before: number): number {
    const rows = (this.partRows[pattern] ??= Array(this.partStarts[pattern].length * this.width).fill(0))
    return (rows[part * this.width + before] ||= this.rowOf([this.partStarts[pattern][part]], before, false))
  }

  /** What has matched in this state if that character comes next, the best first. */
  candidates(row: number, column: number): readonly Candidate[] {
    return (this.states[(row / this.width) | 0].candidates[column] ??= this.findCandidates(row, column))
  }

  private findCandidates(row: number, column: number): Candidate[] {
    const state = this.states[row / this.width]
    const accepts = this.reach(state, column).filter(node => node.type === "accept")
    const found: Candidate[] = []
    for (const { pattern, guards: all } of accepts.sort((a, b) => a.pattern - b.pattern)) {
      // Most guards are settled by their first character, and then cost nothing.
      const guards = []
      let refused = pattern === GUARD_END
      for (const { start, negated } of all) {
        const row = this.rowOf([start], state.before, false)
        const first = this.next[row + column] || this.build(row, column)
        if (first > 0) guards.push({ row, negated })
        else refused ||= (first === NO_MATCH) !== negated
      }
      if (!refused) found.push({ pattern, guards, tested: !!this.patterns[pattern].tested })
    }
    return found
  }

  private transition(row: number, column: number): number {
    const state = this.states[row / this.width]
    const inGuard = state.nodes[0].pattern === GUARD_END
    const targets = new Set<NfaNode>()
    for (const node of this.reach(state, column)) {
      if (node.type === "set") targets.add(node.next[0])
      else if (inGuard) return MATCH
    }
    if (targets.size)
      return this.rowOf(
        [...targets].sort((a, b) => a.id - b.id),
        column,
        false,
      )
    if (inGuard) return NO_MATCH
    const [best] = this.findCandidates(row, column)
    if (!best) return state.isStart ? NO_MATCH : UNDECIDED
    return best.tested || best.guards.length ? UNDECIDED : MATCH - best.pattern
  }

  /** The nodes that accept before a character of this column, and those that read it. */
  private reach({ nodes, before }: State, column: number): NfaNode[] {
    const found: NfaNode[] = []
    const visit = ++this.visit
    let work = 0
    for (let pending = nodes.slice(), node; (node = pending.pop()); work++) {
      if (node.visit === visit) continue
      node.visit = visit
      const { type, set } = node
      if (set && this.alphabet.has(set, type === "behind" ? before : column) === node.negated) continue
      if (type === "set" || type === "accept") found.push(node)
      else for (const next of node.next) pending.push(next)
    }
    if (this.budget && ((this.budget.work -= work) < 0 || (this.work += work) > MAX_WORK))
      throw new PatternError("Its table takes too long to build.")
    return found
  }

  private rowOf(nodes: NfaNode[], column: number, isStart: boolean): number {
    const before = nodes.some(looksBehind) ? this.behindColumns[column] : 0
    let key = "" + before
    for (const node of nodes) key += " " + node.id
    let row = this.rows.get(key)
    if (row) return row
    row = this.states.length * this.width
    if (
      this.budget &&
      ((this.budget.entries -= this.width) < 0 || this.states.length >= MAX_STATES || row > MAX_ENTRIES)
    ) {
      throw new PatternError("Its table has too many states.")
    }
    this.rows.set(key, row)
    this.states.push({ nodes, before, isStart, candidates: [] })
    if (row + this.width > this.next.length) {
      const longer = new Int32Array(this.next.length * 2)
      longer.set(this.next)
      this.next = longer
    }
    return row
  }
}
