// Finds the faults in some markup with their places, and the references to entities. It keeps no content: reading is
// left to fast-xml-parser. It must still pass over every file, and before the parser does, because:
// - the parser takes most malformed XML silently (any closing tag closes any element), so no failure would call for it;
// - the parser's own validator refuses legal entity names, and gives no exact places;
// - the limits on a file's size with its entities written out must hold before anything is built.
import type { Place } from "../../module/errors.js"
import { STRAY_BRACKET } from "./parse.js"
import { referenceEnd } from "./entity-refs.js"
import { endOf, matchAt } from "./sticky.js"
import { formatCount, textLimits } from "../io/limits.js"
import { printable, quote } from "../io/source.js"

/** In place of a depth: the reference stands in an attribute value. */
export const IN_ATTRIBUTE = -1

/** What the check reports to. Offsets are indexes into the text that is checked. */
export interface MarkupListener {
  placeAt(offset: number): Place
  fail(offset: number, reason: string): never
  /** A fault that has an obvious repair. */
  flaw(offset: number, reason: string): void
  /** An element, attribute or other markup inside `depth` elements, counting its own. */
  node(offset: number, depth: number): void
  /** A reference `&name;`. `depth` is that of the element around it, or `IN_ATTRIBUTE`. */
  reference(offset: number, name: string, depth: number): void
}

const name = /[A-Za-z_:\xc0-\u167f\u3001-\ud7ff][\w:.\xb7-\u167f\u3001-\ud7ff-]*/y
const attribute = /[ \t\n]+([\w:.\xb7-\u167f\u3001-\ud7ff-]+)[ \t\n]*=[ \t\n]*(?:"([^"<]*)"|'([^'<]*)')/y
const looseAttribute = /[ \t\n]+([\w:.-]+)[ \t\n]*=[ \t\n]*(?:"([^"\n]*)"|'([^'\n]*)')(?=[ \t\n/>])/y
const tagEnd = /[ \t\n]*\/?>/y
const space = /[ \t\n]*/y
const cutOff = "It may be cut off."

const sections = [
  { opener: "<!--", closer: "-->", what: "comment" },
  { opener: "<![CDATA[", closer: "]]>", what: "CDATA section" },
  { opener: "<?", closer: "?>", what: "processing instruction" },
]

/** Checks XML content, and gives it back fit for `parseMarkup`. What is repaired on the way keeps its length. */
export function checkMarkup(text: string, listener: MarkupListener): string {
  return new MarkupCheck(text, listener).run()
}

interface OpenElement {
  readonly name: string
  readonly offset: number
}

class MarkupCheck {
  private readonly open: OpenElement[] = []
  /** For each attribute name, the offset of the last tag that had it. */
  private readonly lastTagWith = new Map<string, number>()
  /** A tag that starts after the last `>` is cut off. */
  private readonly lastTagEnd: number
  /** Kept from one stretch of text to the next, so that a file with few references is searched only once. */
  private nextAmpersand = -1
  /** The repaired text, up to the offset `repairedTo`. */
  private repaired = ""
  private repairedTo = 0

  constructor(
    private readonly text: string,
    private readonly listener: MarkupListener,
  ) {
    this.lastTagEnd = text.lastIndexOf(">")
  }

  run(): string {
    const { text } = this
    for (let at = 0; at < text.length;) {
      const bracket = text.indexOf("<", at)
      const textEnd = bracket < 0 ? text.length : bracket
      this.references(at, textEnd, this.open.length)
      at = bracket < 0 ? textEnd : this.markup(bracket)
    }
    if (this.open.length) this.failUnclosed(text.length, `The file ends before ${this.awaited()}. ${cutOff}`)
    return this.repaired + text.slice(this.repairedTo)
  }

  /** Lays `replacement` over the text at `from`. */
  private repair(from: number, replacement: string): void {
    this.repaired += this.text.slice(this.repairedTo, from) + replacement
    this.repairedTo = from + replacement.length
  }

  /** Reports the references from `from` to `to`. */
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
    for (const { opener, closer, what } of sections) {
      if (!text.startsWith(opener, at)) continue
      const end = text.indexOf(closer, at + opener.length)
      if (end < 0)
        this.listener.fail(at, `This ${what} has no "${closer}". Add it, unless the file is cut off.`)
      // The parser reads a processing instruction as a tag, and would lose its end after a lone quote.
      if (opener === "<?") this.repair(at + opener.length, " ".repeat(end - at - opener.length))
      return end + closer.length
    }
    if (text.startsWith("<!DOCTYPE", at))
      this.listener.fail(at, "A DOCTYPE belongs at the top of the main file, and only once.")
    if (at > this.lastTagEnd) this.listener.fail(at, `The file ends inside this tag. ${cutOff}`)
    this.listener.flaw(at, 'This "<" starts no tag. Write it as &lt;.')
    this.repair(at, STRAY_BRACKET)
    return at + 1
  }

  private openingTag(start: number, tagName: string): number {
    const { text, listener } = this
    const depth = this.open.length + 1
    listener.node(start, depth)
    let at = start + 1 + tagName.length
    for (let count = 1; !endOf(tagEnd, text, at); count++) {
      if (count > textLimits.attributes)
        listener.fail(
          start,
          `This tag has more than ${formatCount(textLimits.attributes)} attributes, the limit.`,
        )
      const [written, attributeName] =
        matchAt(attribute, text, at) ?? this.flawedAttribute(at, start, tagName)
      this.refuseRepeat(attributeName, at, start)
      listener.node(at, depth)
      this.references(at, at + written.length, IN_ATTRIBUTE)
      at += written.length
    }
    const end = endOf(tagEnd, text, at)
    const isEmpty = text[end - 2] === "/"
    if (!isEmpty) this.open.push({ name: tagName, offset: start })
    return end
  }

  private refuseRepeat(name: string, at: number, tagStart: number): void {
    if (this.lastTagWith.get(name) === tagStart)
      this.listener.fail(
        this.text.indexOf(name, at),
        `The attribute ${quote(name)} is given twice. Remove one.`,
      )
    this.lastTagWith.set(name, tagStart)
  }

  /** Reads an attribute whose only fault is a `<` in its value. Any other fault is an error. */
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
    this.open.pop()
    return end
  }

  /** The closing tag that should come next, as messages name it. */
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
