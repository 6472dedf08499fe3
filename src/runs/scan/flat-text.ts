import type { Text } from "@codemirror/state"

/** Below this length, cutting a `Text` costs more than it saves. */
const SHORT = 2048

/**
 * A part of a document as one flat string. `Text.sliceString` appends line by line, which leaves a rope that
 * is slower both to build and to index than the result of one `join`.
 */
export function flatText(doc: Text, from: number, to: number): string {
  return to - from < SHORT ? doc.sliceString(from, to) : doc.slice(from, to).toJSON().join("\n")
}
