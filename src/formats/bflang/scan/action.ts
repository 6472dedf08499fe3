import type { MarkType } from "../../../module/marks.js"
import type { DelimiterTest, Piece, Rule } from "../grammar.js"
import type { Language, ReadyContext } from "./language.js"

/** The event for a match that is just one run is its kind plus 2. From here on, events stand for actions. */
export const FIRST_BUSY_EVENT = 1024

/** A `Piece` in one fixed shape, which keeps the code that reads it fast. */
export class ReadyPiece {
  /** -1 for none. */
  readonly kind: number
  readonly marks: readonly number[]
  readonly levelMark: number
  readonly level: number | undefined
  readonly matches: DelimiterTest | undefined

  constructor(piece: Piece, types: readonly MarkType[]) {
    this.kind = piece.kind ?? -1
    this.marks = piece.marks ?? []
    this.levelMark = this.marks.find(mark => types[mark].role === "level") ?? -1
    this.level = piece.level
    this.matches = piece.matches
  }
}

/** The same for a `Rule`, which is pattern number `pattern` of its context. */
export class Action extends ReadyPiece {
  readonly parts: readonly ReadyPiece[]
  /** The parts that it captures; -1 is the whole match. */
  readonly namePart: number | undefined
  readonly delimiterPart: number | undefined
  readonly leave: number
  readonly enter: readonly ReadyContext[]
  readonly sets: number
  readonly peek: boolean
  readonly eachLine: boolean
  readonly nextLine: boolean
  readonly pairsByName: boolean
  readonly ignoreCase: boolean
  /** Its mark, if it does nothing but colour and set that, as a bracket does. Otherwise -1. */
  readonly onlyMark: number
  /** What a stream notes for a match, or 0 until that is first asked for. */
  event: number

  constructor(
    readonly rule: Rule,
    readonly pattern: number,
    language: Language,
  ) {
    super(rule, language.marks)
    this.parts = (rule.parts ?? []).map(part => new ReadyPiece(part, language.marks))
    const capturing = (what: Piece["capture"]): number | undefined => {
      const part = rule.parts?.findLastIndex(part => part.capture === what) ?? -1
      return part >= 0 || rule.capture === what ? part : undefined
    }
    this.namePart = capturing("name")
    this.delimiterPart = capturing("delimiter")
    this.leave = rule.leave ?? 0
    this.enter = (rule.enter ?? []).map(index => language.context(index))
    this.sets = rule.sets ?? 0
    this.peek = !!rule.peek
    this.eachLine = !!rule.eachLine
    this.nextLine = !!rule.nextLine
    this.pairsByName = !!rule.pairsByName
    this.ignoreCase = !!rule.ignoreCase
    const isPlain = !this.parts.length && !this.pairsByName && this.levelMark < 0
    this.onlyMark = isPlain && this.marks.length === 1 ? this.marks[0] : -1
    this.event = this.marks.length || this.parts.length ? 0 : this.kind + 2
  }
}
