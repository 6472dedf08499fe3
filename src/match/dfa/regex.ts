import { addClass, addRange, type CharSet, complement, emptySet } from "./charset.js"

export type Regex =
  | { readonly type: "set"; readonly set: CharSet }
  | { readonly type: "sequence" | "choice"; readonly items: readonly Regex[] }
  | { readonly type: "repeat"; readonly item: Regex; readonly min: number; readonly max: number }
  | { readonly type: "ahead" | "behind"; readonly item: Regex; readonly negated: boolean }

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

const sequence = (...items: Regex[]): Regex => (items.length === 1 ? items[0] : { type: "sequence", items })
const choice = (items: Regex[]): Regex => (items.length === 1 ? items[0] : { type: "choice", items })
const look = (type: "ahead" | "behind", item: Regex, negated: boolean): Regex => ({ type, item, negated })

/** Reads patterns. Equal sets come back as the same object, which keeps an alphabet quick to work out. */
export class RegexReader {
  readonly newline: Regex & { type: "set" }
  readonly #word: Regex & { type: "set" }
  readonly #known = new Map<string, Regex>()
  #source = ""
  #pos = 0
  #depth = 0
  #ignoreCase = false

  /** `wordChars` are word characters for `\b` and for word lists, beside those of `\w`. */
  constructor(
    private readonly defines: ReadonlyMap<string, string> = new Map(),
    wordChars = "",
  ) {
    const set = emptySet()
    addClass(set, "w", false)
    for (const char of wordChars) addRange(set, char.codePointAt(0)!, char.codePointAt(0)!)
    this.#word = { type: "set", set }
    this.newline = { type: "set", set: addRange(emptySet(), 10, 10) }
  }

  regex(source: string, ignoreCase = false): Regex {
    this.#depth = 0
    this.#ignoreCase = ignoreCase
    return this.#whole(source)
  }

  literal(text: string, ignoreCase = false): Regex {
    this.#ignoreCase = ignoreCase
    return { type: "sequence", items: Array.from(text, char => this.#character(char.codePointAt(0)!)) }
  }

  /** Any of these literals, where it is not part of a longer word. */
  words(words: readonly string[], ignoreCase = false): Regex {
    const edge = (type: "ahead" | "behind", code: number): Regex =>
      code > 127 || this.#word.set.ascii[code] ? look(type, this.#word, true) : sequence()
    return choice(
      words.map(word =>
        sequence(
          edge("behind", word.charCodeAt(0)),
          this.literal(word, ignoreCase),
          edge("ahead", word.charCodeAt(word.length - 1)),
        ),
      ),
    )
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

  #shared(key: string, make: () => Regex): Regex {
    key = +this.#ignoreCase + key
    let regex = this.#known.get(key)
    if (!regex) this.#known.set(key, (regex = make()))
    return regex
  }

  #character(code: number): Regex {
    return this.#shared("" + code, () => ({
      type: "set",
      set: addRange(emptySet(), code, code, this.#ignoreCase),
    }))
  }

  #alternatives(): Regex {
    if (++this.#depth > MAX_NESTING) this.#fail("deep")
    const options: Regex[] = []
    do {
      const items: Regex[] = []
      while (!"|)".includes(this.#source[this.#pos] ?? ")")) items.push(this.#repeated(this.#atom()))
      options.push(sequence(...items))
    } while (this.#skip("|"))
    this.#depth--
    return choice(options)
  }

  #repeated(item: Regex): Regex {
    const found = this.#eat(/[?*+]|\{(\d+)(,(\d*))?\}/y)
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
    if (this.#skip("^")) return look("behind", this.newline, false)
    if (char === "." || char === "$") {
      this.#pos++
      const dot = this.#shared(".", () => ({ type: "set", set: complement(this.newline.set) }))
      return char === "." ? dot : look("ahead", dot, true)
    }
    const name = char === "{" && this.#eat(/\{([a-z][\w-]*)\}/iy)
    if (name) {
      const pattern = this.defines.get(name[1]) ?? this.#fail("name", name[1])
      return this.#shared(name[0], () => this.#whole(pattern))
    }
    const boundary = char === "\\" && this.#eat(/\\b/iy)
    if (boundary) {
      const between = (wordBefore: boolean): Regex =>
        sequence(
          look("behind", this.#word, !wordBefore),
          look("ahead", this.#word, wordBefore === (boundary[0] === "\\b")),
        )
      return choice([between(true), between(false)])
    }

    if (char !== "[" && char !== "\\") return this.#character(this.#codePoint())
    const set = this.#skip("[") ? this.#bracketed() : emptySet()
    const code = char === "\\" ? this.#member(set) : -1
    return code >= 0
      ? this.#character(code)
      : this.#shared(this.#source.slice(start, this.#pos), () => ({ type: "set", set }))
  }

  #group(): Regex {
    const [, behind, sign] = this.#eat(/\?(?::|(<?)([=!]))/y) ?? []
    const item = this.#alternatives()
    if (!this.#skip(")")) this.#fail("open", "(")
    if (behind && item.type !== "set") this.#fail("behind")
    return sign ? look(behind ? "behind" : "ahead", item, sign === "!") : item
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
