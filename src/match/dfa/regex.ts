import { cached } from "../../module/cache.js"
import { addClass, addRange, type CharSet, complement, contains, emptySet, isAscii } from "./charset.js"

export type Regex =
  | { readonly type: "set" | "ahead" | "behind"; readonly set: CharSet; readonly negated: boolean }
  | { readonly type: "sequence" | "choice"; readonly items: readonly Regex[] }
  | { readonly type: "repeat"; readonly item: Regex; readonly min: number; readonly max: number }
  | { readonly type: "guard"; readonly item: Regex; readonly negated: boolean }

export type PatternFault =
  | "stray"
  | "open"
  | "deep"
  | "count"
  | "lazy"
  | "repeat"
  | "name"
  | "behind"
  | "ahead"
  | "range"
  | "escape"
  | "size"

/** A pattern cannot be read, or is too big. `explain` puts it in words. */
export class PatternError extends Error {
  constructor(
    readonly fault: PatternFault,
    readonly detail = "",
    readonly pos?: number,
  ) {
    super(fault)
  }
}

/** How deep groups and sub-patterns can nest. */
export const MAX_NESTING = 100

/** The letter of each escape for a control character, at its code. */
const CONTROLS = "0        tnvfr"

const sequence = (items: Regex[]): Regex => (items.length === 1 ? items[0] : { type: "sequence", items })
const choice = (items: Regex[]): Regex => (items.length === 1 ? items[0] : { type: "choice", items })

/** The length of all that a pattern matches, or `NaN` if that may vary. */
export function lengthOf(regex: Regex): number {
  if (regex.type === "sequence") return regex.items.reduce((sum, item) => sum + lengthOf(item), 0)
  if (regex.type === "set") return isAscii(regex.set) ? 1 : NaN
  return regex.type === "choice" || regex.type === "repeat" ? NaN : 0
}

/** Reads patterns. Equal sets come back as the same object, which keeps an alphabet quick to work out. */
export interface RegexReader {
  /** The sets of all that was read, and those of them that look-behinds test. */
  readonly sets: Set<CharSet>
  readonly behindSets: Set<CharSet>
  readonly newline: CharSet
  /** `"words"` is any of the literals between the spaces, where it is not part of a longer word. */
  read(source: string, ignoreCase?: boolean, syntax?: "regex" | "literal" | "words"): Regex
}

/** `wordChars` are word characters for `\b` and for word lists, beside those of `\w`. */
export function regexReader(defines: ReadonlyMap<string, string>, wordChars = ""): RegexReader {
  const newline = addRange(emptySet(), 10, 10)
  const dot = complement(newline)
  const word = emptySet()
  addClass(word, "w", false)
  for (const char of wordChars) addRange(word, char.codePointAt(0)!, char.codePointAt(0)!)
  const sets = new Set([newline])
  const behindSets = new Set<CharSet>()
  /** By whether case is ignored, and then by source text, or for one character by its code. */
  const known = [new Map<string | number, Regex>(), new Map<string | number, Regex>()]
  let source = ""
  let pos = 0
  let depth = 0
  let ignoreCase = false

  function fail(fault: PatternFault, detail?: string): never {
    throw new PatternError(fault, detail, Math.min(pos, source.length - 1))
  }

  function eat(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = pos
    const found = pattern.exec(source)
    if (found) pos = pattern.lastIndex
    return found
  }

  const skip = (char: string): boolean => source[pos] === char && ++pos > 0
  const once = (key: string | number, make: () => Regex): Regex => cached(known[+ignoreCase], key, make)
  const character = (code: number): Regex =>
    once(code, () => test("set", addRange(emptySet(), code, code, ignoreCase)))
  const literal = (text: string): Regex => sequence([...text].map(char => character(char.codePointAt(0)!)))

  function test(type: "set" | "ahead" | "behind", set: CharSet, negated = false): Regex {
    sets.add(set)
    if (type === "behind") behindSets.add(set)
    return { type, set, negated }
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
            literal(text),
            edge(after, text.charCodeAt(text.length - 1)),
          ]),
        ),
    )
  }

  function whole(pattern: string): Regex {
    const outer = [source, pos] as const
    source = pattern
    pos = 0
    const result = alternatives()
    if (pos < source.length) fail("stray")
    ;[source, pos] = outer
    return result
  }

  function alternatives(): Regex {
    if (++depth > MAX_NESTING) fail("deep")
    const options: Regex[] = []
    do {
      const items: Regex[] = []
      while (!"|)".includes(source[pos] ?? ")")) items.push(repeated(atom()))
      options.push(sequence(items))
    } while (skip("|"))
    depth--
    return choice(options)
  }

  function repeated(item: Regex): Regex {
    const found = eat(/[?*+]|\{(\d+)(,(\d*))?\}/y)
    if (!found) return item
    const [sign, least, comma, most] = found
    const min = least ? +least : +(sign === "+")
    const max = sign === "?" ? 1 : least && !comma ? min : most ? +most : Infinity
    if (max < min) fail("count")
    if (source[pos] === "?") fail("lazy")
    return { type: "repeat", item, min, max }
  }

  function atom(): Regex {
    const start = pos
    if ("?*+".includes(source[pos])) fail("repeat", source[pos])
    if (skip("(")) return group()
    if (skip("^")) return test("behind", newline)
    if (skip(".")) return once(".", () => test("set", dot))
    if (skip("$")) return test("ahead", dot, true)
    const [text, name] = eat(/\{([a-z][\w-]*)\}|\\b/iy) ?? []
    if (name) return once(text!, () => whole(defines.get(name) ?? fail("name", name)))
    if (text)
      return choice(
        [true, false].map(inWord =>
          sequence([test("behind", word, !inWord), test("ahead", word, inWord === (text === "\\b"))]),
        ),
      )
    let set = emptySet()
    if (skip("[")) set = bracketed(set)
    else {
      const code = member(set)
      if (code >= 0) return character(code)
    }
    return once(source.slice(start, pos), () => test("set", set))
  }

  function group(): Regex {
    const [, behind, sign] = eat(/\?(?::|(<?)([=!]))/y) ?? []
    const item = alternatives()
    if (!skip(")")) fail("open", "(")
    if (!sign) return item
    if (item.type === "set") return test(behind ? "behind" : "ahead", item.set, sign === "!")
    return behind ? fail("behind") : { type: "guard", item, negated: sign === "!" }
  }

  function bracketed(set: CharSet): CharSet {
    const negated = skip("^")
    while (!skip("]")) {
      if (pos >= source.length) fail("open", "[")
      const first = member(set)
      if (first < 0) continue
      const last = eat(/-(?=[^\]])/y) ? member(set) : first
      if (last < first) fail("range")
      addRange(set, first, last, ignoreCase)
    }
    return negated ? complement(set) : set
  }

  /** Reads a character and returns its code, or reads a class into `set` and returns -1. */
  function member(set: CharSet): number {
    const escape = skip("\\") && eat(/x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,6})\}|p\{(\w+)\}|[a-z\d]/iy)
    if (!escape) {
      const code = source.codePointAt(pos) ?? fail("escape")
      pos += code > 0xffff ? 2 : 1
      return code
    }
    const [text, byte, unit, point, category] = escape
    const hex = byte ?? unit ?? point
    if (hex) return parseInt(hex, 16)
    if (CONTROLS.includes(text)) return CONTROLS.indexOf(text)
    if (!addClass(set, category ?? text.toLowerCase(), text[0] < "a")) fail("escape", text)
    return -1
  }

  return {
    sets,
    behindSets,
    newline,
    read(pattern, anyCase = false, syntax) {
      depth = 0
      ignoreCase = anyCase
      return (syntax === "words" ? words : syntax === "literal" ? literal : whole)(pattern)
    },
  }
}
