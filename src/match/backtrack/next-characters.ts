import { memoized } from "../../util/cache.js"
import type { CharSet } from "./char-set.js"
import { Column, Op, WIDTH } from "./program.js"
import { Anchor } from "./syntax.js"

/** How many instructions that take no text are followed before any character is assumed possible. */
const MAX_DEPTH = 200

/** A set of `Column`s, with a bit for each: `1n << 97n` holds only `a`. */
export type Mask = bigint

const bit = (column: number) => 1n << BigInt(column)

export const maskOf = /* @__PURE__ */ memoized((set: CharSet): Mask => {
  let mask = set.wide ? 1n : 0n
  for (let top = Column.Wide; top > 0; top -= 32) {
    let word = 0
    for (let code = top - 1; code >= top - 32; code--) word = 2 * word + set.ascii[code]
    mask = (mask << 32n) | BigInt(word)
  }
  return mask
})

interface NextCharacters {
  /** The characters with which the code at `pc` is not sure to fail. */
  first(pc: number): Mask
  /**
   * The ASCII characters that are each a whole round of the loop that ends at `loop`, and leave no choice open:
   * in `(\\.|[^"])*"`, all but the backslash and the quote.
   */
  wholeRounds(loop: number): Mask
}

/** Tells which next characters the parts of a program can go on with. `sets` has the mask of each of its sets. */
export function nextCharacters(code: Int32Array, sets: readonly Mask[], capturesEnd: number): NextCharacters {
  const any = bit(Column.Count) - 1n
  const casedCharacters = bit(Column.Wide + 1) - bit(65)
  const known = new Map<number, Mask>()

  function first(pc: number, depth = 0): Mask {
    if (depth > MAX_DEPTH) return any
    if (!known.has(pc)) {
      known.set(pc, any) // The answer for a loop that takes no text.
      known.set(pc, firstOfInstruction(pc, depth + 1))
    }
    return known.get(pc)!
  }

  function firstOfInstruction(pc: number, depth: number): Mask {
    const a = code[pc + 1]
    const b = code[pc + 2]
    switch (code[pc] as Op) {
      case Op.Set:
        return sets[a]
      case Op.Greedy:
      case Op.Possessive:
      case Op.Lazy:
        return sets[a] | first(pc + WIDTH, depth)
      case Op.Split:
      case Op.Loop:
        return first(a, depth) | first(b, depth)
      case Op.IfEmpty:
      case Op.IfUnset:
        return first(pc + WIDTH, depth) | first(b, depth)
      case Op.Jump:
      case Op.Call:
        return first(a, depth)
      case Op.Anchor:
        if (b === Anchor.Before) return sets[a] & first(pc + WIDTH, depth)
        if (b === Anchor.TextEnd) return bit(Column.End)
        if (b === Anchor.LineEnd || b === Anchor.LastLineEnd) return sets[a] | bit(Column.End)
        return first(pc + WIDTH, depth)
      case Op.Mark:
        return first(pc + WIDTH, depth) & (b ? first(b, depth) : any)
      case Op.Backreference: {
        const body = code[pc + 4]
        return body ? first(body, depth) | (b ? casedCharacters : 0n) : any
      }
      case Op.Watch:
      case Op.Save:
      case Op.Capture:
      case Op.Clear:
        return first(pc + WIDTH, depth)
      case Op.Fail:
        return 0n
      default:
        // This takes in `Cut`: reaching one has an effect even when what follows fails.
        return any
    }
  }

  function wholeRounds(loop: number): Mask {
    const body = Math.min(code[loop + 1], code[loop + 2])
    const exit = loop + WIDTH

    function endsRound(pc: number): boolean {
      while (pc < loop && (code[pc] === Op.Jump || code[pc] === Op.IfEmpty))
        pc = code[pc] === Op.Jump ? code[pc + 1] : pc + WIDTH
      return pc === loop
    }

    function taken(pc: number, mask: Mask, depth: number): Mask {
      if (!mask || depth > MAX_DEPTH || pc >= loop) return 0n
      const a = code[pc + 1]
      const b = code[pc + 2]
      switch (code[pc] as Op) {
        case Op.Set:
          return endsRound(pc + WIDTH) ? mask & sets[a] : 0n
        case Op.Split:
          return (
            taken(a, mask & first(a) & ~first(b), depth + 1) |
            taken(b, mask & first(b) & ~first(a), depth + 1)
          )
        case Op.Save:
          return a < capturesEnd ? 0n : taken(pc + WIDTH, mask, depth + 1)
        case Op.Mark:
          return taken(pc + WIDTH, mask, depth + 1)
        default:
          return 0n
      }
    }

    // Nothing comes back to a greedy loop that a cut or the match follows.
    const final = code[loop + 1] === body && (code[exit] === Op.Cut || code[exit] === Op.Match)
    return taken(body, (bit(Column.Wide) - 1n) & (final ? any : ~first(exit)), 0)
  }

  return { first, wholeRounds }
}
