import { XMLParser } from "fast-xml-parser"

/** A node as fast-xml-parser gives it when it preserves order. */
type ParsedNode = Record<string | symbol, unknown>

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
const wrapper = "content"

/** Parses well-formed XML content. Elements named in `raw` keep their content as markup. */
export function parseMarkup<Content>(
  markup: string,
  raw: readonly string[],
  builder: NodeBuilder<Content>,
): Content {
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: mark,
    transformTagName: markReserved,
    cdataPropName: "#cdata",
    ignorePiTags: true,
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
    jPath: false,
    maxNestedTags: Infinity,
    stopNodes: raw.map(name => `*.${name}`),
  })
  const metadata = XMLParser.getMetaDataSymbol() as symbol
  const textIn = (nodes: ParsedNode[]) => (nodes[0]?.["#text"] as string | undefined) ?? ""

  function build(nodes: ParsedNode[]): Content {
    const parent = builder.start()
    for (const node of nodes) {
      const key = Object.keys(node)[0]
      if (key === "#text") builder.text(parent, node[key] as string)
      else if (key === "#cdata") builder.literal(parent, textIn(node[key] as ParsedNode[]))
      else addElement(parent, node, key)
    }
    return parent
  }

  function addElement(parent: Content, node: ParsedNode, key: string): void {
    const attributes = new Map<string, string>()
    const given = node[":@"] as Record<string, string> | undefined
    for (const name in given) attributes.set(name.slice(mark.length), builder.attribute(given[name]))
    const children = node[key] as ParsedNode[]
    const isRaw = raw.includes(key)
    const content = isRaw ? builder.start() : build(children)
    if (isRaw) builder.raw(content, textIn(children))
    const { startIndex } = node[metadata] as { startIndex: number }
    const name = key.endsWith(mark) ? key.slice(0, -mark.length) : key
    builder.element(parent, name, attributes, content, startIndex - wrapper.length - 2)
  }

  const [root] = parser.parse(`<${wrapper}>${markup}</${wrapper}>`) as ParsedNode[]
  return build(root[wrapper] as ParsedNode[])
}
