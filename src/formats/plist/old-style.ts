import { endOf, matchAt } from "../xml/sticky.js"
import { quote, type SourceText } from "../io/source.js"
import { checkValueLimits, type PlistEntry, type PlistString, type PlistValue, type Warn } from "./value.js"

const CONTROLS: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }

/** The characters of NeXTSTEP Latin from 0x80 to 0xFF, which octal escapes stand for: `\335` is `é`. */
const NEXTSTEP_LATIN =
  "\xa0ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖÙÚÛÜÝÞµ×÷©¡¢£⁄¥ƒ§¤’“«‹›ﬁﬂ®–†‡·¦¶•‚„”»…‰¬¿" +
  "¹ˋ´ˆ˜¯˘˙¨²˚¸³˝˛ˇ—±¼½¾àáâãäåçèéêëìÆíªîïðñŁØŒºòóôõöæùúûıüýłøœßþÿ\ufffd\ufffd"

/** A backslash and then a code unit in hex, a byte in octal, or any other character. */
const escape = /\\(?:U([\da-fA-F]{1,4})|([0-7]{1,3})|([^]))/y

function characterOf([, hex, octal, other]: RegExpExecArray): string {
  if (hex) return String.fromCharCode(parseInt(hex, 16))
  if (!octal) return CONTROLS[other] ?? other
  const byte = parseInt(octal, 8) & 0xff
  return byte < 0x80 ? String.fromCharCode(byte) : NEXTSTEP_LATIN[byte - 0x80]
}

function unescape(text: string): string {
  const parts: string[] = []
  let copied = 0
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", copied)) {
    const match = matchAt(escape, text, at)!
    parts.push(text.slice(copied, at) + characterOf(match))
    copied = at + match[0].length
  }
  return parts.join("") + text.slice(copied)
}

/** Reads the text form from NeXTSTEP: `{ key = value; }`, `( a, b )`, bare words and quoted strings. */
class OldStyleReader {
  private pos = 0
  private nodes = 0
  private readonly text: string

  constructor(
    private readonly source: SourceText,
    private readonly warn: Warn,
  ) {
    this.text = source.text
  }

  read(): PlistValue {
    if (this.peek() !== "{") this.unexpected('a property list, which starts with "<?xml" or "{"')
    const root = this.value(0)
    this.eat(";")
    if (this.peek()) this.warn(this.place(), "This text comes after the end of the dictionary. Remove it.")
    return root
  }

  private place() {
    return this.source.placeAt(this.pos)
  }

  private unexpected(wanted: string): never {
    const found = this.text.slice(this.pos, this.pos + 20).split("\n")[0]
    const reason = found
      ? `Expected ${wanted}, not ${quote(found)}.`
      : `The file ends early: expected ${wanted}.`
    throw this.source.errorAt(this.pos, reason)
  }

  private skipTo(closer: string, from: number, what: string) {
    const end = this.text.indexOf(closer, from)
    if (end < 0) throw this.source.errorAt(this.pos, `This ${what} is never closed. Add its ${closer}`)
    this.pos = end + closer.length
  }

  /** Moves past what a sticky pattern matches, and gives that text. */
  private take(expression: RegExp): string {
    const from = this.pos
    this.pos = endOf(expression, this.text, from) || from
    return this.text.slice(from, this.pos)
  }

  /** The next character after white space and comments. */
  private peek(): string | undefined {
    for (;;) {
      if (this.text.startsWith("/*", this.pos)) this.skipTo("*/", this.pos + 2, "comment")
      else if (!this.take(/\s+|\/\/.*/y)) return this.text[this.pos]
    }
  }

  private eat(character: string): boolean {
    const found = this.peek() === character
    if (found) this.pos++
    return found
  }

  private value(depth: number): PlistValue {
    this.peek()
    const place = this.place()
    checkValueLimits(++this.nodes, depth, place)
    if (this.eat("{")) return { type: "dictionary", place, entries: this.entries(depth + 1) }
    if (this.eat("(")) return { type: "array", place, items: this.items(depth + 1) }
    if (this.peek() !== "<") return this.string("a value")
    this.skipTo(">", this.pos, "data")
    return { type: "data", place }
  }

  private entries(depth: number): PlistEntry[] {
    const entries: PlistEntry[] = []
    while (!this.eat("}")) {
      const key = this.string('a key or "}"')
      if (!this.eat("=")) this.unexpected(`"=" after the key ${quote(key.text)}`)
      entries.push({ key, value: this.value(depth) })
      if (!this.eat(";") && this.peek() !== "}") this.unexpected(`";" after the value of ${quote(key.text)}`)
    }
    return entries
  }

  private items(depth: number): PlistValue[] {
    const items: PlistValue[] = []
    while (!this.eat(")")) {
      items.push(this.value(depth))
      if (!this.eat(",") && this.peek() !== ")") this.unexpected('"," or ")"')
    }
    return items
  }

  private string(wanted: string): PlistString {
    const { text } = this
    const quoteMark = this.peek()
    const place = this.place()
    if (quoteMark !== '"' && quoteMark !== "'")
      return { type: "string", place, text: this.take(/[^\s{}()=;,"'<>]+/y) || this.unexpected(wanted) }
    const from = this.pos + 1
    let end = from
    while (end < text.length && text[end] !== quoteMark) end += text[end] === "\\" ? 2 : 1
    this.skipTo(quoteMark, end, "string")
    return { type: "string", place, text: unescape(text.slice(from, end)) }
  }
}

export function readOldStylePlist(source: SourceText, warn: Warn): PlistValue {
  return new OldStyleReader(source, warn).read()
}
