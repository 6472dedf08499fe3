import { END_COLUMN, entryOf, MATCH, NO_MATCH, type Table, UNDECIDED } from "../table.js"
import { Alphabet } from "./alphabet.js"
import type { CharSet } from "./charset.js"
import { GUARD_END, looksBehind, Nfa, type NfaNode } from "./nfa.js"
import type { Regex } from "./regex.js"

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

/** A pattern that has matched, if its guards and its test agree. Each guard has the row that it has got to. */
export interface Candidate {
  readonly pattern: number
  readonly guards: readonly { readonly row: number; readonly negated: boolean }[]
  readonly tested: boolean
}

const byId = (a: NfaNode, b: NfaNode): number => a.id - b.id

export interface State {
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
  /** How many nodes were visited in building the entries so far. */
  work = 0
  private readonly nfa = new Nfa()
  readonly alphabet: Alphabet
  readonly #starts: NfaNode[]
  readonly #partStarts: NfaNode[][]
  readonly #partRows: number[][] = []
  readonly #lineRows: number[] = []
  readonly #roots: NfaNode[] = []
  /** For each column, the first that all look-behinds treat alike. */
  readonly #behindColumns: number[]
  /** By row number; the rows of the flags have none. */
  readonly states: State[]
  readonly #rows = new Map<string, number>()
  #visit = 0

  constructor(
    readonly patterns: readonly Pattern[],
    readonly flagCount: number,
    newline: CharSet,
  ) {
    const { nfa } = this
    this.#starts = patterns.map(({ parts }, index) => nfa.add({ type: "sequence", items: parts }, index))
    this.#partStarts = patterns.map(({ parts }, index) =>
      parts.length > 1 ? parts.map(part => nfa.add(part, index, false)) : [],
    )
    if (patterns.some(pattern => pattern.eachLine)) nfa.behindSets.add(newline)
    const alphabet = (this.alphabet = new Alphabet([...nfa.sets.add(newline)]))
    this.columns = alphabet.columns
    this.width = alphabet.width
    const signatures = Array.from({ length: this.width }, (_, column) =>
      Array.from(nfa.behindSets, set => +alphabet.has(set, column)).join(""),
    )
    this.#behindColumns = signatures.map(signature => signatures.indexOf(signature, 1))
    this.states = Array(flagCount)
    this.next = new Int32Array((flagCount + 16) * this.width)
  }

  wideColumn(codePoint: number): number {
    return this.alphabet.wideColumn(codePoint)
  }

  behindColumn(column: number): number {
    return this.#behindColumns[column]
  }

  build(row: number, column: number): number {
    const index = row / this.width
    const entry =
      index >= this.flagCount
        ? this.#transition(row, column)
        : column === this.columns[10] && this.patterns.some(pattern => pattern.eachLine)
          ? UNDECIDED
          : this.#startRow(index, column, false)
    return (this.next[row + column] = entry)
  }

  likelyPattern(row: number): number {
    const accepted = this.candidates(row, END_COLUMN).find(({ guards, tested }) => !guards.length && !tested)
    return (accepted ?? this.states[row / this.width].nodes[0]).pattern
  }

  #startRow(flag: number, before: number, eachLine: boolean): number {
    const index = flag * 2 + +eachLine
    this.#roots[index] ??= this.nfa.node(
      "fork",
      0,
      this.#starts.filter((_, i) => {
        const pattern = this.patterns[i]
        return !pattern.eachLine !== eachLine && (pattern.after?.includes(flag) ?? true)
      }),
    )
    return this.#rowOf([this.#roots[index]], before, true)
  }

  /** The start of the rules of each line, or of the others, after a line break. */
  lineRow(flag: number, eachLine: boolean): number {
    return (this.#lineRows[flag * 2 + +eachLine] ??= this.#startRow(flag, this.columns[10], eachLine))
  }

  /** The start of one part of a pattern, taken alone and without trailing context. */
  partRow(pattern: number, part: number, before: number): number {
    const rows = (this.#partRows[pattern] ??= Array(this.#partStarts[pattern].length * this.width).fill(0))
    return (rows[part * this.width + before] ||= this.#rowOf(
      [this.#partStarts[pattern][part]],
      before,
      false,
    ))
  }

  /** What has matched in this state if that character comes next, the best first. Guards have read it. */
  candidates(row: number, column: number): readonly Candidate[] {
    const state = this.states[(row / this.width) | 0]
    return (state.candidates[column] ??= this.#findCandidates(state, this.#reach(state, column), column))
  }

  /** What is left of some candidates once their guards have read a character of that column. */
  narrow(candidates: readonly Candidate[], column: number): Candidate[] {
    return candidates.flatMap(candidate => {
      if (!candidate.guards.length) return candidate
      const guards = []
      for (const { row, negated } of candidate.guards) {
        const entry = entryOf(this, row, column)
        if (entry > 0) guards.push({ row: entry, negated })
        else if ((entry === NO_MATCH) !== negated) return []
      }
      return { ...candidate, guards }
    })
  }

  #findCandidates(state: State, reached: readonly NfaNode[], column: number): Candidate[] {
    const accepts = reached.filter(node => node.type === "accept").sort((a, b) => a.pattern - b.pattern)
    if (!accepts.length) return []
    const candidates = accepts.map(({ pattern, guards }) => ({
      pattern,
      guards: guards.map(({ start, negated }) => ({
        row: this.#rowOf([start], state.before, false),
        negated,
      })),
      tested: !!this.patterns[pattern].tested,
    }))
    return this.narrow(candidates, column)
  }

  #transition(row: number, column: number): number {
    const state = this.states[row / this.width]
    const inGuard = state.nodes[0].pattern === GUARD_END
    const targets = new Set<NfaNode>()
    const reached = this.#reach(state, column)
    for (const node of reached) {
      if (node.type === "set") targets.add(node.next[0])
      else if (inGuard) return MATCH
    }
    if (targets.size) return this.#rowOf([...targets].sort(byId), column, false)
    if (inGuard) return NO_MATCH
    const [best] = (state.candidates[column] ??= this.#findCandidates(state, reached, column))
    if (!best) return state.isStart ? NO_MATCH : UNDECIDED
    return best.tested || best.guards.length ? UNDECIDED : MATCH - best.pattern
  }

  /** The nodes that accept before a character of this column, and those that read it. */
  #reach({ nodes, before }: State, column: number): NfaNode[] {
    const found: NfaNode[] = []
    const visit = ++this.#visit
    for (let pending = nodes.slice(), node; (node = pending.pop()); this.work++) {
      if (node.visit === visit) continue
      node.visit = visit
      const { type, set } = node
      if (set && this.alphabet.has(set, type === "behind" ? before : column) === node.negated) continue
      if (type === "set" || type === "accept") found.push(node)
      else for (const next of node.next) pending.push(next)
    }
    return found
  }

  #rowOf(nodes: NfaNode[], column: number, isStart: boolean): number {
    const before = nodes.some(looksBehind) ? this.#behindColumns[column] : 0
    let key = "" + before
    for (const node of nodes) key += " " + node.id
    let row = this.#rows.get(key)
    if (row) return row
    row = this.states.length * this.width
    this.#rows.set(key, row)
    this.states.push({ nodes, before, isStart, candidates: [] })
    if (row + this.width > this.next.length) {
      const longer = new Int32Array(this.next.length * 2)
      longer.set(this.next)
      this.next = longer
    }
    return row
  }
}
