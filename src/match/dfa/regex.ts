import { cached } from "../../util/cache.js"
import {
  addRange,
  type CharRanges,
  contains,
  isAscii,
  setOf,
  WORD_CATEGORIES,
  WORD_ENDS,
} from "./char-ranges.js"
import { BEHIND, CHOICE, type Code, type Operation, REPEAT, SEQUENCE, SET, type SetCode } from "./code.js"

/**
 * A pattern as an automaton is built from it: sub-patterns are put in place, and case and word characters are settled.
 * A `"set"` reads a character. `"ahead"` and `"behind"` test the next and the last one. A `"guard"` is a longer
 * look-ahead, which can only end a pattern.
 */
export type Regex =
  | { readonly type: CharTest; readonly set: CharRanges; readonly negated: boolean }
  | { readonly type: "sequence" | "choice"; readonly items: readonly Regex[] }
  | { readonly type: "repeat"; readonly item: Regex; readonly min: number; readonly max: number }
  | { readonly type: "guard"; readonly item: Regex; readonly negated: boolean }

type CharTest = "set" | "ahead" | "behind"

/** `"words"` is any of the literals between the spaces, where it is not part of a longer word. */
export type PatternSyntax = "regex" | "literal" | "words"

/** The sets of characters that a context's patterns use. Equal ones are one object, so an alphabet is quick to make. */
export interface UsedSets {
  readonly sets: ReadonlySet<CharRanges>
  /** The sets that look-behinds test. */
  readonly behindSets: ReadonlySet<CharRanges>
  /** The set of the line break, which is always among `sets`. */
  readonly newline: CharRanges
}

/** Reads the patterns of one context. */
export interface RegexReader<Source> extends UsedSets {
  read(pattern: Source, ignoreCase?: boolean, syntax?: PatternSyntax): Regex
}

const sequence = (items: Regex[]): Regex => (items.length === 1 ? items[0] : { type: "sequence", items })
const choice = (items: Regex[]): Regex => (items.length === 1 ? items[0] : { type: "choice", items })

/** The length of all that a pattern matches, or `undefined` if that may vary. */
export function lengthOf(regex: Regex): number | undefined {
  if (regex.type === "choice" || regex.type === "repeat") return undefined
  // Beyond ASCII, a character can take two places.
  if (regex.type === "set") return isAscii(regex.set) ? 1 : undefined
  if (regex.type !== "sequence") return 0
  let sum = 0
  for (const item of regex.items) {
    const length = lengthOf(item)
    if (length === undefined) return undefined
    sum += length
  }
  return sum
}

/** The sets that some patterns use, for a reader that has read others too. */
export function setsUsedBy(patterns: readonly Regex[], newline: CharRanges): UsedSets {
  const used = { sets: new Set([newline]), behindSets: new Set<CharRanges>(), newline }
  const seen = new Set<Regex>()
  const visit = (regex: Regex): void => {
    if ("set" in regex) {
      used.sets.add(regex.set)
      if (regex.type === "behind") used.behindSets.add(regex.set)
    } else if (!seen.has(regex)) {
      seen.add(regex)
      if ("items" in regex) regex.items.forEach(visit)
      else visit(regex.item)
    }
  }
  patterns.forEach(visit)
  return used
}

/** Reads patterns that are already parsed. */
export class CodeReader implements RegexReader<Code> {
  readonly newline = setOf("\n\n")
  readonly sets = new Set([this.newline])
  readonly behindSets = new Set<CharRanges>()
  private readonly word = setOf(WORD_ENDS, WORD_CATEGORIES)
  /** What was built so far: by the code itself, by a character, or for a set by its code as JSON. */
  private readonly builtWithCase = new Map<Code, Regex>()
  private readonly builtWithoutCase = new Map<Code, Regex>()
  private ignoreCase = false

  /** `wordChars` are word characters for `\b` and for lists of words, beside those of `\w`. */
  constructor(
    private readonly subPatterns: readonly Code[],
    wordChars = "",
  ) {
    for (const char of wordChars) addCharacter(this.word, char, false)
  }

  read(code: Code, ignoreCase = false, syntax?: PatternSyntax): Regex {
    this.ignoreCase = ignoreCase
    return syntax === "words" && typeof code === "string" ? this.words(code) : this.build(code)
  }

  private build(code: Code): Regex {
    if (typeof code === "string") return sequence(Array.from(code, char => this.character(char)))
    return this.once(code, () =>
      typeof code === "number" ? this.build(this.subPatterns[code]) : this.operation(code),
    )
  }

  private operation(code: Operation): Regex {
    switch (code[0]) {
      case SET:
        return this.set(code)
      case SEQUENCE:
      case CHOICE: {
        const [op, ...codes] = code
        const items = codes.map(item => this.build(item))
        return op === CHOICE ? choice(items) : sequence(items)
      }
      case REPEAT: {
        const [, item, min = 0, max = Infinity] = code
        return { type: "repeat", item: this.build(item), min, max }
      }
      default: {
        const item = this.build(code[1])
        const negated = !!code[2]
        if (item.type !== "set") return { type: "guard", item, negated }
        return this.test(code[0] === BEHIND ? "behind" : "ahead", item.set, negated)
      }
    }
  }

  private set(code: SetCode): Regex {
    const [, ends, categories, inverted, ranges] = code
    const make = (): CharRanges =>
      ends === undefined ? this.word : setOf(ends, categories, inverted, ranges)
    return this.once(JSON.stringify(code), () => this.test("set", make()))
  }

  private character(char: string): Regex {
    return this.once(char, () => this.test("set", addCharacter(setOf(), char, this.ignoreCase)))
  }

  private words(list: string): Regex {
    const noWordBefore = this.test("behind", this.word, true)
    const noWordAfter = this.test("ahead", this.word, true)
    // A word such as `@media` needs no boundary at an end that is punctuation.
    const boundary = (test: Regex, code: number): Regex =>
      code > 127 || contains(this.word, code, 0) ? test : sequence([])
    const branches: Regex[] = []
    // Words that start alike share their first letter, so a table reads the rest only of those that text begins.
    const restsByInitial = new Map<string, Regex[]>()
    for (const word of list.split(" ")) {
      const before = boundary(noWordBefore, word.charCodeAt(0))
      const after = boundary(noWordAfter, word.charCodeAt(word.length - 1))
      if (before === noWordBefore && after === noWordAfter && word.charCodeAt(0) < 128)
        cached(restsByInitial, word[0], () => []).push(this.build(word.slice(1)))
      else branches.push(sequence([before, this.build(word), after]))
    }
    const plainWords = Array.from(restsByInitial, ([initial, rests]) =>
      sequence([this.character(initial), choice(rests)]),
    )
    if (plainWords.length) branches.push(sequence([noWordBefore, choice(plainWords), noWordAfter]))
    return choice(branches)
  }

  private test(type: CharTest, set: CharRanges, negated = false): Regex {
    this.sets.add(set)
    if (type === "behind") this.behindSets.add(set)
    return { type, set, negated }
  }

  private once(key: Code, make: () => Regex): Regex {
    return cached(this.ignoreCase ? this.builtWithoutCase : this.builtWithCase, key, make)
  }
}

function addCharacter(set: CharRanges, char: string, ignoreCase: boolean): CharRanges {
  const codePoint = char.codePointAt(0)!
  return addRange(set, codePoint, codePoint, ignoreCase)
}
