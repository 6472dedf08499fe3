// A place is a point in a pattern that the automaton has reached: in `ab|c`, after an `a`, the point before `b`.
import {
  mayBeEmpty,
  childrenOf,
  failure,
  listOf,
  empty,
  type Node,
  type Repeat,
} from "../../../match/backtrack/syntax.js"
import type { Formula as FormulaOver } from "./formula.js"

/** A formula whose steps lead to places. */
export type Formula = FormulaOver<Place>

/** A count is written out only while that makes no more than so many copies of a node. */
const MAX_COPIES = 16
/** Calls are written out this deep, unless the pattern would then have more than `MAX_WRITTEN_OUT` nodes. */
const MAX_CALL_DEPTH = 2
const MAX_WRITTEN_OUT = 200_000

/** What holds for all the places in one part of a pattern. */
interface Setting {
  /**
   * What a part counts as when the automaton cannot decide it. That must never hide a match, so it is "matches",
   * and under a negation "fails".
   */
  readonly lenient: boolean
  /** How much deeper calls are written out. */
  readonly calls: number
  /** How many copies of this part the counts around it have made. */
  readonly copies: number
}

/** A node of a pattern together with all that follows it. Places are made only as the text leads to them. */
export class Place {
  /** The formula from here on, if that does not depend on the character before. */
  formula: Formula | undefined = undefined
  /** Otherwise the formulas, by the character before. */
  formulas: Map<number, Formula> | undefined = undefined
  /** For a set: the step over it. */
  step: Formula | undefined = undefined
  private emptiness: boolean | undefined = undefined
  private inner: readonly Place[] | undefined = undefined

  constructor(
    readonly node: Node,
    /** Missing where the pattern, or the look-ahead, is complete. */
    readonly next: Place | undefined,
    readonly setting: Setting,
  ) {}

  static startOf(root: Node): Place {
    let size = 0
    let callCount = 0
    function count(node: Node): void {
      size++
      if (node.type === "call" || node.type === "backreference") callCount++
      else if (node.type !== "set") childrenOf(node).forEach(count)
    }
    count(root)
    let calls = MAX_CALL_DEPTH
    while (calls > 0 && size * callCount ** calls > MAX_WRITTEN_OUT) calls--
    return new Place(root, undefined, { lenient: true, calls, copies: 1 })
  }

  /** False when it is certain that the node takes some text. */
  get mayBeEmpty(): boolean {
    return (this.emptiness ??= mayBeEmpty(this.node))
  }

  /**
   * The places directly inside: the items of a sequence or choice, or the one that the node comes down to. A node
   * that cannot be decided has none.
   */
  get children(): readonly Place[] {
    return (this.inner ??= this.makeChildren())
  }

  private makeChildren(): readonly Place[] {
    const { node, next, setting } = this
    switch (node.type) {
      case "sequence": {
        const places = new Array<Place>(node.items.length)
        for (let i = places.length - 1; i >= 0; i--)
          places[i] = new Place(node.items[i], i + 1 < places.length ? places[i + 1] : next, setting)
        return places
      }
      case "choice":
        return node.items.map(item => new Place(item, next, setting))
      case "group":
        return [new Place(node.body, next, setting)]
      case "atomic":
        return this.atomic(node.body)
      case "repeat":
        return this.repeat(node)
      case "look":
        return [new Place(node.body, undefined, { ...setting, lenient: setting.lenient !== node.negated })]
      case "call":
        if (!node.groups.length || setting.calls === 0) return []
        return [new Place(node.groups[0], next, { ...setting, calls: setting.calls - 1 })]
      case "backreference": {
        // The text of a group is one that its body matches, tests aside.
        const readable =
          setting.lenient && setting.calls > 0 && !node.ignoreCase && node.groups.every(onlyTakesText)
        return readable ? [new Place(listOf("choice", node.groups), next, { ...setting, calls: 0 })] : []
      }
      default:
        return []
    }
  }

  private atomic(body: Node): Place[] {
    const { next, setting } = this
    if (body.type === "repeat" && body.body.type === "set" && body.max === Infinity && !body.lazy) {
      const nothingLeft: Node = { type: "look", behind: false, negated: true, body: body.body }
      return [new Place(listOf("sequence", [body, nothingLeft]), next, setting)]
    }
    // Without the cut more can match, unless nothing follows that could fail.
    return setting.lenient || !next ? [new Place(body, next, setting)] : []
  }

  private repeat(repeat: Repeat): readonly Place[] {
    const { next, setting } = this
    const { body, min, max } = repeat
    if (isSimple(repeat)) {
      if (max === 1) return [new Place(body, next, setting)]
      // After its first round, `x+` goes on as `x*` does.
      return min === 0
        ? [new Place(body, this, setting)]
        : new Place({ ...repeat, min: 0 }, next, setting).children
    }
    const copies = setting.copies * (max === Infinity ? min : max)
    if (copies > MAX_COPIES) {
      const uncounted = setting.lenient ? { ...repeat, min: Math.min(min, 1), max: Infinity } : failure
      return [new Place(uncounted, next, setting)]
    }
    const required = new Array<Node>(min).fill(body)
    const optional =
      max === Infinity
        ? [{ ...repeat, min: 0 }]
        : new Array<Node>(max - min).fill({ ...repeat, min: 0, max: 1 })
    return [
      new Place(max ? listOf("sequence", [...required, ...optional]) : empty, next, { ...setting, copies }),
    ]
  }
}

/** Whether a repeat is `?`, `*` or `+`. Its child is then its body. The child of any other is its count written out. */
export function isSimple({ min, max }: Repeat): boolean {
  return min <= 1 && (max === 1 || max === Infinity)
}

function onlyTakesText(node: Node): boolean {
  if (node.type === "anchor" || node.type === "look" || node.type === "atomic" || "groups" in node)
    return false
  return childrenOf(node).every(onlyTakesText)
}
