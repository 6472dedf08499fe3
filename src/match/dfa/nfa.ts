import type { CharSet } from "./charset.js"
import { PatternError, type Regex } from "./regex.js"

/** How many pieces the patterns of one table can have, with counts and sub-patterns written out. */
export const MAX_PIECES = 200_000

/** Trailing context: a pattern that must, or must not, follow a match. */
export interface Guard {
  readonly start: NfaNode
  readonly negated: boolean
}

/** The `pattern` of the node that ends a guard. */
export const GUARD_END = -1

/**
 * A `"set"` node reads a character. `"ahead"` and `"behind"` test the next and the last one. A `"fork"` leads
 * to all of `next` at no cost.
 */
export interface NfaNode {
  readonly id: number
  readonly type: "set" | "ahead" | "behind" | "fork" | "accept"
  readonly next: NfaNode[]
  readonly set: CharSet | undefined
  negated: boolean
  /** The pattern that the node is part of. */
  readonly pattern: number
  guards: readonly Guard[]
  /** Whether the character before it can make a difference; worked out when first asked. */
  looksBehind: boolean | undefined
  /** The last walk that came by. */
  visit: number
}

const noGuards: readonly Guard[] = []

export function looksBehind(start: NfaNode): boolean {
  if (start.type === "set") return false
  if (start.looksBehind !== undefined) return start.looksBehind
  const near = new Set([start])
  for (const node of near) {
    if (node.type === "behind") return (start.looksBehind = true)
    if (node.type !== "set") for (const next of node.next) near.add(next)
    for (const guard of node.guards) near.add(guard.start)
  }
  return (start.looksBehind = false)
}

/** Turns patterns into a nondeterministic automaton. */
export class Nfa {
  readonly sets = new Set<CharSet>()
  readonly behindSets = new Set<CharSet>()
  #pieces = 0
  #ids = 0
  #keepGuards = true
  readonly #guardEnd = this.node("accept", GUARD_END, [])
  readonly #guardNodes = new Map<Regex, Map<NfaNode, NfaNode>>()

  node(type: NfaNode["type"], pattern: number, next: NfaNode[], set?: CharSet): NfaNode {
    if (set) this.sets.add(set)
    return {
      id: this.#ids++,
      type,
      next,
      set,
      negated: false,
      pattern,
      guards: noGuards,
      looksBehind: undefined,
      visit: 0,
    }
  }

  /** Adds a pattern and returns its first node. */
  add(regex: Regex, pattern: number, keepGuards = true): NfaNode {
    this.#keepGuards = keepGuards
    return this.#before(this.node("accept", pattern, []), regex)
  }

  /** The nodes are made back to front, so that each piece knows what follows it. */
  #before(next: NfaNode, regex: Regex): NfaNode {
    if (next.pattern !== GUARD_END) return this.#make(next, regex)
    // Trailing contexts often end alike, and then share their nodes and so their states.
    let known = this.#guardNodes.get(regex)
    if (!known) this.#guardNodes.set(regex, (known = new Map()))
    if (!known.has(next)) known.set(next, this.#make(next, regex))
    else this.#count()
    return known.get(next)!
  }

  #count(): void {
    if (++this.#pieces > MAX_PIECES) throw new PatternError("size")
  }

  #make(next: NfaNode, regex: Regex): NfaNode {
    this.#count()
    const { pattern } = next
    switch (regex.type) {
      case "set":
        return this.node("set", pattern, [next], regex.set)
      case "sequence":
        for (let i = regex.items.length; i--;) next = this.#before(next, regex.items[i])
        return next
      case "choice":
        return this.node(
          "fork",
          pattern,
          regex.items.map(item => this.#before(next, item)),
        )
      case "repeat": {
        let first = next
        if (regex.max === Infinity) {
          first = this.node("fork", pattern, [next])
          first.next.push(this.#before(first, regex.item))
        } else {
          for (let i = regex.min; i < regex.max; i++)
            first = this.node("fork", pattern, [this.#before(first, regex.item), next])
        }
        for (let i = 0; i < regex.min; i++) first = this.#before(first, regex.item)
        return first
      }
      default: {
        if (regex.item.type !== "set") return this.#guarded(next, regex.item, regex.negated)
        if (regex.type === "behind") this.behindSets.add(regex.item.set)
        const node = this.node(regex.type, pattern, [next], regex.item.set)
        node.negated = regex.negated
        return node
      }
    }
  }

  #guarded(next: NfaNode, regex: Regex, negated: boolean): NfaNode {
    if (!this.#keepGuards) return next
    if (next.type !== "accept" || next.pattern === GUARD_END) {
      throw new PatternError("ahead")
    }
    const accept = this.node("accept", next.pattern, [])
    accept.guards = [{ start: this.#before(this.#guardEnd, regex), negated }, ...next.guards]
    return accept
  }
}
