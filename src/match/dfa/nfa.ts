import { cached } from "../../util/cache.js"
import type { Alphabet } from "./alphabet.js"
import type { CharSet } from "./charset.js"
import type { Regex } from "./regex.js"

/** Trailing context: a pattern that must, or must not, follow a match. */
export interface Guard {
  readonly start: NfaNode
  readonly negated: boolean
}

/** The `pattern` of the node that ends a guard. */
export const GUARD_END = -1

/**
 * A `"set"` node reads a character. `"ahead"` and `"behind"` test the next and the last one. A `"choice"` or a
 * `"repeat"` leads to all its forks at no cost.
 */
export interface NfaNode {
  /** Its share in the hash of a state. */
  readonly hash: number
  readonly type: Regex["type"] | "accept"
  /** The pattern that the node is part of. */
  readonly pattern: number
  readonly regex: Regex | undefined
  /** What follows `regex`. */
  readonly next: NfaNode | undefined
  readonly set: CharSet | undefined
  readonly negated: boolean
  /** Only a node that accepts has them, unless its trailing context is left out. */
  readonly guards: readonly Guard[] | undefined
  forks: NfaNode[] | undefined
  looksBehind: boolean | undefined
  /** The last walk that came by, and the last set of nodes that it was put in. */
  visit: number
  member: number
}

/** In place of a column: every test passes. */
export const ANY = -1

const noGuards: readonly Guard[] = []
const noNodes: readonly NfaNode[] = []

/** A nondeterministic automaton. Most of it is never reached, so forks are made when a walk first takes them. */
export class Nfa {
  /** How many nodes the walks have visited. */
  work = 0
  /** The results of the last `reach`. A new list for each would be much of what a first screen allocates. */
  readonly found: NfaNode[] = []
  private readonly alphabet: Alphabet
  private hash = 1
  private visit = 0
  private readonly pending: NfaNode[] = []
  private readonly guardEnd = this.node(GUARD_END)
  private readonly guardNodes = new Map<Regex, Map<NfaNode, NfaNode>>()

  constructor(alphabet: Alphabet) {
    this.alphabet = alphabet
  }

  /** Adds a pattern and returns its first node. */
  add(regex: Regex, pattern: number, keepGuards = true): NfaNode {
    return this.before(this.node(pattern, undefined, undefined, keepGuards ? noGuards : undefined), regex)
  }

  /**
   * Finds the nodes that accept between characters of these columns and those that read the second, in the order
   * of `starts`, and returns their number. For `ANY` it finds the tests too, and goes on into guards.
   */
  reach(starts: readonly NfaNode[], before: number, column: number): number {
    const pending = this.pending
    const visit = ++this.visit
    let count = 0
    let found = 0
    for (let nodes: readonly NfaNode[] = starts; ; this.work++) {
      for (let i = nodes.length; i--;) pending[count++] = nodes[i]
      if (!count) return found
      const node = pending[--count]
      const { type, set } = node
      nodes = noNodes
      if (node.visit === visit) continue
      node.visit = visit
      if (column === ANY) this.found[found++] = node
      else if (set && this.alphabet.has(set, type === "behind" ? before : column) === node.negated) continue
      else if (type === "set" || type === "accept") {
        this.found[found++] = node
        continue
      }
      if (type !== "set") nodes = node.forks ??= this.forksOf(node)
    }
  }

  /** Whether the character before a node can make a difference. */
  looksBehind(node: NfaNode): boolean {
    if (node.looksBehind === undefined) {
      let count = this.reach([node], ANY, ANY)
      while (count && this.found[count - 1].type !== "behind") count--
      node.looksBehind = count > 0
    }
    return node.looksBehind
  }

  /** Those of a node that accepts are the starts of its guards. */
  private forksOf(node: NfaNode): NfaNode[] {
    const { regex } = node
    const next = node.next!
    if (regex?.type === "choice") return regex.items.map(item => this.before(next, item))
    if (regex?.type !== "repeat") return regex ? [next] : (node.guards ?? []).map(guard => guard.start)
    const { type, item, min, max } = regex
    if (!max) return [next]
    const isStar = !min && max === Infinity
    const rest = isStar
      ? node
      : max > 1
        ? this.make(next, { type, item, min: min && min - 1, max: max - 1 })
        : next
    const again = this.before(rest, item)
    return min ? [again] : [again, next]
  }

  private node(pattern: number, regex?: Regex, next?: NfaNode, guards?: readonly Guard[]): NfaNode {
    const { type = "accept", set, negated = false } = (regex ?? {}) as Partial<NfaNode>
    const hash = (this.hash = Math.imul(this.hash ^ (this.hash >> 15), 0x2c1b3c6d) + 1) >> 2
    return {
      hash,
      type,
      pattern,
      regex,
      next,
      set,
      negated,
      guards,
      forks: undefined,
      looksBehind: type === "set" ? false : undefined,
      visit: 0,
      member: 0,
    }
  }

  /** The nodes are made back to front, so that each piece knows what follows it. */
  private before(next: NfaNode, regex: Regex): NfaNode {
    if (next.pattern !== GUARD_END) return this.make(next, regex)
    // Trailing contexts often end alike, and then share their nodes and so their states.
    return cached(
      cached(this.guardNodes, regex, () => new Map()),
      next,
      () => this.make(next, regex),
    )
  }

  private make(next: NfaNode, regex: Regex): NfaNode {
    if (regex.type === "sequence") {
      for (let i = regex.items.length; i--;) next = this.before(next, regex.items[i])
      return next
    }
    if (regex.type !== "guard") return this.node(next.pattern, regex, next)
    if (!next.guards) return next
    const guard = { start: this.before(this.guardEnd, regex.item), negated: regex.negated }
    return this.node(next.pattern, undefined, undefined, [guard, ...next.guards])
  }
}
