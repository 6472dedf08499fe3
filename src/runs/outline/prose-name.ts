// The name of a heading as a reader sees it: `## The *real* [A&amp;B](url)` is "The real A&B".

import { tags } from "@lezer/highlight"
import { kindIs, tagsOf } from "../../module/kinds.js"
import type { Span } from "../../module/span.js"
import { memoized } from "../../util/cache.js"
import type { DocumentRuns } from "../document-runs.js"
import { eachRun } from "../runs.js"
import type { EntryMark } from "../../module/marks.js"

/** How much of a mark is read. Markup can take most of it. */
const MAX_TEXT = 2000
const MAX_NAME = 500
const MAX_CODE_POINT = 0x10ffff

type Prose = NonNullable<EntryMark["prose"]>

/**
 * The text of a range without its markup, and where that text lies. A run is text if it has no tag, or one that falls
 * back to `content`. An escape and a character reference count as the character that they stand for.
 */
export function proseName(runs: DocumentRuns, range: Span, prose: Prose): { name: string; selection: Span } {
  const end = Math.min(range.to, range.from + MAX_TEXT)
  let name = ""
  let first: number | undefined
  let last = range.from
  eachRun(runs, range.from, end, ({ kind }, runFrom, runTo) => {
    const from = Math.max(runFrom, range.from)
    const text = runs.doc.sliceString(from, Math.min(runTo, end))
    if (kindIs(kind, tags.escape)) name += text.replace(/.(.?)/gu, "$1")
    else if (kindIs(kind, tags.character)) name += withCharacters(text, prose)
    else if (tagsOf(kind).length === 0 || kindIs(kind, tags.content)) name += text
    else return
    if (!text.trim()) return
    first ??= from + text.search(/\S/)
    last = from + text.trimEnd().length
  })
  return {
    name: name.replace(/\s+/g, " ").trim().slice(0, MAX_NAME),
    selection: { from: first ?? last, to: last },
  }
}

function withCharacters(text: string, prose: Prose): string {
  return text.replace(/&(#x?)?(\w+);/gi, (reference, sign: string | undefined, name: string) => {
    const code = sign ? parseInt(name, sign === "#" ? 10 : 16) : codesOf(prose).get(name)
    return code && code <= MAX_CODE_POINT ? String.fromCodePoint(code) : reference
  })
}

const codesOf = /* @__PURE__ */ memoized(({ characters = "" }: Prose) => {
  const pairs = characters.split(" ").map(pair => pair.split("="))
  return new Map(pairs.map(([name, code]) => [name, parseInt(code, 16)]))
})
