import { addClass, addRange, type CharSet, complement, contains, emptySet, isAscii } from "./charset.js"

export type Regex =
  | { readonly type: "set"; readonly set: CharSet }
  | { readonly type: "sequence" | "choice"; readonly items: readonly Regex[] }
  | { readonly type: "repeat"; readonly item: Regex; readonly min: number; readonly max: number }
  | { readonly type: "ahead" | "behind"; readonly set: CharSet; readonly negated: boolean }
  | { readonly type: "guard"; readonly item: Regex; readonly negated: boolean }

type SetRegex = Regex & { type: "set" }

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

const controls = ["0", "t", "n", "v", "f", "r"]
const controlCodes = [0, 9, 10, 11, 12, 13]

const sequence = (items: Regex[]): Regex => (items.length === 1 ? items[0] : { type: "sequence", items })
const choice = (items: Regex[]): Regex => (items.length === 1 ? items[0] : { type: "choice", items })

/** The length of all that a pattern matches, or `NaN` if that may vary. */
export function lengthOf(regex: Regex): number {
  if (regex.type === "sequence") return regex.items.reduce((sum, item) => sum + lengthOf(item), 0)
  if (regex.type === "set") return isAscii(regex.set) ? 1 : NaN
  return regex.type === "choice" || regex.type === "repeat" ? NaN : 0
}

/** Reads patterns. Equal sets come back as the same object, which keeps an alphabet quick to work out. */
export class RegexReader {
  /** The sets of all that was read, and those of them that look-behinds test. */
  readonly sets = new Set<CharSet>()
  readonly behindSets = new Set<CharSet>()
  readonly newline = this.#single(addRange(emptySet(), 10, 10))
  readonly #word = emptySet()
  readonly #defines: ReadonlyMap<string, string>
  /** By source text, or for one character by its code. */
  readonly #known = [new Map<string | number, Regex>(), new Map<string | number, Regex>()]
  #source = ""
  #pos = 0
  #depth = 0
  #ignoreCase = false

  /** `wordChars` are word characters for `\b` and for word lists, beside those of `\w`. */
  constructor(defines: ReadonlyMap<string, string> = new Map(), wordChars = "") {
    this.#defines = defines
    addClass(this.#word, "w", false)
    for (const char of wordChars) addRange(this.#word, char.codePointAt(0)!, char.codePointAt(0)!)
  }

  regex(source: string, ignoreCase = false): Regex {
    this.#depth = 0
    this.#ignoreCase = ignoreCase
    return this.#whole(source)
  }

  literal(text: string, ignoreCase = false): Regex {
    this.#ignoreCase = ignoreCase
    const items: Regex[] = []
    for (this.#source = text, this.#pos = 0; this.#pos < text.length;)
      items.push(this.#character(this.#codePoint()))
    return sequence(items)
  }

  /** Any of these literals, where it is not part of a longer word. */
  words(words: readonly string[], ignoreCase = false): Regex {
    const [before, after] = [this.#look("behind", this.#word, true), this.#look("ahead", this.#word, true)]
    const edge = (test: Regex, code: number): Regex =>
      code > 127 || contains(this.#word, code, 0) ? test : sequence([])
    return choice(
      words.map(word =>
        sequence([
          edge(before, word.charCodeAt(0)),
          this.literal(word, ignoreCase),
          edge(after, word.charCodeAt(word.length - 1)),
        ]),
      ),
    )
  }

  #single(set: CharSet): SetRegex {
    this.sets.add(set)
    return { type: "set", set }
  }

  #look(type: "ahead" | "behind", set: CharSet, negated: boolean): Regex {
    this.sets.add(set)
    if (type === "behind") this.behindSets.add(set)
    return { type, set, negated }
  }

  #whole(source: string): Regex {
    const outer = this.#source
    const pos = this.#pos
    this.#source = source
    this.#pos = 0
    const result = this.#alternatives()
    if (this.#pos < source.length) this.#fail("stray")
    this.#source = outer
    this.#pos = pos
    return result
  }

  #fail(fault: PatternFault, detail?: string): never {
    throw new PatternError(fault, detail, Math.min(this.#pos, this.#source.length - 1))
  }

  #eat(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#pos
    const found = pattern.exec(this.#source)
    if (found) this.#pos = pattern.lastIndex
    return found
  }

  #skip(char: string): boolean {
    return this.#source[this.#pos] === char && ++this.#pos > 0
  }

  #keep(key: string | number, regex: Regex): Regex {
    this.#known[+this.#ignoreCase].set(key, regex)
    return regex
  }

  #kept(key: string | number): Regex | undefined {
    return this.#known[+this.#ignoreCase].get(key)
  }

  #character(code: number): Regex {
    return (
      this.#kept(code) ?? this.#keep(code, this.#single(addRange(emptySet(), code, code, this.#ignoreCase)))
    )
  }

  #alternatives(): Regex {
    if (++this.#depth > MAX_NESTING) this.#fail("deep")
    const options: Regex[] = []
    do {
      const items: Regex[] = []
      while (!"|)".includes(this.#source[this.#pos] ?? ")")) items.push(this.#repeated(this.#atom()))
      options.push(sequence(items))
    } while (this.#skip("|"))
    this.#depth--
    return choice(options)
  }

  #repeated(item: Regex): Regex {
    const found = "?*+{".includes(this.#source[this.#pos]) && this.#eat(/[?*+]|\{(\d+)(,(\d*))?\}/y)
    if (!found) return item
    const [sign, least, comma, most] = found
    const min = least ? +least : +(sign === "+")
    const max = sign === "?" ? 1 : least && !comma ? min : most ? +most : Infinity
    if (max < min) this.#fail("count")
    if (this.#source[this.#pos] === "?") this.#fail("lazy")
    return { type: "repeat", item, min, max }
  }

  #atom(): Regex {
    const start = this.#pos
    const char = this.#source[start]
    if ("?*+".includes(char)) this.#fail("repeat", char)
    if (this.#skip("(")) return this.#group()
    if (this.#skip("^")) return this.#look("behind", this.newline.set, false)
    if (char === "." || char === "$") {
      this.#pos++
      const dot = (this.#kept(".") ?? this.#keep(".", this.#single(complement(this.newline.set)))) as SetRegex
      return char === "." ? dot : this.#look("ahead", dot.set, true)
    }
    const name = char === "{" && this.#eat(/\{([a-z][\w-]*)\}/iy)
    if (name) {
      const pattern = this.#defines.get(name[1]) ?? this.#fail("name", name[1])
      return this.#kept(name[0]) ?? this.#keep(name[0], this.#whole(pattern))
    }
    const boundary = char === "\\" && this.#eat(/\\b/iy)
    if (boundary) {
      const between = (wordBefore: boolean): Regex =>
        sequence([
          this.#look("behind", this.#word, !wordBefore),
          this.#look("ahead", this.#word, wordBefore === (boundary[0] === "\\b")),
        ])
      return choice([between(true), between(false)])
    }

    if (char !== "[" && char !== "\\") return this.#character(this.#codePoint())
    const set = this.#skip("[") ? this.#bracketed() : emptySet()
    const code = char === "\\" ? this.#member(set) : -1
    const source = this.#source.slice(start, this.#pos)
    return code >= 0 ? this.#character(code) : (this.#kept(source) ?? this.#keep(source, this.#single(set)))
  }

  #group(): Regex {
    const [, behind, sign] = this.#eat(/\?(?::|(<?)([=!]))/y) ?? []
    const item = this.#alternatives()
    if (!this.#skip(")")) this.#fail("open", "(")
    if (!sign) return item
    if (item.type === "set") return this.#look(behind ? "behind" : "ahead", item.set, sign === "!")
    return behind ? this.#fail("behind") : { type: "guard", item, negated: sign === "!" }
  }

  #bracketed(): CharSet {
    const set = emptySet()
    const negated = this.#skip("^")
    while (!this.#skip("]")) {
      if (this.#pos >= this.#source.length) this.#fail("open", "[")
      const first = this.#member(set)
      if (first < 0) continue
      const last = this.#eat(/-(?=[^\]])/y) ? this.#member(set) : first
      if (last < first) this.#fail("range")
      addRange(set, first, last, this.#ignoreCase)
    }
    return negated ? complement(set) : set
  }

  #codePoint(): number {
    const code = this.#source.codePointAt(this.#pos) ?? this.#fail("escape")
    this.#pos += code > 0xffff ? 2 : 1
    return code
  }

  /** Reads a character and returns its code, or reads a class into `set` and returns -1. */
  #member(set: CharSet): number {
    const escape =
      this.#skip("\\") && this.#eat(/x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,6})\}|p\{(\w+)\}|[a-z\d]/iy)
    if (!escape) return this.#codePoint()
    const [text, byte, unit, point, category] = escape
    const hex = byte ?? unit ?? point
    if (hex) return parseInt(hex, 16)
    if (controls.includes(text)) return controlCodes[controls.indexOf(text)]
    if (!addClass(set, category ?? text.toLowerCase(), text[0] < "a")) this.#fail("escape", text)
    return -1
  }
}
