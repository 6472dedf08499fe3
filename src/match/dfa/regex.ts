import { cached } from "../../util/cache.js"
import { addRange, type CharSet, contains, isAscii, setOf, WORD_CATEGORIES, WORD_ENDS } from "./charset.js"
import { BEHIND, CHOICE, type Code, REPEAT, SEQUENCE, SET } from "./code.js"

export type Regex =
  | { readonly type: "set" | "ahead" | "behind"; readonly set: CharSet; readonly negated: boolean }
  | { readonly type: "sequence" | "choice"; readonly items: readonly Regex[] }
  | { readonly type: "repeat"; readonly item: Regex; readonly min: number; readonly max: number }
  | { readonly type: "guard"; readonly item: Regex; readonly negated: boolean }

const sequence = (items: Regex[]): Regex => (items.length === 1 ? items[0] : { type: "sequence", items })
const choice = (items: Regex[]): Regex => (items.length === 1 ? items[0] : { type: "choice", items })

/** The length of all that a pattern matches, or `NaN` if that may vary. */
export function lengthOf(regex: Regex): number {
  if (regex.type === "sequence") return regex.items.reduce((sum, item) => sum + lengthOf(item), 0)
  if (regex.type === "set") return isAscii(regex.set) ? 1 : NaN
  return regex.type === "choice" || regex.type === "repeat" ? NaN : 0
}

/** Reads patterns. Equal sets come back as the same object, which keeps an alphabet quick to work out. */
export interface RegexReader<Source = never> {
  /** The sets of all that was read, and those of them that look-behinds test. */
  readonly sets: Set<CharSet>
  readonly behindSets: Set<CharSet>
  readonly newline: CharSet
  /** `"words"` is any of the literals between the spaces, where it is not part of a longer word. */
  readonly read: (pattern: Source, ignoreCase?: boolean, syntax?: "regex" | "literal" | "words") => Regex
}

/** Reads parsed patterns. `wordChars` are word characters for `\b` and for word lists, beside those of `\w`. */
export function regexBuilder(subPatterns: readonly Code[], wordChars = ""): RegexReader<Code> {
  const newline = setOf("\n\n")
  const word = setOf(WORD_ENDS, WORD_CATEGORIES)
  for (const char of wordChars) addRange(word, char.codePointAt(0)!, char.codePointAt(0)!)
  const sets = new Set([newline])
  const behindSets = new Set<CharSet>()
  /** By whether case is ignored, and then by code, by character, or for a set by its code as JSON. */
  const known = [new Map<Code, Regex>(), new Map<Code, Regex>()]
  let ignoreCase = false

  const once = (key: Code, make: () => Regex): Regex => cached(known[+ignoreCase], key, make)
  const character = (char: string): Regex =>
    once(char, () => test("set", addRange(setOf(), char.codePointAt(0)!, char.codePointAt(0)!, ignoreCase)))

  function test(type: "set" | "ahead" | "behind", set: CharSet, negated = false): Regex {
    sets.add(set)
    if (type === "behind") behindSets.add(set)
    return { type, set, negated }
  }

  const build = (code: Code): Regex =>
    typeof code === "string"
      ? sequence([...code].map(character))
      : once(code, () => (typeof code === "number" ? build(subPatterns[code]) : operation(code)))

  function operation(code: Exclude<Code, string | number>): Regex {
    const [op, ...rest] = code
    if (op === SET)
      return once(JSON.stringify(code), () =>
        test("set", rest.length ? setOf(...(rest as Parameters<typeof setOf>)) : word),
      )
    if (op === SEQUENCE || op === CHOICE)
      return (op === CHOICE ? choice : sequence)((rest as Code[]).map(build))
    const [inner, min = 0, max = Infinity] = rest as [Code, number?, number?]
    const item = build(inner)
    if (op === REPEAT) return { type: "repeat", item, min, max }
    const negated = !!rest[1]
    return item.type === "set"
      ? test(op === BEHIND ? "behind" : "ahead", item.set, negated)
      : { type: "guard", item, negated }
  }

  function words(list: string): Regex {
    const [before, after] = [test("behind", word, true), test("ahead", word, true)]
    const edge = (apart: Regex, code: number): Regex =>
      code > 127 || contains(word, code, 0) ? apart : sequence([])
    return choice(
      list
        .split(" ")
        .map(text =>
          sequence([
            edge(before, text.charCodeAt(0)),
            build(text),
            edge(after, text.charCodeAt(text.length - 1)),
          ]),
        ),
    )
  }

  return {
    sets,
    behindSets,
    newline,
    read(code, anyCase = false, syntax) {
      ignoreCase = anyCase
      return syntax === "words" ? words(code as string) : build(code)
    },
  }
}
