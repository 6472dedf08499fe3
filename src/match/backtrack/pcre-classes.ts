import { escapeCode } from "./char-set.js"
import type { Reader } from "./reader.js"

// PCRE's classes in Unicode mode, each as the inside of a `RegExp` class.
export const WORD = "\\p{L}\\p{N}_"
export const VERTICAL_SPACE = "\\n-\\r\\x85\\u2028\\u2029"
const HORIZONTAL_SPACE = "\\t\\p{Zs}\\u180e"
const SPACE = "\\t-\\r\\x85\\p{Z}\\u180e"
const VISIBLE = "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}"

const escapedClasses: Record<string, string> = {
  d: "\\p{Nd}",
  h: HORIZONTAL_SPACE,
  s: SPACE,
  v: VERTICAL_SPACE,
  w: WORD,
}

const posixClasses: Record<string, string> = {
  alnum: "\\p{L}\\p{N}",
  alpha: "\\p{L}",
  ascii: "\\x00-\\x7f",
  blank: HORIZONTAL_SPACE,
  cntrl: "\\p{Cc}",
  digit: "\\p{Nd}",
  graph: VISIBLE,
  lower: "\\p{Ll}",
  print: VISIBLE + "\\p{Zs}",
  punct: "\\p{P}$+<=>^`|~",
  space: SPACE,
  upper: "\\p{Lu}",
  word: WORD,
  xdigit: "0-9A-Fa-f",
}

const pcreProperties: Record<string, string> = {
  "L&": "\\p{LC}",
  Xan: "\\p{L}\\p{N}",
  Xps: SPACE,
  Xsp: SPACE,
  Xwd: WORD,
}

// BBEdit writes the line break as `\r` or `\n`; the editor's text has only the latter.
const controls: Record<string, number> = { a: 7, e: 27, f: 12, n: 10, r: 10, t: 9 }

const bracket = (inside: string, negated: boolean) => `[${negated ? "^" : ""}${inside}]`

function property(name: string): string | undefined {
  if (Object.hasOwn(pcreProperties, name)) return pcreProperties[name]
  if (!/^[\w=]+$/.test(name)) return undefined
  return [`\\p{${name}}`, `\\p{Script=${name}}`].find(source => {
    try {
      return new RegExp(source, "u")
    } catch {
      return false
    }
  })
}

/** Reads what follows a backslash: the code of a character, or `RegExp` source for a class. */
export function readEscape(reader: Reader): number | string {
  const from = reader.pos - 1
  if (reader.done) reader.fail("The pattern ends in a backslash; write \\\\ to match one", from)
  let match
  if ((match = reader.take(/[dhsvw]/iy)))
    return bracket(escapedClasses[match[0].toLowerCase()], match[0] < "a")
  if ((match = reader.take(/([pP])(?:\{(\^?)([^}]*)\}|(\w))/y))) {
    const inside = property(match[3] ?? match[4]) ?? reader.fail(`\\${match[0]} is no Unicode property`, from)
    return bracket(inside, (match[1] === "P") !== (match[2] === "^"))
  }
  if ((match = reader.take(/[aefnrt]/y))) return controls[match[0]]
  if ((match = reader.take(/c([ -~])/y))) return match[1].toUpperCase().charCodeAt(0) ^ 64
  if (
    (match = reader.take(
      /(?:x\{|N\{U\+)([\da-fA-F]+)\}|x(?!\{)([\da-fA-F]{0,2})|o\{([0-7]+)\}|([0-7]{1,3})/y,
    ))
  ) {
    const hex = match[1] ?? match[2]
    const code = hex === undefined ? parseInt(match[3] ?? match[4], 8) : parseInt("0" + hex, 16)
    return code <= 0x10ffff ? code : reader.fail(`\\${match[0]} is beyond Unicode`, from)
  }
  if ((match = reader.take(/[a-zA-Z]/y))) reader.fail(`The escape \\${match[0]} is not supported`, from)
  return reader.next()
}

/** Reads a class from after its `[` through its `]`, and gives `RegExp` source for it. */
export function readClass(reader: Reader, warn: (message: string, offset: number) => void): string {
  const from = reader.pos - 1
  const negated = reader.eat("^")
  const first = reader.pos
  const classes: string[] = []
  let plain = ""
  let quoted = false

  const skipQuoteMarks = () => {
    for (let mark; (mark = reader.take(quoted ? /\\E/y : /\\[QE]/y));) quoted = mark[0] === "\\Q"
  }
  const member = (): number | string => {
    if (reader.done) reader.fail("This [ is never closed; add a ], or write \\[ to match a bracket", from)
    if (quoted) return reader.next()
    const posix = reader.take(/\[:(\^?)([a-z]+):\]/y)
    if (!posix) return reader.eat("\\b") ? 8 : reader.eat("\\") ? readEscape(reader) : reader.next()
    if (!Object.hasOwn(posixClasses, posix[2])) reader.fail(`${posix[0]} is no POSIX class`, posix.index)
    return bracket(posixClasses[posix[2]], posix[1] === "^")
  }
  const add = (item: number | string) => {
    if (typeof item === "number") plain += escapeCode(item)
    else classes.push(item)
  }

  for (skipQuoteMarks(); quoted || reader.pos === first || !reader.eat("]"); skipQuoteMarks()) {
    const low = member()
    skipQuoteMarks()
    const hyphen = reader.pos
    if (quoted || !reader.take(/-(?!\])/y)) {
      add(low)
      continue
    }
    skipQuoteMarks()
    const high = typeof low === "number" ? member() : undefined
    if (typeof low === "number" && typeof high === "number") {
      if (high < low) reader.fail("This range runs backwards; write \\- to match a hyphen", hyphen)
      plain += `${escapeCode(low)}-${escapeCode(high)}`
    } else {
      warn("A range cannot start or end at a class, so this hyphen matches itself; write \\-", hyphen)
      for (const item of [low, 45, high ?? 45]) add(item)
    }
  }
  if (!classes.length) return bracket(plain, negated)
  const union = [bracket(plain, false), ...classes].join("|")
  return negated ? `(?!${union})[^]` : union
}
