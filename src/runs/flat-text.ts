import type { Text } from "@codemirror/state"

/**
 * A part of a document as one flat string. `Text.sliceString` appends line by line, which leaves a rope that
 * is slower both to build and to index than the result of one `join`.
 */
export function flatText(doc: Text, from: number, to: number): string {
  const lines: string[] = []
  const collect = (node: Text, start: number): void => {
    if (node.children) {
      for (const child of node.children) {
        if (start > to) break
        if (start + child.length >= from) collect(child, start)
        start += child.length + 1
      }
      return
    }
    for (const line of node.toJSON()) {
      const end = start + line.length
      if (start > to) break
      if (end >= from)
        lines.push(start >= from && end <= to ? line : line.slice(Math.max(0, from - start), to - start))
      start = end + 1
    }
  }
  collect(doc, 0)
  return lines.join("\n")
}
