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
  /** An element, attribute or other markup inside `depth` elements, counting its own. */
  node(offset: number, depth: number): void
  /** A reference `&name;`. `depth` is that of the element around it, or -1 in an attribute value. */
  reference(offset: number, name: string, depth: number): void
}

const name = /[A-Za-z_:\xc0-\u167f\u3001-\ud7ff][\w:.\xb7-\u167f\u3001-\ud7ff-]*/y
const attribute = /[ \t\n]+([\w:.\xb7-\u167f\u3001-\ud7ff-]+)[ \t\n]*=[ \t\n]*(?:"[^"<]*"|'[^'<]*')/y
const looseAttribute = /[ \t\n]+([\w:.-]+)[ \t\n]*=[ \t\n]*(?:"[^"\n]*"|'[^'\n]*')(?=[ \t\n/>])/y
const tagEnd = /[ \t\n]*\/?>/y
const space = /[ \t\n]*/y
const reference = /&#?[\w:.\xb7-\ufffd-]+;/y
const maxTextRun = 1 << 16
const cutOff = "It may be cut off."

/** Where a match at `offset` ends, or 0. Unlike `exec`, this allocates nothing. */
function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset
  return pattern.test(text) ? pattern.lastIndex : 0
}

/** Well-formed content, and what the parser cannot tell about it. */
export interface CheckedMarkup {
  /** It has no processing instructions, and its raw elements are empty. */
  readonly text: string
  /** Where each of its elements starts in the original, in document order. */
  readonly offsets: readonly number[]
  /** The content of raw elements, by their offsets. */
  readonly rawContent: ReadonlyMap<number, string>
}

/** Checks a run of XML content. The elements named in `raw` keep their content as markup. */
export function checkMarkup(text: string, raw: readonly string[], listener: MarkupListener): CheckedMarkup {
  return new MarkupCheck(text, raw, listener).run()
}

interface OpenElement {
  readonly name: string
  readonly offset: number
  readonly contentFrom: number
}

class MarkupCheck {
  private readonly open: OpenElement[] = []
  private readonly attributeNames = new Set<string>()
  private readonly lastTagEnd: number
  private nextAmpersand = -1
  /** The outermost raw element that is open. */
  private openRaw: OpenElement | undefined

  private readonly pieces: string[] = []
  private copied = 0
  private readonly offsets: number[] = []
  private readonly rawContent = new Map<number, string>()

  constructor(
    private readonly text: string,
    private readonly raw: readonly string[],
    private readonly listener: MarkupListener,
  ) {
    this.lastTagEnd = text.lastIndexOf(">")
  }

  run(): CheckedMarkup {
    const { text, pieces, offsets, rawContent } = this
    for (let at = 0; at < text.length;) {
      const bracket = text.indexOf("<", at)
      const textEnd = bracket < 0 ? text.length : bracket
      this.references(at, textEnd, this.open.length)
      this.divideText(at, textEnd)
      at = bracket < 0 ? textEnd : this.markup(bracket)
    }
    if (this.open.length) this.failUnclosed(text.length, `The file ends before ${this.awaited()}. ${cutOff}`)
    return { text: pieces.join("") + text.slice(this.copied), offsets, rawContent }
  }

  /** Changes what the parser gets. */
  private replace(from: number, to: number, replacement: string): void {
    if (this.openRaw) return
    this.pieces.push(this.text.slice(this.copied, from), replacement)
    this.copied = to
  }

  /** The parser gathers text by the character, at 32 bytes each until the next markup. So long text gets some. */
  private divideText(from: number, to: number): void {
    for (let cut = from + maxTextRun; cut < to; cut += maxTextRun) {
      const ampersand = this.text.lastIndexOf("&", cut - 1)
      if (ampersand >= from) cut = Math.max(cut, endOf(reference, this.text, ampersand))
      this.replace(cut, cut, "<![CDATA[]]>")
    }
  }

  private references(from: number, to: number, depth: number): void {
    for (let at = from; ; at = this.nextAmpersand + 1) {
      if (this.nextAmpersand < at) {
        const next = this.text.indexOf("&", at)
        this.nextAmpersand = next < 0 ? this.text.length : next
      }
      if (this.nextAmpersand >= to) return
      const start = this.nextAmpersand
      const end = endOf(reference, this.text, start)
      if (end) this.listener.reference(start, this.text.slice(start + 1, end - 1), depth)
      else this.listener.flaw(start, 'This "&" starts no entity. Write it as &amp;.')
    }
  }

  /** Checks the markup that starts at `at`, and returns its end. */
  private markup(at: number): number {
    const { text } = this
    if (text[at + 1] === "/") return this.closingTag(at)
    const nameEnd = endOf(name, text, at + 1)
    if (nameEnd) return this.openingTag(at, text.slice(at + 1, nameEnd))
    this.listener.node(at, 0)
    if (text.startsWith("<!--", at)) return this.skip(at, "<!--", "-->", "comment")
    if (text.startsWith("<![CDATA[", at)) return this.skip(at, "<![CDATA[", "]]>", "CDATA section")
    if (text[at + 1] === "?") {
      const end = this.skip(at, "<?", "?>", "processing instruction")
      this.replace(at, end, "<!---->")
      return end
    }
    if (text.startsWith("<!DOCTYPE", at))
      this.listener.fail(at, "A DOCTYPE belongs at the top of the main file, and only once.")
    if (at > this.lastTagEnd) this.listener.fail(at, `The file ends inside this tag. ${cutOff}`)
    this.listener.flaw(at, 'This "<" starts no tag. Write it as &lt;.')
    this.replace(at, at + 1, "&lt;")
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
    if (!this.openRaw) this.offsets.push(start)
    if (attributeNames.size) attributeNames.clear()
    for (let at = start + 1 + tagName.length; ;) {
      const end = endOf(tagEnd, text, at)
      if (end) {
        if (text[end - 2] !== "/") this.open.push({ name: tagName, offset: start, contentFrom: end })
        if (this.open.length === depth && this.raw.includes(tagName)) this.openRaw ??= this.open.at(-1)
        return end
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
    if (at > this.lastTagEnd) this.listener.fail(tagStart, `The file ends inside this ${tag}. ${cutOff}`)
    const fault = endOf(space, text, at)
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
    const { text } = this
    const nameEnd = endOf(name, text, at + 2)
    const end = nameEnd && endOf(space, text, nameEnd) + 1
    if (text[end - 1] !== ">") {
      const advice = at > this.lastTagEnd ? cutOff : "Write </name>."
      this.listener.fail(at, `This closing tag is incomplete. ${advice}`)
    }
    const tagName = text.slice(at + 2, nameEnd)
    const element = this.open.at(-1)
    if (element?.name !== tagName) {
      const tag = `</${printable(tagName)}>`
      if (element) this.failUnclosed(at, `Expected ${this.awaited()}, not ${tag}.`)
      this.listener.fail(at, `${tag} closes nothing. Remove it, or add its opening tag.`)
    }
    if (this.open.pop() === this.openRaw) {
      this.openRaw = undefined
      this.rawContent.set(element.offset, text.slice(element.contentFrom, at))
      this.replace(element.contentFrom, at, "")
    }
    return end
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
