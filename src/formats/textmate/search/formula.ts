// Conditions on the text that lies ahead. They are what the automaton's states are made of.
import type { CharSet } from "../../../match/backtrack/char-set.js"
import { ListTable } from "./list-table.js"

export const enum Connective {
  True,
  False,
  /** The next character is in `set`, and the pattern matches on from `next`. */
  Step,
  And,
  Or,
  Not,
}

/**
 * A condition on the text ahead. That `a(?!b)\w` matches is "step over a". After an `a` it has become
 * "not (step over b) and (step over \w)", and after `ac` it is true. Equal formulas are the same object.
 * `Next` is the type of a place in a pattern.
 */
export class Formula<Next> {
  /** How many connectives it has when written out. */
  readonly size: number
  /** Whether it holds when no text is left. */
  readonly holdsAtEnd: boolean
  /** What it becomes after a character, by the character's code. Filled in as the characters are met. */
  after: Map<number, Formula<Next>> | undefined = undefined

  constructor(
    readonly id: number,
    readonly connective: Connective,
    readonly parts: readonly Formula<Next>[],
    readonly set: CharSet | undefined = undefined,
    /** Missing where the pattern, or the look-ahead, is complete. */
    readonly next: Next | undefined = undefined,
  ) {
    let size = 1
    let holding = 0
    for (const part of parts) {
      size += part.size
      if (part.holdsAtEnd) holding++
    }
    this.size = size
    if (connective === Connective.And) this.holdsAtEnd = holding === parts.length
    else if (connective === Connective.Or) this.holdsAtEnd = holding > 0
    else if (connective === Connective.Not) this.holdsAtEnd = holding === 0
    else this.holdsAtEnd = connective === Connective.True
  }
}

export const TRUE = /* @__PURE__ */ new Formula<never>(0, Connective.True, [])
export const FALSE = /* @__PURE__ */ new Formula<never>(1, Connective.False, [])

const byId = (a: Formula<unknown>, b: Formula<unknown>): number => a.id - b.id

/** Makes formulas, in their simplest form and each only once. */
export class Formulas<Next> {
  /** How many formulas there are. */
  count = 2
  private readonly table = new ListTable<Formula<Next>>()

  /** The caller makes each step only once. */
  step(set: CharSet, next: Next | undefined): Formula<Next> {
    return new Formula<Next>(this.count++, Connective.Step, TRUE.parts, set, next)
  }

  not(formula: Formula<Next>): Formula<Next> {
    if (formula === TRUE) return FALSE
    if (formula === FALSE) return TRUE
    return formula.connective === Connective.Not ? formula.parts[0] : this.intern(Connective.Not, [formula])
  }

  and(a: Formula<Next>, b: Formula<Next>): Formula<Next> {
    if (a === TRUE || b === FALSE) return b
    return b === TRUE || a === FALSE ? a : this.join(Connective.And, [a, b])
  }

  or(a: Formula<Next>, b: Formula<Next>): Formula<Next> {
    if (a === FALSE || b === TRUE) return b
    return b === FALSE || a === TRUE ? a : this.join(Connective.Or, [a, b])
  }

  join(connective: Connective.And | Connective.Or, formulas: readonly Formula<Next>[]): Formula<Next> {
    if (formulas.length === 1) return formulas[0]
    const neutral = connective === Connective.And ? TRUE : FALSE
    const decisive = connective === Connective.And ? FALSE : TRUE
    const parts: Formula<Next>[] = []
    for (const formula of formulas) {
      if (formula === decisive) return decisive
      if (formula.connective === connective) for (const part of formula.parts) parts.push(part)
      else if (formula !== neutral) parts.push(formula)
    }
    if (parts.length < 2) return parts.length ? parts[0] : neutral
    const distinct = parts.sort(byId).filter((part, i) => i === 0 || part !== parts[i - 1])
    return distinct.length === 1 ? distinct[0] : this.intern(connective, distinct)
  }

  private intern(connective: Connective, parts: readonly Formula<Next>[]): Formula<Next> {
    const key = parts.map(part => part.id)
    key.push(connective)
    let formula = this.table.get(key)
    if (!formula) this.table.set(key, (formula = new Formula<Next>(this.count++, connective, parts)))
    return formula
  }
}
