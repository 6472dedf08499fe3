import { cached } from "../../util/cache.js"
import { SourceReader } from "../source-reader.js"
import { addClass, addRange, type CharRanges, contains, setOf } from "./char-ranges.js"
import { MAX_NODES } from "./check.js"
import { AHEAD, BEHIND, CHOICE, type Code, REPEAT, SEQUENCE, SET, type SetCode } from "./code.js"
import { MAX_NESTING, PatternError, type PatternFault } from "./faults.js"
import { CodeReader, type RegexReader } from "./regex.js"

/** The codes of `\0`, `\t`, `\n` and so on. */
const controls: Readonly<Record<string, number | undefined>> = { 0: 0, t: 9, n: 10, v: 11, f: 12, r: 13 }

/** A pattern that matches just this text. */
export function escapeForDfa(text: string): string {
  return text.replace(/[\\^$.|?*+()[\]{}]/g, "\\$&")
}

/** Reads patterns from their source. `wordChars` are as for `CodeReader`. */
export function regexReader(defines: ReadonlyMap<string, string>, wordChars?: string): RegexReader<string> {
  const parser = new PatternParser(defines)
  const reader = new CodeReader(parser.subPatterns, wordChars)
  return {
    sets: reader.sets,
    behindSets: reader.behindSets,
    newline: reader.newline,
    read: (pattern, ignoreCase, syntax = "regex") =>
      reader.read(syntax === "regex" ? parser.parse(pattern, ignoreCase) : pattern, ignoreCase, syntax),
  }
}

/** Parses the regular expressions of the runs dialect. Throws a `PatternError`. */
export class PatternParser {
  /** The sub-patterns that the numbers in its results stand for. */
  readonly subPatterns: Code[] = []
  /** For each `<define>` that was parsed: its index in `subPatterns`, and how deep its groups go. */
  private readonly parsedDefines = new Map<string, { index: number; height: number }>()
  /** Sets and boundaries by their source. Equal source gives the same object, which is then built only once. */
  private readonly shared = new Map<string, Code>()
  private reader = new SourceReader("")
  private atoms = 0
  /** How many groups and sub-patterns are open, and the most that have been. */
  private depth = 0
  private deepest = 0
  private ignoreCase = false

  constructor(private readonly defines: ReadonlyMap<string, string>) {}

  parse(source: string, ignoreCase = false): Code {
    this.depth = 0
    this.atoms = 0
    this.ignoreCase = ignoreCase
    return this.whole(source)
  }

  /** Parses a pattern, or in the midst of that a sub-pattern. */
  private whole(source: string): Code {
    const outer = this.reader
    this.reader = new SourceReader(source)
    const result = this.alternatives()
    if (!this.reader.done) this.fail("stray")
    this.reader = outer
    return result
  }

  private fail(fault: PatternFault, detail?: string): never {
    const { pos, source } = this.reader
    throw new PatternError(fault, detail, Math.min(pos, source.length - 1))
  }

  private reachDepth(depth: number): void {
    if (depth > MAX_NESTING) this.fail("deep")
    this.deepest = Math.max(this.deepest, depth)
  }

  private alternatives(): Code {
    this.reachDepth(++this.depth)
    const options = [this.sequence()]
    while (this.reader.eat("|")) options.push(this.sequence())
    this.depth--
    return options.length > 1 ? [CHOICE, ...options] : options[0]
  }

  private sequence(): Code {
    const { reader } = this
    const items: Code[] = []
    while (!reader.done && !reader.sees("|") && !reader.sees(")")) {
      const item = this.repeated(this.atom())
      const last = items.at(-1)
      if (typeof item === "string" && typeof last === "string") items[items.length - 1] = last + item
      else items.push(item)
    }
    return items.length > 1 ? [SEQUENCE, ...items] : (items[0] ?? "")
  }

  private repeated(item: Code): Code {
    const count = this.reader.quantifier()
    if (!count) return item
    const { min, max } = count
    if (max < min) this.fail("count")
    if (this.reader.sees("?")) this.fail("lazy")
    // JSON has no `Infinity`, so an endless `max` is left out.
    if (max < Infinity) return [REPEAT, item, min, max]
    return min > 0 ? [REPEAT, item, min] : [REPEAT, item]
  }

  private atom(): Code {
    const { reader } = this
    const start = reader.pos
    const char = reader.source[start]
    // Such a pattern would be refused once it is read, and reading it would take long.
    if (++this.atoms > MAX_NODES) throw new PatternError("size")
    if ("?*+".includes(char)) this.fail("repeat", char)
    if (reader.eat("(")) return this.group()
    if (reader.eat("[")) return this.bracketed(start)
    if (reader.eat("^")) return [BEHIND, "\n"]
    if (reader.eat("$")) return [AHEAD, this.dot(), 1]
    if (reader.eat(".")) return this.dot()
    if (reader.eat("\\b")) return this.boundary(true)
    if (reader.eat("\\B")) return this.boundary(false)
    const define = char === "{" ? reader.take(/\{([a-z][\w-]*)\}/iy) : null
    if (define) return this.subPattern(define[1])

    const set = setOf()
    const code = this.member(set)
    if (code === undefined) return this.set(start, set)
    // In a string, half of a surrogate pair could join its neighbour.
    const isCharacter = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
    return isCharacter ? String.fromCodePoint(code) : this.set(start, addRange(set, code, code))
  }

  /** A key for text that is read otherwise when case is ignored. */
  private keyOf(source: string): string {
    return `${this.ignoreCase} ${source}`
  }

  /** The code of the set that was just read from `start`. */
  private set(start: number, set: CharRanges, inverted = false): Code {
    const { source, pos } = this.reader
    return cached(this.shared, this.keyOf(source.slice(start, pos)), () => codeOf(set, inverted))
  }

  private dot(): Code {
    return cached(this.shared, ".", () => [SET, "\n\n", 0, 1])
  }

  /** At a boundary, `\b`, just one of the characters on the two sides is of a word. `\B` is any other place. */
  private boundary(isBoundary: boolean): Code {
    const between = (wordBefore: boolean, wordAfter: boolean): Code => [
      SEQUENCE,
      [BEHIND, [SET], wordBefore ? 0 : 1],
      [AHEAD, [SET], wordAfter ? 0 : 1],
    ]
    const make = (): Code => [CHOICE, between(true, !isBoundary), between(false, isBoundary)]
    return cached(this.shared, isBoundary ? "\\b" : "\\B", make)
  }

  private subPattern(name: string): number {
    const { index, height } = cached(this.parsedDefines, this.keyOf(name), () => {
      const { depth, deepest } = this
      this.deepest = depth
      const code = this.whole(this.defines.get(name) ?? this.fail("name", name))
      const parsed = { index: this.subPatterns.push(code) - 1, height: this.deepest - depth }
      this.deepest = deepest
      return parsed
    })
    this.reachDepth(this.depth + height)
    return index
  }

  private group(): Code {
    const [, behind, sign] = this.reader.take(/\?(?::|(<?)([=!]))/y) ?? []
    const item = this.alternatives()
    if (!this.reader.eat(")")) this.fail("open", "(")
    if (!sign) return item
    if (behind && !this.isOneCharacter(item)) this.fail("behind")
    const op = behind ? BEHIND : AHEAD
    return sign === "!" ? [op, item, 1] : [op, item]
  }

  private isOneCharacter(code: Code): boolean {
    if (typeof code === "number") return this.isOneCharacter(this.subPatterns[code])
    return typeof code === "string" ? [...code].length === 1 : code[0] === SET
  }

  private bracketed(start: number): Code {
    const { reader } = this
    const set = setOf()
    const negated = reader.eat("^")
    while (!reader.eat("]")) {
      if (reader.done) this.fail("open", "[")
      const first = this.member(set)
      if (first === undefined) continue
      const last = reader.take(/-(?=[^\]])/y) ? this.member(set) : first
      if (last === undefined || last < first) this.fail("range")
      addRange(set, first, last, this.ignoreCase)
    }
    return this.set(start, set, negated)
  }

  /** Reads a character and returns its code, or reads a class such as `\d` into `set` and returns `undefined`. */
  private member(set: CharRanges): number | undefined {
    const { reader } = this
    if (!reader.eat("\\")) return reader.next()
    if (reader.done) this.fail("escape")
    const escape = reader.take(/x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,6})\}|p\{(\w+)\}|[a-z\d]/iy)
    if (!escape) return reader.next()

    const [text, byte, unit, point, category] = escape
    const hex = byte ?? unit ?? point
    if (hex) return parseInt(hex, 16)
    const control = controls[text]
    if (control !== undefined) return control
    // A capital letter negates a class, as in `\D` and `\P{Lu}`.
    const negated = /^[A-Z]/.test(text)
    if (!addClass(set, category ?? text.toLowerCase(), negated)) this.fail("escape", text)
    return undefined
  }
}

function codeOf(set: CharRanges, inverted: boolean): SetCode {
  const has = (code: number): boolean => code < 128 && contains(set, code, 0)
  let ends = ""
  for (let code = 0; code < 128; code++) {
    if (has(code) && !has(code - 1)) ends += String.fromCharCode(code)
    if (has(code) && !has(code + 1)) ends += String.fromCharCode(code)
  }
  // What has its default value is left off the end.
  const { categories, ranges } = set
  if (ranges.length) return [SET, ends, categories, inverted ? 1 : 0, ranges]
  if (inverted) return [SET, ends, categories, 1]
  return categories ? [SET, ends, categories] : [SET, ends]
}
