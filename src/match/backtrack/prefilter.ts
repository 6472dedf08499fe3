import type { CharSet } from "./char-set.js"
import { Column } from "./program.js"
import { Anchor, type Group, type Node } from "./syntax.js"

// The states that every prefilter has.
/** No match starts here. */
export const DEAD = 0
/** The automaton cannot tell: the matcher must run. */
export const MAYBE = 1
/** The two states to start from: after a line break, and elsewhere. */
export const START_OF_LINE = 2
export const START_IN_LINE = 3

const MAX_STATES = 96
const MAX_PLACES = 3000
/** Building stops after visiting so many places. The states that are left answer `MAYBE`. */
const MAX_WORK = 200_000

/** A place in the pattern. With a set it takes a character, and without it leads on at once. */
interface Place {
  readonly id: number
  readonly next: Place[]
  readonly set?: CharSet
  readonly needsLineStart?: boolean
}

/** An automaton for a looser form of the pattern, without its tests, counts and recursion. */
function loosen(root: Group): { start: Place; open: Place; done: Place } {
  let count = 0
  const place = (next: Place[], set?: CharSet, needsLineStart?: boolean) => ({
    id: count++,
    next,
    set,
    needsLineStart,
  })
  /** Where the pattern is not followed any further. */
  const open = place([])
  const done = place([])
  const calling = new Set<Group>()

  function build(node: Node, next: Place, depth: number): Place {
    if (count > MAX_PLACES || depth > 100) return open
    const inner = (child: Node, after = next) => build(child, after, depth + 1)
    switch (node.type) {
      case "set":
        return place([next], node.set)
      case "sequence":
        return node.items.reduceRight((after, item) => inner(item, after), next)
      case "choice":
        return place(node.items.map(item => inner(item)))
      case "if":
        return place([inner(node.yes), inner(node.no)])
      case "group":
      case "atomic":
        return inner(node.body)
      case "repeat": {
        const after = place([next])
        const body = inner(node.body, after)
        if (node.max > 1) after.next.push(body)
        return node.min ? body : place([body, next])
      }
      case "anchor":
        return place(
          [next],
          undefined,
          node.anchor === Anchor.TextStart || node.anchor === Anchor.InnerLineStart,
        )
      case "look":
        return next
      case "backreference":
        return open
      case "call": {
        const [group] = node.groups
        if (!group) return place([])
        if (calling.has(group)) return open
        calling.add(group)
        const body = inner(group.body)
        calling.delete(group)
        count++
        return body
      }
    }
  }
  return { start: build(root, done, 0), open, done }
}

/**
 * A first-character table that goes on for further characters: a DFA that dies only where the pattern cannot
 * match. Most attempts end in it, at one look-up for each character. Row `state`, column `Column` is the next state.
 */
export function buildPrefilter(root: Group, ignoreEmpty = false): Uint8Array {
  const { start, open, done } = loosen(root)
  let work = 0

  /** The places that take a character next, or nothing if a match may already be complete. */
  function closure(from: Place[], lineStart: boolean, mayEnd = true): Place[] | undefined {
    const reached = new Set(from)
    for (const place of reached) {
      if (!place.set && (lineStart || !place.needsLineStart)) for (const next of place.next) reached.add(next)
    }
    work += reached.size
    return reached.has(open) || (mayEnd && reached.has(done))
      ? undefined
      : [...reached].filter(place => place.set)
  }

  const states = [[], undefined, closure([start], true, !ignoreEmpty), closure([start], false, !ignoreEmpty)]
  const numbers = new Map<string, number>([["", DEAD]])
  function stateOf(places: Place[] | undefined): number {
    if (!places) return MAYBE
    const key = String(places.map(place => place.id).sort())
    if (!numbers.has(key) && states.length < MAX_STATES) numbers.set(key, states.push(places) - 1)
    return numbers.get(key) ?? MAYBE
  }

  const table = new Uint8Array(MAX_STATES * Column.Count).fill(MAYBE)
  for (let state = START_OF_LINE; state < states.length && work < MAX_WORK; state++) {
    const places = states[state]
    if (!places) continue
    const row = state * Column.Count
    const known = new Map<string, number>()
    for (let code = 0; code < 128; code++) {
      const taking = places.filter(place => place.set!.ascii[code])
      const key = code === 10 ? "line break" : String(taking.map(place => place.id))
      if (!known.has(key))
        known.set(
          key,
          stateOf(
            closure(
              taking.map(place => place.next[0]),
              code === 10,
            ),
          ),
        )
      table[row + code] = known.get(key)!
    }
    work += places.length * 16
    if (!places.some(place => place.set!.wide)) table[row + Column.Wide] = DEAD
    table[row + Column.End] = DEAD
  }
  return table.slice(0, states.length * Column.Count)
}
