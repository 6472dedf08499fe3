// fast-xml-parser accepts most malformed XML silently, and its validator refuses legal entity names and gives
// no exact places. So this pass goes first, and only well-formed text reaches the parser.
import type { Place } from "../../module/errors.js"
import { literalSection, maxBareText, textSection } from "./parse.js"
import { referenceEnd } from "./entity-refs.js"
import { endOf, matchAt } from "./sticky.js"
import { printable, quote } from "../io/source.js"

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
const attribute = /[ \t\n]+([\w:.\xb7-\u167f\u3001-\ud7ff-]+)[ \t\n]*=[ \t\n]*(?:"([^"<]*)"|'([^'<]*)')/y
const looseAttribute = /[ \t\n]+([\w:.-]+)[ \t\n]*=[ \t\n]*(?:"([^"\n]*)"|'([^'\n]*)')(?=[ \t\n/>])/y
const tagEnd = /[ \t\n]*\/?>/y
const space = /[ \t\n]*/y
const cutOff = "It may be cut off."

const sections = [
  { opener: "<!--", closer: "-->", what: "comment", isText: false },
  { opener: "<![CDATA[", closer: "]]>", what: "CDATA section", isText: true },
  { opener: "<?", closer: "?>", what: "processing instruction", isText: false },
]

/** Well-formed content, and what the parser cannot tell about it. */
export interface CheckedMarkup {
  /** It has no comments or processing instructions, and its raw elements are empty. */
  readonly text: string
  /** Where each of its elements starts in the original, in document order. */
  readonly offsets: readonly number[]
  /** The attributes of each. A name is followed by its value, as it is written. */
  readonly attributes: readonly string[][]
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
  /** One copy of each attribute name, and the offset of the last tag that had it. */
  private readonly attributeNames = new Map<string, { readonly name: string; tag: number }>()
  private readonly lastTagEnd: number
  private readonly hasReturns: boolean
  private nextAmpersand = -1
  /** The outermost raw element that is open. */
  private openRaw: OpenElement | undefined

  private readonly pieces: string[] = []
  private copied = 0
  private readonly offsets: number[] = []
  private readonly attributes: string[][] = []
  private readonly rawContent = new Map<number, string>()

  constructor(
    private readonly text: string,
    private readonly raw: readonly string[],
    private readonly listener: MarkupListener,
  ) {
    this.lastTagEnd = text.lastIndexOf(">")
    this.hasReturns = text.includes("\r")
  }

  run(): CheckedMarkup {
    const { text, pieces, offsets, attributes, rawContent } = this
    for (let at = 0; at < text.length;) {
      const bracket = text.indexOf("<", at)
      const textEnd = bracket < 0 ? text.length : bracket
      this.references(at, textEnd, this.open.length)
      if (textEnd - at > maxBareText || this.hasReturns)
        this.replace(at, textEnd, textSection(text.slice(at, textEnd)))
      at = bracket < 0 ? textEnd : this.markup(bracket)
    }
    if (this.open.length) this.failUnclosed(text.length, `The file ends before ${this.awaited()}. ${cutOff}`)
    return { text: pieces.join("") + text.slice(this.copied), offsets, attributes, rawContent }
  }

  /** Changes what the parser gets. */
  private replace(from: number, to: number, replacement: string): void {
    if (this.openRaw) return
    this.pieces.push(this.text.slice(this.copied, from), replacement)
    this.copied = to
  }

  private references(from: number, to: number, depth: number): void {
    for (let at = from; ; at = this.nextAmpersand + 1) {
      if (this.nextAmpersand < at) {
        const next = this.text.indexOf("&", at)
        this.nextAmpersand = next < 0 ? this.text.length : next
      }
      if (this.nextAmpersand >= to) return
      const start = this.nextAmpersand
      const end = referenceEnd(this.text, start)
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
    for (const { opener, closer, what, isText } of sections) {
      if (!text.startsWith(opener, at)) continue
      const end = text.indexOf(closer, at + opener.length)
      if (end < 0)
        this.listener.fail(at, `This ${what} has no "${closer}". Add it, unless the file is cut off.`)
      this.replace(at, end + closer.length, literalSection(isText ? text.slice(at + opener.length, end) : ""))
      return end + closer.length
    }
    if (text.startsWith("<!DOCTYPE", at))
      this.listener.fail(at, "A DOCTYPE belongs at the top of the main file, and only once.")
    if (at > this.lastTagEnd) this.listener.fail(at, `The file ends inside this tag. ${cutOff}`)
    this.listener.flaw(at, 'This "<" starts no tag. Write it as &lt;.')
    this.replace(at, at + 1, literalSection("<"))
    return at + 1
  }

  private openingTag(start: number, tagName: string): number {
    const { text, listener } = this
    const depth = this.open.length + 1
    listener.node(start, depth)
    const attributes: string[] = []
    let at = start + 1 + tagName.length
    let end: number
    while (!(end = endOf(tagEnd, text, at))) {
      const match = matchAt(attribute, text, at) ?? this.flawedAttribute(at, start, tagName)
      attributes.push(this.attributeName(match[1], at, start), match[2] ?? match[3])
      listener.node(at, depth)
      this.references(at, (at += match[0].length), -1)
    }
    if (!this.openRaw) {
      this.offsets.push(start)
      // A copy has no room to spare.
      this.attributes.push(attributes.slice())
    }
    const isEmpty = text[end - 2] === "/"
    // The parser needs only the name, and is slow on the white space in a tag.
    if (end - start > maxBareText) this.replace(start, end, `<${tagName}${isEmpty ? "/" : ""}>`)
    if (!isEmpty) {
      const element = { name: tagName, offset: start, contentFrom: end }
      this.open.push(element)
      if (this.raw.includes(tagName)) this.openRaw ??= element
    }
    return end
  }

  private attributeName(name: string, at: number, tag: number): string {
    let known = this.attributeNames.get(name)
    if (!known) this.attributeNames.set(name, (known = { name, tag: -1 }))
    if (known.tag === tag)
      this.listener.fail(
        this.text.indexOf(name, at),
        `The attribute ${quote(name)} is given twice. Remove one.`,
      )
    known.tag = tag
    return known.name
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
