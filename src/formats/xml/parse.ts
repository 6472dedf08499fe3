// fast-xml-parser reads the elements, attributes and text. All that depends on how it behaves is in this file.
import { XMLParser } from "fast-xml-parser"

export interface ElementNode {
  readonly type: "element"
  readonly name: string
  /** Where its `<` stands in the markup. */
  readonly offset: number
  /** Each name is followed by its value. */
  readonly attributes: readonly string[]
  /** A raw element has one child: its content as text. */
  readonly children: Iterable<MarkupNode>
}

/** A part of some markup. References in its text and attribute values are as they were written. */
export type MarkupNode = ElementNode | { readonly type: "text" | "cdata"; readonly text: string }

/**
 * A node of the parser's tree. `<a b="1">x</a>` is `{a: [{"#text": "x"}], ":@": {"@b": "1"}}`, and a CDATA section is
 * `{"#cdata": [{"#text": "x"}]}`. Its offset is under the parser's symbol for metadata.
 */
interface ParsedNode {
  readonly [key: string | symbol]: unknown
}

const TEXT = "#text"
const CDATA = "#cdata"
const COMMENT = "#comment"
const ATTRIBUTES = ":@"
const ATTRIBUTE_PREFIX = "@"

/** The parser drops text outside any element, so the markup is put inside one. */
const WRAPPER_START = "<content>"
const WRAPPER_END = "</content>"

// The parser would take a stray `<` for a tag, and make a carriage return a line feed. Each passes through it as one
// of the code points that Unicode sets aside for a program's own use, so that no offset moves.
export const STRAY_BRACKET = "\ufdd0"
const RETURN = "\ufdd1"
const restored = (text: string) => text.replaceAll(STRAY_BRACKET, "<").replaceAll(RETURN, "\r")

// The parser refuses or changes names such as `constructor`, so those pass through it with a mark that no name has.
const RESERVED_NAMES = /* @__PURE__ */ new Set(["prototype", ...Object.getOwnPropertyNames(Object.prototype)])
const NAME_MARK = "!"
const marked = (name: string) => (RESERVED_NAMES.has(name) ? name + NAME_MARK : name)
const unmarked = (name: string) => (name.endsWith(NAME_MARK) ? name.slice(0, -1) : name)

/** Whether markup that `checkMarkup` has passed is all text, and needs no parser. */
export function isBareText(markup: string): boolean {
  return !markup.includes("<") && !markup.includes(STRAY_BRACKET)
}

/** Reads markup that `checkMarkup` has passed. The elements named in `raw` keep their content as markup. */
export function parseMarkup(markup: string, raw: readonly string[]): Iterable<MarkupNode> {
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: ATTRIBUTE_PREFIX,
    cdataPropName: CDATA,
    // A comment that was dropped would join the text around it, and `&<!---->lt;` would become a reference.
    commentPropName: COMMENT,
    ignorePiTags: true,
    stopNodes: raw.map(name => `..${name}`),
    transformTagName: marked,
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
    // No callback looks at the path of a node, so it need not be made into a string.
    jPath: false,
    maxNestedTags: Infinity,
  })
  const [wrapper] = parser.parse(
    WRAPPER_START + markup.replaceAll("\r", RETURN) + WRAPPER_END,
  ) as ParsedNode[]
  return nodesOf(wrapper.content as ParsedNode[])
}

function* nodesOf(parsed: readonly ParsedNode[]): Iterable<MarkupNode> {
  for (const node of parsed) {
    const [key] = Object.keys(node)
    if (key === TEXT) yield { type: "text", text: textOf(node) }
    else if (key === CDATA) yield { type: "cdata", text: textOf((node[CDATA] as ParsedNode[])[0]) }
    else if (key !== COMMENT) yield elementOf(node, key)
  }
}

function textOf(node: ParsedNode): string {
  return restored(node[TEXT] as string)
}

function elementOf(node: ParsedNode, key: string): ElementNode {
  const { startIndex } = node[XMLParser.getMetaDataSymbol() as symbol] as { startIndex: number }
  const written = (node[ATTRIBUTES] ?? {}) as Record<string, string>
  const attributes: string[] = []
  for (const name in written) attributes.push(name.slice(ATTRIBUTE_PREFIX.length), restored(written[name]))
  return {
    type: "element",
    name: unmarked(key),
    offset: startIndex - WRAPPER_START.length,
    attributes,
    children: nodesOf(node[key] as ParsedNode[]),
  }
}
