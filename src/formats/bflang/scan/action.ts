import type { DelimiterTest, MatchEffect, Rule } from "../grammar.js"
import type { GrammarRuntime, ReadyContext } from "./runtime.js"

/** The event for a match that is just one run is its kind plus 2. From here on, events stand for actions. */
export const FIRST_BUSY_EVENT = 1024

/** A rule, or a part of one, in one fixed shape, which keeps the code that reads it fast. */
export interface Action {
  readonly rule: Rule
  /** Its number among the patterns of its context. */
  readonly pattern: number
  /** -1 for none. */
  readonly kind: number
  readonly marks: readonly number[]
  readonly levelMark: number
  readonly level: number | undefined
  readonly matches: DelimiterTest | undefined
  readonly parts: readonly Action[]
  /** The parts that it captures; -1 is the whole match. */
  readonly namePart: number | undefined
  readonly delimiterPart: number | undefined
  readonly leave: number
  readonly enter: readonly ReadyContext[]
  readonly sets: number
  readonly peek: boolean
  readonly nextLine: boolean
  readonly pairsByName: boolean
  readonly ignoreCase: boolean
  /** Its mark, if it does nothing but colour and set that, as a bracket does. Otherwise -1. */
  readonly onlyMark: number
  /** What a stream notes for a match, or 0 until that is first asked for. */
  event: number
}

export function actionOf(rule: Rule, pattern: number, language: GrammarRuntime): Action {
  const { kind = -1, marks = [], level, matches, parts = [], leave = 0, enter = [], sets = 0 } = rule
  const { peek = false, nextLine = false, pairsByName = false, ignoreCase = false } = rule
  const levelMark = marks.find(mark => language.marks[mark].role === "level") ?? -1
  const capturing = (what: MatchEffect["capture"]): number | undefined => {
    const part = parts.findLastIndex(part => part.capture === what)
    return part >= 0 || rule.capture === what ? part : undefined
  }
  return {
    rule,
    pattern,
    kind,
    marks,
    levelMark,
    level,
    matches,
    parts: parts.map(part => actionOf(part, pattern, language)),
    namePart: capturing("name"),
    delimiterPart: capturing("delimiter"),
    leave,
    enter: enter.map(index => language.context(index)),
    sets,
    peek,
    nextLine,
    pairsByName,
    ignoreCase,
    onlyMark: marks.length === 1 && !parts.length && !pairsByName && levelMark < 0 ? marks[0] : -1,
    event: marks.length || parts.length ? 0 : kind + 2,
  }
}
