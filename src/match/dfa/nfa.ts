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
  /** What `Nfa.findOutlook` has found. */
  outlook: Outlook | undefined
  /** The number of the last walk that came by, which saves each walk a set of its own. */
  visit: number
  /** The number of the last list of nodes that `SubsetTable` put it in, for the same reason. */
  member: number
}

/** What lies between a node and the next character, whichever way the tests go. */
interface Outlook {
  /** Whether the character before the node can make a difference. */
  readonly looksBehind: boolean
  /** The ASCII codes before which a walk from the node can find anything, as in `CharRanges.ascii`. */
  readonly ascii: readonly number[]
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
  /** The stack of the nodes that a walk has still to visit. */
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
   * Walks from `starts` without reading, between characters of the columns `before` and `column`. Puts the nodes that
   * accept there, and those that read the second character, in `found`, in the order of `starts`. Returns their number.
   */
  reach(starts: readonly NfaNode[], before: number, column: number): number {
    const { alphabet, found, pending } = this
    const visit = ++this.visit
    let count = 0
    let depth = this.pushStarts(starts, alphabet.codes[column])
    while (depth > 0) {
      const node = pending[--depth]
      this.work++
      if (node.visit === visit) continue
      node.visit = visit
      const { type, set } = node
      if (set && alphabet.has(set, type === "behind" ? before : column) === node.negated) continue
      if (type === "set" || type === "accept") found[count++] = node
      else depth = this.pushForks(node, depth)
    }
    return count
  }

  /** As `reach`, but every test passes, the walk goes on into guards, and all nodes that it meets are found. */
  reachAll(starts: readonly NfaNode[]): number {
    const { found, pending } = this
    const visit = ++this.visit
    let count = 0
    let depth = this.pushStarts(starts, -1)
    while (depth > 0) {
      const node = pending[--depth]
      this.work++
      if (node.visit === visit) continue
      node.visit = visit
      found[count++] = node
      if (node.type !== "set") depth = this.pushForks(node, depth)
    }
    return count
  }

  /** Works out and stores a node's `outlook`. */
  findOutlook(node: NfaNode): Outlook {
    if (node.type === "set") return (node.outlook = { looksBehind: false, ascii: node.set!.ascii })
    const outlook = { looksBehind: false, ascii: [0, 0, 0, 0] }
    for (let i = this.reachAll([node]) - 1; i >= 0; i--) {
      const { type, set } = this.found[i]
      if (type === "behind") outlook.looksBehind = true
      else if (type === "accept") outlook.ascii.fill(-1)
      else if (type === "set") for (let word = 0; word < 4; word++) outlook.ascii[word] |= set!.ascii[word]
    }
    return (node.outlook = outlook)
  }

  /**
   * Fills the stack with the starts of a walk, and returns its depth. If the next character's `code` is ASCII, those
   * that cannot take it are left out: at the start of a token, that is nearly all the patterns of a context.
   */
  private pushStarts(starts: readonly NfaNode[], code: number): number {
    const { pending } = this
    const isAscii = code >= 0 && code < 128
    const word = code >> 5
    const bit = 1 << (code % 32)
    let depth = 0
    for (let i = starts.length - 1; i >= 0; i--) {
      const node = starts[i]
      if (!isAscii || !node.outlook || node.outlook.ascii[word] & bit) pending[depth++] = node
    }
    this.work += starts.length - depth
    return depth
  }

  /** Puts the forks of a node on a stack of `depth` nodes, the first on top, and returns the new depth. */
  private pushForks(node: NfaNode, depth: number): number {
    const forks = (node.forks ??= this.makeForks(node))
    for (let i = forks.length - 1; i >= 0; i--) this.pending[depth++] = forks[i]
    return depth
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
      outlook: undefined,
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
