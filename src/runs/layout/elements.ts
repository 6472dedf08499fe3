// The elements of markup: blocks whose opening mark says `tag`, and which so have the form `<name …>…</name>`.
import type { Text } from "@codemirror/state"
import { openBlocksAt } from "../blocks/blocks.js"
import { hasOptionalEnd } from "../blocks/optional-ends.js"
import { isTag, type Opened } from "../blocks/stack.js"
import type { DocumentRuns } from "../document-runs.js"

/** Longer names are cut. */
const MAX_NAME = 200

/** Where the name in a start tag ends, and its attributes begin. */
export function nameEnd(doc: Text, { from }: Opened): number {
  return from + 1 + doc.sliceString(from + 1, from + MAX_NAME).search(/[\s<>/]|$/)
}

/** Where the attributes begin, if a start tag that has some lies at `from`. */
export function attributesStart(runs: DocumentRuns, from: number): number | undefined {
  const element = openBlocksAt(runs, from + 1).find(block => block.from === from && isTag(block))
  const end = element && nameEnd(runs.doc, element)
  return end && /\s/.test(runs.doc.sliceString(end, end + 1)) ? end : undefined
}

export function endTagOf(doc: Text, element: Opened): string {
  return `</${doc.sliceString(element.from + 1, nameEnd(doc, element))}>`
}

/** Whether `pos` lies between an element's tags, and not among the attributes of the first. */
export function isInContent(doc: Text, { to }: Opened, pos: number): boolean {
  return pos >= to && doc.sliceString(to - 1, to) === ">"
}

/** The innermost block at `pos`, if that is an element and `pos` lies in its content. */
export function elementAround(runs: DocumentRuns, pos: number): Opened | undefined {
  const block = openBlocksAt(runs, pos).findLast(({ info }) => info.role === "open")
  return block && isTag(block) && isInContent(runs.doc, block, pos) ? block : undefined
}

/** Whether an element has no end tag, or has taken that of one around it with the same name. */
export function lacksEndTag(runs: DocumentRuns, element: Opened): boolean {
  return openBlocksAt(runs, element.to).some(
    block =>
      block.info.key === element.info.key &&
      block.value === element.value &&
      !block.closer &&
      (block.from === element.from || !hasOptionalEnd(block)),
  )
}
