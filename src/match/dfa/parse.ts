import { cached } from "../../util/cache.js"
import { addClass, addRange, type CharSet, contains, setOf } from "./charset.js"
import { MAX_NODES } from "./check.js"
import { AHEAD, BEHIND, CHOICE, type Code, REPEAT, SEQUENCE, SET, type SetCode } from "./code.js"
import { MAX_NESTING, PatternError, type PatternFault } from "./faults.js"
import { regexBuilder, type RegexReader } from "./regex.js"

const controls = new Map(Object.entries({ 0: 0, t: 9, n: 10, v: 11, f: 12, r: 13 }))

/** A pattern that matches just this text. */
export function escapeForDfa(text: string): string {
  return text.replace(/[\\^$.|?*+()[\]{}]/g, "\\$&")
}

/** Reads patterns from their source. `wordChars` are as for `regexBuilder`. */
export function regexReader(defines: ReadonlyMap<string, string>, wordChars?: string): RegexReader<string> {
  const parser = new PatternParser(defines)
  const builder = regexBuilder(parser.subPatterns, wordChars)
  return {
    ...builder,
    read: (pattern, ignoreCase, syntax = "regex") =>
      builder.read(syntax === "regex" ? parser.parse(pattern, ignoreCase) : pattern, ignoreCase, syntax),
  }
}

/** Parses the regular expressions of our dialect. Throws a `PatternError`. */
export class PatternParser {
  /** What the numbers in its results stand for. */
  readonly subPatterns: Code[] = []
  /** By name, and by whether case is ignored: its index, and how deep its groups go. */
  private readonly parsed = new Map<string, { index: number; height: number }>()
  /** Sets and boundaries, by whether case is ignored and then by their source. */
  private readonly shared = [new Map<string, Code>(), new Map<string, Code>()]
  private atoms = 0
  private source = ""
  private pos = 0
  private depth = 0
  private deepest = 0
  private ignoreCase = false

  constructor(private readonly defines: ReadonlyMap<string, string>) {}

  parse(source: string, ignoreCase = false): Code {
    this.depth = this.atoms = 0
    this.ignoreCase = ignoreCase
    return this.whole(source)
  }

  private whole(source: string): Code {
    const outer = { source: this.source, pos: this.pos }
    Object.assign(this, { source, pos: 0 })
    const result = this.alternatives()
    if (this.pos < source.length) this.fail("stray")
    Object.assign(this, outer)
    return result
  }

  private fail(fault: PatternFault, detail?: string): never {
    throw new PatternError(fault, detail, Math.min(this.pos, this.source.length - 1))
  }

  private eat(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.pos
    const found = pattern.exec(this.source)
    if (found) this.pos = pattern.lastIndex
    return found
  }

  private skip(char: string): boolean {
    return this.source[this.pos] === char && ++this.pos > 0
  }

  private reach(depth: number): void {
    if (depth > MAX_NESTING) this.fail("deep")
    this.deepest = Math.max(this.deepest, depth)
  }

  private alternatives(): Code {
    this.reach(++this.depth)
    const options = [this.sequence()]
    while (this.skip("|")) options.push(this.sequence())
    this.depth--
    return options.length > 1 ? [CHOICE, ...options] : options[0]
  }

  private sequence(): Code {
    const items: Code[] = []
    while (!"|)".includes(this.source[this.pos] ?? ")")) {
      const item = this.repeated(this.atom())
      items.push(typeof item === "string" && typeof items.at(-1) === "string" ? items.pop() + item : item)
    }
    return items.length > 1 ? [SEQUENCE, ...items] : (items[0] ?? "")
  }

  private repeated(item: Code): Code {
    const found = "?*+{".includes(this.source[this.pos]) && this.eat(/[?*+]|\{(\d+)(,(\d*))?\}/y)
    if (!found) return item
    const [sign, least, comma, most] = found
    const min = least ? +least : +(sign === "+")
    const max = sign === "?" ? 1 : least && !comma ? min : most ? +most : Infinity
    if (max < min) this.fail("count")
    if (this.source[this.pos] === "?") this.fail("lazy")
    return max < Infinity ? [REPEAT, item, min, max] : min ? [REPEAT, item, min] : [REPEAT, item]
  }

  private atom(): Code {
    const start = this.pos
    const char = this.source[start]
    // Such a pattern would be refused once it is read, and reading it would take long.
    if (++this.atoms > MAX_NODES) throw new PatternError("size")
    if ("?*+".includes(char)) this.fail("repeat", char)
    if (this.skip("(")) return this.group()
    if (this.skip("[")) return this.bracketed(start)
    if (this.skip("^")) return [BEHIND, "\n"]
    if (this.skip("$")) return [AHEAD, this.dot(), 1]
    if (this.skip(".")) return this.dot()
    const known = char === "\\" && this.shared[+this.ignoreCase].get(this.source.slice(start, start + 2))
    if (known) {
      this.pos += 2
      return known
    }
    const [found, name] = ("{\\".includes(char) && this.eat(/\{([a-z][\w-]*)\}|\\b/iy)) || []
    if (found) return name ? this.subPattern(name) : this.boundary(found)

    const set = setOf()
    const code = this.member(set)
    if (code < 0) return this.set(start, set)
    // In a string, half of a surrogate pair could join its neighbour.
    const isCharacter = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
    return isCharacter ? String.fromCodePoint(code) : this.set(start, addRange(set, code, code))
  }

  /** Equal source gives the same object, which is then built only once. */
  private share(source: string, make: () => Code): Code {
    return cached(this.shared[+this.ignoreCase], source, make)
  }

  /** The set that was just read from `start`. */
  private set(start: number, set: CharSet, inverted = false): Code {
    return this.share(this.source.slice(start, this.pos), () => codeOf(set, inverted))
  }

  private dot(): Code {
    return this.share(".", () => [SET, "\n\n", 0, 1])
  }

  /** At `\b` the characters on the two sides differ in being of a word, and at `\B` they are alike. */
  private boundary(source: string): Code {
    const after = (inWord: boolean): Code => [
      SEQUENCE,
      [BEHIND, [SET], +!inWord],
      [AHEAD, [SET], +(inWord === (source === "\\b"))],
    ]
    return this.share(source, () => [CHOICE, after(true), after(false)])
  }

  private subPattern(name: string): number {
    const key = name + " " + this.ignoreCase
    let known = this.parsed.get(key)
    if (!known) {
      const { depth, deepest } = this
      this.deepest = depth
      const code = this.whole(this.defines.get(name) ?? this.fail("name", name))
      this.parsed.set(key, (known = { index: this.subPatterns.push(code) - 1, height: this.deepest - depth }))
      this.deepest = deepest
    }
    this.reach(this.depth + known.height)
    return known.index
  }

  private group(): Code {
    const [, behind, sign] = this.eat(/\?(?::|(<?)([=!]))/y) ?? []
    const item = this.alternatives()
    if (!this.skip(")")) this.fail("open", "(")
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
    const set = setOf()
    const negated = this.skip("^")
    while (!this.skip("]")) {
      if (this.pos >= this.source.length) this.fail("open", "[")
      const first = this.member(set)
      if (first < 0) continue
      const last = this.eat(/-(?=[^\]])/y) ? this.member(set) : first
      if (last < first) this.fail("range")
      addRange(set, first, last, this.ignoreCase)
    }
    return this.set(start, set, negated)
  }

  /** Reads a character and returns its code, or reads a class into `set` and returns -1. */
  private member(set: CharSet): number {
    const escape =
      this.skip("\\") && this.eat(/x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,6})\}|p\{(\w+)\}|[a-z\d]/iy)
    if (!escape) {
      const code = this.source.codePointAt(this.pos) ?? this.fail("escape")
      this.pos += code > 0xffff ? 2 : 1
      return code
    }
    const [text, byte, unit, point, category] = escape
    const hex = byte ?? unit ?? point
    if (hex) return parseInt(hex, 16)
    if (controls.has(text)) return controls.get(text)!
    if (!addClass(set, category ?? text.toLowerCase(), text[0] < "a")) this.fail("escape", text)
    return -1
  }
}

function codeOf(set: CharSet, inverted: boolean): SetCode {
  let ends = ""
  for (let code = 0; code <= 128; code++) {
    const inRange = ends.length % 2 === 1
    if (inRange !== (code < 128 && contains(set, code, 0)))
      ends += String.fromCharCode(inRange ? code - 1 : code)
  }
  const { categories, ranges } = set
  if (ranges.length) return [SET, ends, categories, +inverted, ranges]
  if (inverted) return [SET, ends, categories, 1]
  return categories ? [SET, ends, categories] : [SET, ends]
}
