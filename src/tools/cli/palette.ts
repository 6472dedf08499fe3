import { tagHighlighter, tags } from "@lezer/highlight"
import { type RunKind, tagsOf } from "../../module/kinds.js"
import { Style } from "./terminal.js"

// Only the terminal's own named colours are used, so the text reads on a light and on a dark ground.
const highlighter = tagHighlighter([
  { tag: tags.comment, class: Style.grey },
  { tag: tags.keyword, class: Style.magenta },
  { tag: [tags.string, tags.inserted, tags.monospace], class: Style.green },
  { tag: [tags.literal, tags.atom, tags.null, tags.attributeName], class: Style.yellow },
  { tag: [tags.regexp, tags.escape, tags.deleted], class: Style.red },
  { tag: [tags.typeName, tags.className, tags.namespace, tags.labelName], class: Style.cyan },
  { tag: [tags.meta, tags.macroName, tags.special(tags.variableName), tags.changed], class: Style.cyan },
  { tag: [tags.tagName, tags.propertyName, tags.standard(tags.variableName), tags.list], class: Style.blue },
  { tag: [tags.function(tags.variableName), tags.definition(tags.variableName)], class: Style.blue },
  { tag: tags.heading, class: `${Style.bold} ${Style.blue}` },
  { tag: [tags.link, tags.url], class: Style.underline },
  { tag: tags.strong, class: Style.bold },
  { tag: [tags.emphasis, tags.quote], class: Style.italic },
  { tag: tags.strikethrough, class: Style.struck },
  { tag: tags.invalid, class: `${Style.underline} ${Style.red}` },
])

const styles = new WeakMap<RunKind, string | undefined>()

/** How a terminal shows a kind: in the language's own colour, or else by its tags. */
export function styleOf(kind: RunKind): string | undefined {
  if (!styles.has(kind)) {
    const rgb = /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})/i.exec(kind.color ?? "")?.slice(1)
    const own = rgb && `38;2;${rgb.map(part => parseInt(part, 16)).join(";")}`
    styles.set(kind, own ?? highlighter.style(tagsOf(kind))?.replaceAll(" ", ";"))
  }
  return styles.get(kind)
}
