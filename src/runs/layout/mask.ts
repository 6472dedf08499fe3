// Hides all that has no bearing on layout, so that a `{` in a string or a property named `else` misleads no rule.
import { tags } from "@lezer/highlight"
import { kindIs, type RunKind } from "../../module/kinds.js"
import type { Layout } from "../../module/layout.js"
import { memoized } from "../../util/cache.js"
import type { DocumentRuns } from "../document-runs.js"
import { eachNearbyRun, nearbyKind } from "./nearby-runs.js"
import type { KindInfo } from "../store/vocabulary.js"

/** What a kind of run is to layout. */
type Category = "comment" | "string" | "escape" | "value" | "prose" | "keyword" | "name" | "other"

export const categoryOf = /* @__PURE__ */ memoized((kind: RunKind): Category => {
  if (kindIs(kind, tags.comment)) return "comment"
  if (kindIs(kind, tags.string) || kindIs(kind, tags.regexp)) return "string"
  if (kindIs(kind, tags.escape)) return "escape"
  if (kindIs(kind, tags.literal) || kindIs(kind, tags.atom)) return "value"
  if (kindIs(kind, tags.content) || kindIs(kind, tags.angleBracket)) return "prose"
  if (kindIs(kind, tags.keyword)) return "keyword"
  return kindIs(kind, tags.name) ? "name" : "other"
})

/**
 * The labels that start with a sign, as `\item` does. No plain name can be taken for one, so they need be no keywords.
 */
const commandsOf = /* @__PURE__ */ memoized(
  ({ labels = [] }: Layout) =>
    new Set(labels.flatMap(rule => rule.before ?? []).filter(phrase => /^\W/.test(phrase))),
)

function maskRun({ kind, module: { layout } }: KindInfo, text: string): string {
  const category = categoryOf(kind)
  if (category === "comment" || layout?.ignores?.some(rule => rule.text.includes(text.trim())))
    return " ".repeat(text.length)
  if (category === "string") return '"'.repeat(text.length)
  // A language without a layout may list words that it does not colour as keywords.
  if (!layout || category === "keyword") return text
  if (category === "value") return text.replace(/\S/g, '"')
  if (category === "prose") return text.replace(/\S/g, "_")
  if (commandsOf(layout).has(text)) return text
  // A sigil stays, so that `@_` can stand for an annotation.
  const words = category === "name" ? /[\p{L}\p{N}_]\S*/gu : /[\p{L}\p{N}_]+/gu
  return text.replace(words, word => "_".repeat(word.length))
}

/** A stretch of text, as long as it was: `go("a") // b` gives `__(""")     `. */
export function masked(runs: DocumentRuns, from: number, to: number): string {
  const text = runs.doc.sliceString(from, to)
  let result = ""
  eachNearbyRun(runs, from, to, (info, start, end) => {
    // Text that is not scanned stays as it is.
    result += text.slice(result.length, Math.max(0, start - from))
    result += maskRun(info, text.slice(result.length, end - from))
  })
  return result + text.slice(result.length)
}

/** Whether the character at `pos` belongs to a comment or a string. An escape does if it stands beside one. */
export function isLiteralAt(runs: DocumentRuns, pos: number): boolean {
  let found = false
  eachNearbyRun(runs, pos, pos + 1, ({ kind }, from) => {
    const before = categoryOf(kind) === "escape" ? nearbyKind(runs, from - 1)?.kind : kind
    found = !!before && (categoryOf(before) === "comment" || categoryOf(before) === "string")
  })
  return found
}
