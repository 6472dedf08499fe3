import { XMLParser } from "fast-xml-parser"
import type { CheckedMarkup } from "./wellformed.js"

/** A node as fast-xml-parser gives it when it preserves order. */
type ParsedNode = Record<string, unknown>

/** What becomes of the nodes of some markup. Entities are not decoded yet. */
export interface NodeBuilder<Content> {
  start(): Content
  text(parent: Content, text: string): void
  /** Text that holds no references: a CDATA section. */
  literal(parent: Content, text: string): void
  raw(parent: Content, markup: string): void
  attribute(value: string): string
  element(
    parent: Content,
    name: string,
    attributes: Map<string, string>,
    content: Content,
    offset: number,
  ): void
}

// The parser refuses names such as `constructor`, so those pass through it with a mark that no name has.
const mark = "!"
const markReserved = (name: string) => (name in Object.prototype || name === "prototype" ? name + mark : name)

/** Parses XML content that has been checked. */
export function parseMarkup<Content>(markup: CheckedMarkup, builder: NodeBuilder<Content>): Content {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: mark,
    transformTagName: markReserved,
    cdataPropName: "#cdata",
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
    jPath: false,
    maxNestedTags: Infinity,
  })
  let elementCount = 0

  function build(nodes: ParsedNode[]): Content {
    const parent = builder.start()
    for (const node of nodes) {
      const text = node["#text"] as string | undefined
      const cdata = node["#cdata"] as ParsedNode[] | undefined
      if (text !== undefined) builder.text(parent, text)
      else if (cdata) builder.literal(parent, cdata[0]["#text"] as string)
      else addElement(parent, node)
    }
    return parent
  }

  function addElement(parent: Content, node: ParsedNode): void {
    const key = Object.keys(node).find(key => key !== ":@")!
    const offset = markup.offsets[elementCount++]
    const attributes = new Map<string, string>()
    const given = node[":@"] as Record<string, string> | undefined
    for (const name in given) attributes.set(name.slice(mark.length), builder.attribute(given[name]))
    const content = build(node[key] as ParsedNode[])
    const raw = markup.rawContent.get(offset)
    if (raw !== undefined) builder.raw(content, raw)
    builder.element(
      parent,
      key.endsWith(mark) ? key.slice(0, -mark.length) : key,
      attributes,
      content,
      offset,
    )
  }

  const [root] = parser.parse(`<content>${markup.text}</content>`) as ParsedNode[]
  return build(root.content as ParsedNode[])
}
