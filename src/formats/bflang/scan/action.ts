import type { Code } from "../../../match/dfa/code.js"
import { isForNames, type MarkType } from "../../../module/marks.js"
import type { DelimiterTest, MatchEffect, Rule } from "../grammar.js"

/** As `Action.kind`: the match takes the kind of the text around it. */
export const enum Kind {
  Inherited = -1,
}

/** Which text an action captures: the index of a part, or one of these. */
export const enum Capture {
  Nothing = -2,
  WholeMatch = -1,
  /** The numbers in the parts that capture counts. */
  Counts = -3,
}

/**
 * A rule, or a part of one, with every default filled in. Rules come in dozens of shapes, and the engine reads the
 * fields of objects quickly only if they all have one shape. See `Rule` for what the fields mean.
 */
export interface Action {
  readonly rule: Rule<Code>
  /** The number of the rule's pattern in the table of its context. */
  readonly pattern: number
  readonly kind: number
  /** The marks that every scan sets, and those that a scan for the index of names sets. */
  readonly marks: readonly number[]
  readonly allMarks: readonly number[]
  /** The one of `marks` that starts a block by its level, or -1. */
  readonly levelMark: number
  readonly level: number | undefined
  readonly matches: DelimiterTest | undefined
  readonly parts: readonly Action[]
  /** Where the captured name and delimiter come from; see `Capture`. */
  readonly nameFrom: number
  readonly delimiterFrom: number
  readonly countsDown: readonly number[] | undefined
  readonly standsFor: string | undefined
  readonly leave: number
  readonly enter: readonly number[]
  readonly sets: number
  readonly peek: boolean
  readonly nextLine: boolean
  readonly pairsByName: boolean
  readonly ignoreCase: boolean
}

export function actionOf(rule: Rule<Code>, pattern: number, markTypes: readonly MarkType[]): Action {
  const {
    kind = Kind.Inherited,
    marks: allMarks = [],
    level,
    matches,
    parts = [],
    leave = 0,
    enter = [],
    sets = 0,
  } = rule
  const { peek = false, nextLine = false, pairsByName = false, ignoreCase = false } = rule
  const marks = allMarks.filter(mark => !isForNames(markTypes[mark]))
  const levelMark = marks.find(mark => markTypes[mark].role === "level") ?? -1
  return {
    rule,
    pattern,
    kind,
    marks,
    allMarks,
    levelMark,
    level,
    matches,
    parts: parts.map(part => actionOf(part, pattern, markTypes)),
    nameFrom: captureOf(rule, "name"),
    delimiterFrom: captureOf(rule, "count") >= 0 ? Capture.Counts : captureOf(rule, "delimiter"),
    countsDown: rule.countsDown,
    standsFor: rule.standsFor,
    leave,
    enter,
    sets,
    peek,
    nextLine,
    pairsByName,
    ignoreCase,
  }
}

function captureOf({ capture, parts = [] }: Rule<Code>, what: MatchEffect["capture"]): number {
  const part = parts.findLastIndex(part => part.capture === what)
  if (part >= 0) return part
  return capture === what ? Capture.WholeMatch : Capture.Nothing
}
