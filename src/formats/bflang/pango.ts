import { webAddress } from "../../util/web-address.js"
import { characterFor, replaceReferences } from "../xml/entity-refs.js"

/** An element of a reference text. Its tag and attributes come from the lists below, never from the text. */
export interface MarkupElement {
  readonly tag: string
  readonly children: MarkupNode[]
  /** An http or https address. */
  readonly href?: string
  /** A colour name or a hexadecimal colour. */
  readonly color?: string
}

export type MarkupNode = MarkupElement | string

const MAX_MARKUP_LENGTH = 50_000
/** Tags nested deeper than this show their text only. */
const MAX_MARKUP_DEPTH = 32

// Pango's own tags, and the HTML ones that language files use by mistake.
const allowedTag = /^(?:[abisu]|tt|big|small|sub|sup|span|em|strong|code|li|h[1-6])$/
// No part can run past a `<`, so a failed match costs no more than the text up to the next try.
const tagPattern = /<(\/?)(\w+)(\s[^<>]*|\/)?>/g

function decode(text: string): string {
  return replaceReferences(text, name => characterFor(name.toLowerCase()))
}

function element(tag: string, attributes: string): MarkupElement {
  const attribute = (names: string) =>
    decode(RegExp(`\\s(?:${names})\\s*=\\s*(["'])(.*?)\\1`).exec(attributes)?.[2] ?? "")
  const href = tag === "a" ? webAddress(attribute("href")) : undefined
  const color =
    tag === "span" ? /^(?:[a-z]+|#[\da-f]+)$/i.exec(attribute("color|foreground|fgcolor"))?.[0] : undefined
  return { tag: tag === "a" && !href ? "span" : tag[0] === "h" ? "b" : tag, href, color, children: [] }
}

/** Reads Pango markup. Any text is accepted: what is not an allowed tag, such as `<stdio.h>`, stays text. */
export function parseMarkup(source: string): MarkupNode[] {
  const markup = source.slice(0, MAX_MARKUP_LENGTH)
  const open = [{ name: "", children: [] as MarkupNode[] }]
  let pos = 0
  const addText = (to: number) => to > pos && open.at(-1)!.children.push(decode(markup.slice(pos, to)))
  for (const { 0: whole, 1: slash, 2: name, 3: attributes = "", index } of markup.matchAll(tagPattern)) {
    if (!allowedTag.test(name)) continue
    addText(index)
    pos = index + whole.length
    if (slash) {
      const depth = open.findLastIndex(parent => parent.name === name)
      if (depth > 0) open.length = depth
    } else if (open.length <= MAX_MARKUP_DEPTH && !attributes.endsWith("/")) {
      const child = element(name, attributes)
      open.at(-1)!.children.push(child)
      open.push({ name, children: child.children })
    }
  }
  addText(markup.length)
  return open[0].children
}

/** Builds the DOM for a node. Styles are set as properties, which a content security policy permits. */
function renderNode(node: MarkupNode): HTMLElement | string {
  if (typeof node === "string") return node
  const dom = document.createElement(node.tag)
  if (node.href) Object.assign(dom, { href: node.href, target: "_blank", rel: "noopener noreferrer" })
  if (node.color) dom.style.setProperty("--cm-referenceColor", node.color)
  for (const child of node.children) dom.append(renderNode(child))
  return dom
}

/** The DOM for a text in Pango markup. It serves as the `renderReference` of a module in code. */
export function renderPango(markup: string): (HTMLElement | string)[] {
  return parseMarkup(markup).map(renderNode)
}
