// All that depends on how fast-xml-parser behaves.
import { XMLParser } from "fast-xml-parser"

/** Is told of the parts of some markup in their order. `depth` counts the elements around a part. */
interface MarkupHandler {
  element(depth: number, name: string): void
  text(depth: number, text: string): void
  /** Text that holds no references. */
  literal(depth: number, text: string): void
}

/** The parser hands over text and CDATA sections alike, so a section starts with what no text can hold. */
const literalMark = "<"

/** Markup for text that holds no references. Even when empty, it keeps the text on its two sides apart. */
export function literalSection(text: string): string {
  return `<![CDATA[${literalMark}${text}]]>`
}

/** The parser gathers text by the character, at 32 bytes each, but takes a CDATA section whole. */
export const maxBareText = 1000

/**
 * Markup for text that is longer than that, or has a carriage return, which the parser makes a line feed.
 * Where the text would end the section, it has `]]<` on its way through.
 */
export function textSection(text: string): string {
  return `<![CDATA[${text.replaceAll("]]>", "]]<").replaceAll("\r", "&#13;")}]]>`
}

// The parser refuses or changes names such as `constructor`, so those pass through it with a mark that no name has.
const reserved = /* @__PURE__ */ new Set(["prototype", ...Object.getOwnPropertyNames(Object.prototype)])
const nameMark = "!"
const marked = (name: string) => (reserved.has(name) ? name + nameMark : name)
const unmarked = (name: string) => (name.endsWith(nameMark) ? name.slice(0, -1) : name)

/** With `jPath: false` the parser's callbacks get this, and not a string. */
interface Path {
  getDepth(): number
}

/** Parses XML content that `checkMarkup` has passed. */
export function parseMarkup(markup: string, handler: MarkupHandler): void {
  // The parser drops text outside any element, so there is one around it all.
  const depthOf = (path: unknown) => (path as Path).getDepth() - 1
  const parser = new XMLParser({
    preserveOrder: true,
    // The check has had to read them already, and they would be a third of the parser's work.
    ignoreAttributes: true,
    transformTagName: marked,
    trimValues: false,
    processEntities: false,
    jPath: false,
    maxNestedTags: Infinity,
    // Both callbacks keep their node out of the parser's own tree, which would cost half as much again.
    updateTag(name, path) {
      const depth = depthOf(path)
      if (depth > 0) handler.element(depth - 1, unmarked(name))
      return false
    },
    tagValueProcessor(_name, text, path) {
      if (text[0] === literalMark) handler.literal(depthOf(path), text.slice(1))
      else handler.text(depthOf(path), text.includes("<") ? text.replaceAll("]]<", "]]>") : text)
      return ""
    },
  })
  parser.parse(`<content>${markup}</content>`)
}
