// Oniguruma's character classes, as sets that the matcher can test.
import type { CharacterClassElementNode, CharacterClassNode, CharacterSetNode } from "oniguruma-parser/parser"
import { CharSet, type Membership } from "../../../match/backtrack/char-set.js"
import { cached } from "../../../util/cache.js"

const WORD = "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}"
const GRAPHIC = "^\\p{White_Space}\\p{Cc}\\p{Cn}\\p{Cs}"

/** The classes that have a name, such as `[[:alpha:]]` and `\d`, as the inside of a JavaScript class. */
const namedClasses: Readonly<Record<string, string>> = {
  alnum: "\\p{Alphabetic}\\p{Nd}",
  alpha: "\\p{Alphabetic}",
  any: "^",
  ascii: "\\0-\\x7f",
  blank: "\\p{Zs}\\t",
  cntrl: "\\p{Cc}",
  digit: "\\p{Nd}",
  dot: "^\\n",
  graph: GRAPHIC,
  hex: "\\dA-Fa-f",
  lower: "\\p{Lowercase}",
  newline: "\\n",
  print: "^\\p{Cc}\\p{Cn}\\p{Cs}\\p{Zl}\\p{Zp}",
  punct: "\\p{P}",
  space: "\\p{White_Space}",
  upper: "\\p{Uppercase}",
  word: WORD,
  xdigit: "\\dA-Fa-f",
  // Outside a class, Oniguruma's `\w` and `\b` go by a table of Latin-1 that has six more.
  bareWord: WORD + "²³¹¼½¾",
}
const asciiOnly = ["ascii", "hex", "newline", "xdigit"]

/** The ways to write an Oniguruma property in JavaScript, which unlike it minds case. */
function spellings(name: string): string[] {
  const titled = name
    .replace(/[- _]+/g, "_")
    .replace(/[a-z]+/gi, word => word[0].toUpperCase() + word.slice(1).toLowerCase())
  const split = name.replace(/(?<=[a-z])(?=[A-Z])/g, "_")
  return [name, titled, split, name.toUpperCase()].flatMap(each => [each, "Script=" + each])
}

function property(name: string): CharSet {
  for (const spelling of spellings(name)) {
    try {
      return new CharSet(`\\p{${spelling}}`)
    } catch {
      // JavaScript does not know this spelling.
    }
  }
  throw new Error(`The property \\p{${name}} is unknown`)
}

/** The code of a one-character text, or else the fallback: `ß` has no capital of one character. */
function single(text: string, fallback: number): number {
  const code = text.codePointAt(0)!
  return text.length === (code > 0xffff ? 2 : 1) ? code : fallback
}

const DOTLESS_I = 0x131

/** The small and the capital form of a character. */
function caseForms(code: number): [lower: number, upper: number] {
  if (code === DOTLESS_I) return [code, code]
  const upper = single(String.fromCodePoint(code).toUpperCase(), code)
  const lower = single(String.fromCodePoint(upper).toLowerCase(), code)
  return [lower, single(String.fromCodePoint(lower).toUpperCase(), upper)]
}

function inEitherCase({ has }: Membership): Membership {
  return { has: code => has(code) || caseForms(code).some(has), wide: true }
}

function complement({ has }: Membership): Membership {
  return { has: code => !has(code), wide: true }
}

/** Text that is the same for two classes only if their members are. */
function keyOf(node: CharacterClassElementNode): string {
  switch (node.type) {
    case "Character":
      return String(node.value)
    case "CharacterClassRange":
      return `${node.min.value}-${node.max.value}`
    case "CharacterSet":
      return `${node.negate ? "^" : ""}${node.kind}:${node.value ?? ""}`
    case "CharacterClass":
      return `[${node.negate ? "^" : ""}${node.body.map(keyOf).join(node.kind === "union" ? " " : "&")}]`
  }
}

/** Sets that come from the text, by way of back-references, could otherwise pile up without end. */
const MAX_KEPT_SETS = 20_000

/** Makes the sets of a grammar's patterns, each only once. */
export class Classes {
  private readonly sets = new Map<string | number, CharSet>()

  /** One of `namedClasses`. */
  named(name: string): CharSet {
    return this.once(name, () => {
      const set = new CharSet(name === "any" ? "[^]" : `[${namedClasses[name]}]`)
      return asciiOnly.includes(name) ? new CharSet({ has: code => set.has(code), wide: false }) : set
    })
  }

  character(code: number, ignoreCase: boolean): CharSet {
    if (!ignoreCase) return this.once(code, () => new CharSet(code))
    const [lower, upper] = caseForms(code)
    if (lower === upper) return this.character(code, false)
    const has = (other: number): boolean =>
      other < 128 ? other === lower || other === upper : caseForms(other)[0] === lower
    return this.once(~lower, () => new CharSet({ has, wide: true }))
  }

  /** A set that stands outside a class, such as `\w` or `\p{Lu}`. Oniguruma never folds its case. */
  bare(node: CharacterSetNode): CharSet {
    const set = node.kind === "word" ? this.named("bareWord") : this.positive(node)
    if (!node.negate) return set
    return this.once(
      "bare " + keyOf(node),
      () => new CharSet(complement({ has: code => set.has(code), wide: true })),
    )
  }

  /** A class in brackets. Its case is folded before it is negated. */
  bracketed(node: CharacterClassNode, ignoreCase: boolean): CharSet {
    return this.once((ignoreCase ? "i" : "") + keyOf(node), () => {
      const listed = this.listed(node)
      const folded = ignoreCase ? inEitherCase(listed) : listed
      return new CharSet(node.negate ? complement(folded) : folded)
    })
  }

  private once(key: string | number, make: () => CharSet): CharSet {
    if (this.sets.size > MAX_KEPT_SETS) this.sets.clear()
    return cached(this.sets, key, make)
  }

  /** A set without regard to its negation. */
  private positive(node: CharacterSetNode): CharSet {
    if (node.kind === "property") return this.once("\\p" + node.value, () => property(node.value))
    return this.named(node.kind === "posix" ? node.value : node.kind)
  }

  /** What a class lists, without regard to its negation. */
  private listed(node: CharacterClassNode): Membership {
    const parts = node.body.map(element => this.element(element))
    return node.kind === "union"
      ? { has: code => parts.some(part => part.has(code)), wide: parts.some(part => part.wide) }
      : { has: code => parts.every(part => part.has(code)), wide: parts.every(part => part.wide) }
  }

  private element(node: CharacterClassElementNode): Membership {
    switch (node.type) {
      case "Character": {
        const { value } = node
        return { has: code => code === value, wide: value > 127 }
      }
      case "CharacterClassRange": {
        const [min, max] = [node.min.value, node.max.value]
        return { has: code => code >= min && code <= max, wide: max > 127 }
      }
      case "CharacterSet": {
        const set = this.positive(node)
        const members = { has: (code: number) => set.has(code), wide: set.wide }
        return node.negate ? complement(members) : members
      }
      case "CharacterClass":
        return node.negate ? complement(this.listed(node)) : this.listed(node)
    }
  }
}
