import { cached } from "../../util/cache.js"
import type { Alphabet } from "./alphabet.js"
import type { CharRanges } from "./char-ranges.js"
import type { Regex } from "./regex.js"

/** A pattern that must, or must not, follow a match, such as the `\s*\(` of `\w+(?=\s*\()`. */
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
  /** A random number. The sum of those of a state's nodes is the hash of that state. */
  readonly hash: number
  readonly type: Regex["type"] | "accept"
  /** The pattern that the node is part of. */
  readonly pattern: number
  readonly regex: Regex | undefined
  /** What follows `regex`. */
  readonly next: NfaNode | undefined
  readonly set: CharRanges | undefined
  readonly negated: boolean
  /** On a node that accepts: the guards that must agree. `undefined` on other nodes, and where guards are left out. */
  readonly guards: readonly Guard[] | undefined
  /** The nodes that this one leads to without reading a character, once a walk has needed them. */
  forks: NfaNode[] | undefined
  /** What `Nfa.looksBehind` has found. */
  looksBehind: boolean | undefined
  /** The number of the last walk that came by, which saves each walk a set of its own. */
  visit: number
  /** The number of the last list of nodes that `SubsetTable` put it in, for the same reason. */
  member: number
}

const noGuards: readonly Guard[] = []

/** A nondeterministic automaton. Most of it is never reached, so forks are made when a walk first takes them. */
export class Nfa {
  /** How many nodes the walks have visited. */
  work = 0
  /** The results of the last walk, at its start. A new list for each would be much of what a first screen allocates. */
  readonly found: NfaNode[] = []
  private readonly alphabet: Alphabet
  private hash = 1
  private visit = 0
  /** The stack of a walk: the first `pendingCount` nodes are still to visit, the last of them next. */
  private readonly pending: NfaNode[] = []
  private pendingCount = 0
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
   * Walks from `starts` without reading, between characters of the columns `before` and `column`. Puts the nodes that
   * accept there, and those that read the second character, in `found`, in the order of `starts`. Returns their number.
   */
  reach(starts: readonly NfaNode[], before: number, column: number): number {
    let count = 0
    this.beginWalk(starts)
    for (let node = this.nextNode(); node; node = this.nextNode()) {
      const { type, set } = node
      if (set && this.alphabet.has(set, type === "behind" ? before : column) === node.negated) continue
      if (type === "set" || type === "accept") this.found[count++] = node
      else this.pushAll(this.forksOf(node))
    }
    return count
  }

  /** As `reach`, but every test passes, the walk goes on into guards, and all nodes that it meets are found. */
  reachAll(starts: readonly NfaNode[]): number {
    let count = 0
    this.beginWalk(starts)
    for (let node = this.nextNode(); node; node = this.nextNode()) {
      this.found[count++] = node
      if (node.type !== "set") this.pushAll(this.forksOf(node))
    }
    return count
  }

  /** Whether the character before a node can make a difference. */
  looksBehind(node: NfaNode): boolean {
    if (node.looksBehind === undefined) {
      const count = this.reachAll([node])
      node.looksBehind = false
      for (let i = 0; i < count; i++) if (this.found[i].type === "behind") node.looksBehind = true
    }
    return node.looksBehind
  }

  private beginWalk(starts: readonly NfaNode[]): void {
    this.visit++
    this.pushAll(starts)
  }

  private pushAll(nodes: readonly NfaNode[]): void {
    for (let i = nodes.length - 1; i >= 0; i--) this.pending[this.pendingCount++] = nodes[i]
  }

  /** The next node that this walk has not visited. */
  private nextNode(): NfaNode | undefined {
    while (this.pendingCount > 0) {
      const node = this.pending[--this.pendingCount]
      this.work++
      if (node.visit === this.visit) continue
      node.visit = this.visit
      return node
    }
    return undefined
  }

  private forksOf(node: NfaNode): NfaNode[] {
    return (node.forks ??= this.makeForks(node))
  }

  private makeForks(node: NfaNode): NfaNode[] {
    const { regex, next } = node
    // A node that accepts leads on only to the starts of its guards.
    if (!regex || !next) return (node.guards ?? []).map(guard => guard.start)
    if (regex.type === "choice") return regex.items.map(item => this.before(next, item))
    if (regex.type !== "repeat" || regex.max === 0) return [next]

    // `x{2,5}` is `x` and then `x{1,4}`, and `x*` is `x` and then the same node again.
    const { type, item, min, max } = regex
    let rest = next
    if (min === 0 && max === Infinity) rest = node
    else if (max > 1) rest = this.make(next, { type, item, min: Math.max(min - 1, 0), max: max - 1 })
    const once = this.before(rest, item)
    return min > 0 ? [once] : [once, next]
  }

  private node(pattern: number, regex?: Regex, next?: NfaNode, guards?: readonly Guard[]): NfaNode {
    const type = regex?.type ?? "accept"
    const test = regex && "set" in regex ? regex : undefined
    this.hash = Math.imul(this.hash ^ (this.hash >> 15), 0x2c1b3c6d) + 1
    return {
      // 30 bits, which the engine stores without boxing.
      hash: this.hash >> 2,
      type,
      pattern,
      regex,
      next,
      set: test?.set,
      negated: test?.negated ?? false,
      guards,
      forks: undefined,
      looksBehind: type === "set" ? false : undefined,
      visit: 0,
      member: 0,
    }
  }

  /** The first node for `regex`, with `next` after it. Nodes are made back to front, so each knows what follows it. */
  private before(next: NfaNode, regex: Regex): NfaNode {
    if (next.pattern !== GUARD_END) return this.make(next, regex)
    // Guards often end alike, and then share their nodes and so their states.
    return cached(
      cached(this.guardNodes, regex, () => new Map()),
      next,
      () => this.make(next, regex),
    )
  }

  private make(next: NfaNode, regex: Regex): NfaNode {
    if (regex.type === "sequence") {
      for (let i = regex.items.length - 1; i >= 0; i--) next = this.before(next, regex.items[i])
      return next
    }
    if (regex.type !== "guard") return this.node(next.pattern, regex, next)
    if (!next.guards) return next
    const guard = { start: this.before(this.guardEnd, regex.item), negated: regex.negated }
    return this.node(next.pattern, undefined, undefined, [guard, ...next.guards])
  }
}
