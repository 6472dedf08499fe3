// Works out the formula of a pattern, and what a formula becomes after a character (Brzozowski's derivative).
import type { CharSet } from "../../../match/backtrack/char-set.js"
import { Anchor, type Node, type Syntax } from "../../../match/backtrack/syntax.js"
import { cached } from "../../../util/cache.js"
import { anchorBehind, endsHere } from "./behind.js"
import { Connective, FALSE, Formulas, TRUE } from "./formula.js"
import { type Formula, isSimple, Place } from "./place.js"

/** A larger formula counts as true, which leaves the pattern to the matcher. */
const MAX_FORMULA_SIZE = 3000

export class Derivatives {
  /** How many results are remembered, as a measure of memory. */
  private remembered = 0
  private readonly formulas = new Formulas<Place>()
  private readonly starts = new Map<Syntax, Place>()
  private readonly lastSteps = new Map<CharSet, Formula>()
  // What `enter` knows of the position: see `Before`, and whether `\G` holds.
  private before = 0
  private anchored = false
  /** The formula in the making depends on those two. */
  private lookedBack = false

  /** `any` is the set of all characters. */
  constructor(private readonly any: CharSet) {}

  get size(): number {
    return this.remembered + 4 * this.formulas.count
  }

  /** The condition for a match of a pattern to start at a position. */
  start(syntax: Syntax, before: number, anchored: boolean): Formula {
    this.before = before
    this.anchored = anchored
    let place = this.starts.get(syntax)
    if (!place) this.starts.set(syntax, (place = Place.startOf(syntax.root)))
    return capped(this.from(place))
  }

  /** What is left of a condition once the next character is known. */
  after(formula: Formula, code: number): Formula {
    this.before = code
    this.anchored = false
    return capped(this.derive(formula, code))
  }

  private derive(formula: Formula, code: number): Formula {
    const { connective, parts } = formula
    if (connective === Connective.True || connective === Connective.False) return formula
    if (connective === Connective.Step) return formula.set!.has(code) ? this.from(formula.next) : FALSE
    if (connective === Connective.Not) return this.formulas.not(this.derive(parts[0], code))
    let result = formula.after?.get(code)
    if (!result) {
      const left: Formula[] = []
      for (const part of parts) {
        const derived = this.derive(part, code)
        if (derived !== FALSE || connective === Connective.And) left.push(derived)
        if (derived === (connective === Connective.And ? FALSE : TRUE)) break
      }
      result = this.formulas.join(connective, left)
      formula.after ??= new Map()
      formula.after.set(code, result)
      this.remembered++
    }
    return result
  }

  /** The condition for the pattern to match on from a place. */
  private from(start: Place | undefined): Formula {
    if (!start) return TRUE
    if (start.formula) return start.formula
    const key = 2 * this.before + Number(this.anchored)
    // A place that may take no text needs the formula of the next one. A loop finds those, as they can be many.
    const waiting: Place[] = []
    let formula: Formula = TRUE
    this.lookedBack = false
    for (let place: Place | undefined = start; place; place = place.next) {
      const known = place.formula ?? place.formulas?.get(key)
      if (known) {
        formula = known
        this.lookedBack = !place.formula
        break
      }
      waiting.push(place)
      if (!place.mayBeEmpty) break
    }
    for (let place; (place = waiting.pop()); this.remembered++) {
      formula = this.enter(place, formula)
      if (this.lookedBack) (place.formulas ??= new Map()).set(key, formula)
      else place.formula = formula
    }
    return formula
  }

  /** The condition for a place's node and all after it to match. If the node takes no text, `ifEmpty` must hold. */
  private enter(place: Place, ifEmpty: Formula): Formula {
    if (place.mayBeEmpty) return this.enterAnew(place, ifEmpty)
    if (place.formula) return place.formula
    // In `\b(if|else)` the whole depends on the character before, but the list does not, and is worked out once.
    const { lookedBack } = this
    this.lookedBack = false
    const formula = this.enterAnew(place, FALSE)
    if (!this.lookedBack) place.formula = formula
    this.lookedBack ||= lookedBack
    return formula
  }

  private enterAnew(place: Place, ifEmpty: Formula): Formula {
    const { formulas } = this
    const { node } = place
    switch (node.type) {
      case "set":
        return (place.step ??= place.next ? formulas.step(node.set, place.next) : this.nextIsIn(node.set))
      case "sequence": {
        const { children } = place
        const firstSolid = children.findIndex(child => !child.mayBeEmpty)
        let formula = ifEmpty
        for (let i = firstSolid < 0 ? children.length - 1 : firstSolid; i >= 0; i--)
          formula = this.enter(children[i], formula)
        return formula
      }
      case "choice":
        return formulas.join(
          Connective.Or,
          place.children.map(child => this.enter(child, ifEmpty)),
        )
      case "repeat":
        if (node.min > 0 || !isSimple(node)) return this.enter(place.children[0], ifEmpty)
        return formulas.or(this.enter(place.children[0], FALSE), ifEmpty)
      case "anchor":
        return formulas.and(this.anchor(node), ifEmpty)
      case "look": {
        if (ifEmpty === FALSE) return FALSE
        const body = node.behind
          ? this.behind(node.body, place.setting.lenient !== node.negated)
          : this.enter(place.children[0], TRUE)
        return formulas.and(node.negated ? formulas.not(body) : body, ifEmpty)
      }
      default:
        if (place.children.length) return this.enter(place.children[0], ifEmpty)
        return place.setting.lenient ? TRUE : FALSE
    }
  }

  private nextIsIn(set: CharSet): Formula {
    return cached(this.lastSteps, set, () => this.formulas.step(set, undefined))
  }

  private behind(body: Node, lenient: boolean): Formula {
    this.lookedBack = true
    return endsHere(body, this.before, this.anchored, lenient) ? TRUE : FALSE
  }

  private anchor(node: Node & { type: "anchor" }): Formula {
    const { formulas, before } = this
    const { anchor, set } = node
    if (anchor === Anchor.Before) return this.nextIsIn(set)
    if (anchor === Anchor.NotBefore) return formulas.not(this.nextIsIn(set))
    if (anchor === Anchor.TextEnd) return formulas.not(this.nextIsIn(this.any))
    if (anchor === Anchor.LineEnd || anchor === Anchor.LastLineEnd)
      return formulas.or(formulas.not(this.nextIsIn(this.any)), this.nextIsIn(set))
    this.lookedBack = true
    const holds = anchorBehind(node, before, this.anchored)
    if (holds !== undefined) return holds ? TRUE : FALSE
    const afterWord = before >= 0 && set.has(before)
    return afterWord === (anchor === Anchor.Boundary) ? formulas.not(this.nextIsIn(set)) : this.nextIsIn(set)
  }
}

function capped(formula: Formula): Formula {
  return formula.size > MAX_FORMULA_SIZE ? TRUE : formula
}
