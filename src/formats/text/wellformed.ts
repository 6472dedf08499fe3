// fast-xml-parser accepts most malformed XML silently, and its validator refuses legal entity names and gives
// no exact places. So this pass goes first, and only well-formed text reaches the parser.
import type { Place } from "../../module/errors.js"
import { matchAt } from "./doctype.js"
import { printable, quote } from "./source.js"

/** What the check reports to. Offsets are indexes into the text that is checked. */
export interface MarkupListener {
  placeAt(offset: number): Place
  fail(offset: number, reason: string): never
  /** A fault that has an obvious repair. */
  flaw(offset: number, reason: string): void
  /** An element or attribute inside `depth` elements, counting its own. */
  node(offset: number, depth: number): void
  /** A reference `&name;`. `depth` is that of the element around it, or -1 in an attribute value. */
  reference(offset: number, name: string, depth: number): void
}

const name = /[A-Za-z_:\xc0-\ufffd][\w:.\xb7-\ufffd-]*/y
const attribute = /[ \t\n]+([A-Za-z_:\xc0-\ufffd][\w:.\xb7-\ufffd-]*)[ \t\n]*=[ \t\n]*(?:"[^"<]*"|'[^'<]*')/y
const looseAttribute = /[ \t\n]+([A-Za-z_:][\w:.-]*)[ \t\n]*=[ \t\n]*(?:"[^"\n]*"|'[^'\n]*')(?=[ \t\n/>])/y
const tagEnd = /[ \t\n]*(\/?)>/y
const reference = /&(#?[\w:.\xb7-\ufffd-]+);/y
const cutOff = "It may be cut off."

/** A change that makes text safe for fast-xml-parser. It keeps the length, so offsets stay. */
type Patch = readonly [offset: number, text: string]

/** Stands for a stray `<` on its way through the parser. It is not a character of XML. */
export const strayBracket = "\uffff"

/** Checks a run of XML content and returns it, ready for fast-xml-parser. */
export function checkMarkup(text: string, listener: MarkupListener): string {
  return new MarkupCheck(text, listener).run()
}

class MarkupCheck {
  private readonly open: { name: string; offset: number }[] = []
  private readonly patches: Patch[] = []
  private readonly attributeNames = new Set<string>()
  private nextAmpersand = -1

  constructor(
    private readonly text: string,
    private readonly listener: MarkupListener,
  ) {}

  run(): string {
    const { text } = this
    for (let at = 0; at < text.length;) {
      const bracket = text.indexOf("<", at)
      this.references(at, bracket < 0 ? text.length : bracket, this.open.length)
      at = bracket < 0 ? text.length : this.markup(bracket)
    }
    if (this.open.length) this.failUnclosed(text.length, `The file ends before ${this.awaited()}. ${cutOff}`)

    let result = ""
    let copied = 0
    for (const [offset, patch] of this.patches) {
      result += text.slice(copied, offset) + patch
      copied = offset + patch.length
    }
    return result + text.slice(copied)
  }

  private references(from: number, to: number, depth: number): void {
    for (let at = from; ; at = this.nextAmpersand + 1) {
      if (this.nextAmpersand < at) {
        const next = this.text.indexOf("&", at)
        this.nextAmpersand = next < 0 ? this.text.length : next
      }
      if (this.nextAmpersand >= to) return
      const match = matchAt(reference, this.text, this.nextAmpersand)
      if (match) this.listener.reference(this.nextAmpersand, match[1], depth)
      else this.listener.flaw(this.nextAmpersand, 'This "&" starts no entity. Write it as &amp;.')
    }
  }

  /** Checks the markup that starts at `at`, and returns its end. */
  private markup(at: number): number {
    const { text } = this
    if (text[at + 1] === "/") return this.closingTag(at)
    const tagName = matchAt(name, text, at + 1)?.[0]
    if (tagName) return this.openingTag(at, tagName)
    if (text.startsWith("<!--", at)) return this.skip(at, "<!--", "-->", "comment")
    if (text.startsWith("<![CDATA[", at)) return this.skip(at, "<![CDATA[", "]]>", "CDATA section")
    if (text[at + 1] === "?") {
      const end = this.skip(at, "<?", "?>", "processing instruction")
      this.listener.node(at, 0)
      this.patches.push([at + 2, "x".padEnd(end - at - 4).slice(0, end - at - 4)])
      return end
    }
    if (text.startsWith("<!DOCTYPE", at))
      this.listener.fail(at, "A DOCTYPE belongs at the top of the main file, and only once.")
    if (!text.includes(">", at)) this.listener.fail(at, `The file ends inside this tag. ${cutOff}`)
    this.listener.flaw(at, 'This "<" starts no tag. Write it as &lt;.')
    this.listener.node(at, 0)
    this.patches.push([at, strayBracket])
    return at + 1
  }

  private skip(at: number, opener: string, closer: string, what: string): number {
    const end = this.text.indexOf(closer, at + opener.length)
    if (end < 0)
      this.listener.fail(at, `This ${what} has no "${closer}". Add it, unless the file is cut off.`)
    return end + closer.length
  }

  private openingTag(start: number, tagName: string): number {
    const { text, listener, attributeNames } = this
    const depth = this.open.length + 1
    listener.node(start, depth)
    if (attributeNames.size) attributeNames.clear()
    for (let at = start + 1 + tagName.length; ;) {
      const end = matchAt(tagEnd, text, at)
      if (end) {
        if (!end[1]) this.open.push({ name: tagName, offset: start })
        return at + end[0].length
      }
      const match = matchAt(attribute, text, at) ?? this.flawedAttribute(at, start, tagName)
      if (attributeNames.has(match[1]))
        listener.fail(
          text.indexOf(match[1], at),
          `The attribute ${quote(match[1])} is given twice. Remove one.`,
        )
      attributeNames.add(match[1])
      listener.node(at, depth)
      this.references(at, (at += match[0].length), -1)
    }
  }

  private flawedAttribute(at: number, tagStart: number, tagName: string): RegExpExecArray {
    const { text } = this
    const loose = matchAt(looseAttribute, text, at)
    if (loose) {
      this.listener.flaw(text.indexOf("<", at), 'An attribute value cannot hold "<". Write it as &lt;.')
      return loose
    }
    const tag = `<${printable(tagName)}>`
    if (!text.includes(">", at)) this.listener.fail(tagStart, `The file ends inside this ${tag}. ${cutOff}`)
    const fault = at + matchAt(/[ \t\n]*/y, text, at)![0].length
    const attributeName = matchAt(name, text, fault)?.[0]
    if (!attributeName) this.listener.fail(fault, `Expected an attribute, or ">" to end ${tag}.`)
    if (fault === at)
      this.listener.fail(fault, `Expected a space here. A quote may be missing before it in ${tag}.`)
    return this.listener.fail(
      fault,
      `The attribute ${quote(attributeName)} is malformed. Write name="value", with both quotes and &lt; for "<".`,
    )
  }

  private closingTag(at: number): number {
    const tagName = matchAt(name, this.text, at + 2)?.[0] ?? ""
    const end = matchAt(tagEnd, this.text, at + 2 + tagName.length)
    if (!end || end[1] || !tagName) {
      const advice = this.text.includes(">", at) ? "Write </name>." : cutOff
      this.listener.fail(at, `This closing tag is incomplete. ${advice}`)
    }
    const tag = `</${printable(tagName)}>`
    if (!this.open.length) this.listener.fail(at, `${tag} closes nothing. Remove it, or add its opening tag.`)
    if (this.open.at(-1)!.name !== tagName) this.failUnclosed(at, `Expected ${this.awaited()}, not ${tag}.`)
    this.open.pop()
    return at + 2 + tagName.length + end[0].length
  }

  private awaited(): string {
    const { name, offset } = this.open.at(-1)!
    return `</${printable(name)}> for the tag in line ${this.listener.placeAt(offset).line}`
  }

  /** The innermost element was not closed by `at`. A closing tag that lost a character is the better place. */
  private failUnclosed(at: number, reason: string): never {
    const { name, offset } = this.open.at(-1)!
    const inside = this.text.slice(offset, at)
    const closer = `/${name}>`
    for (let found = inside.indexOf(closer); found >= 0; found = inside.indexOf(closer, found + 1))
      if (inside[found - 1] !== "<")
        this.listener.fail(offset + found, `This closing tag lacks its "<". Write </${printable(name)}>.`)
    return this.listener.fail(at, reason)
  }
}
