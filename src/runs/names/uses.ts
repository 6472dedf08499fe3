// Finds where a name means the same thing. Uses are not stored: a search of the text finds the places that have the
// name's letters, and the index says what each of them means.
import { tags } from "@lezer/highlight"
import { kindIs } from "../../module/kinds.js"
import type { Span } from "../../module/span.js"
import { escapePattern } from "../../util/escape-pattern.js"
import type { DocumentRuns } from "../document-runs.js"
import { kindAt } from "../runs.js"
import { contextAt } from "../scan/context.js"
import type { Resolved } from "./look-up.js"
import { placesAt } from "./places.js"
import { definitionAt, resolveAll, resolveAt } from "./resolve.js"

/** A place where a name stands. */
export interface Use extends Span {
  readonly isDefinition: boolean
}

/** How much text is searched and resolved in one go. This bounds the memory that a common name takes. */
const BATCH_CHARACTERS = 1 << 20

/** The name that touches a position, as far as the text is scanned. */
export function usedNameAt(runs: DocumentRuns, pos: number): Resolved | undefined {
  const name = resolveAt(runs, pos)
  return name && standsAsName(runs, name) ? name : undefined
}

/** The text outside which a name has no uses. For a local, that is the outermost scope that knows its definition. */
export function rangeOfUses(runs: DocumentRuns, { definition }: Resolved): Span {
  const { length } = runs.doc
  if (!definition) return { from: 0, to: length }
  const [{ scopes, mark }] = placesAt(runs, [definition.from])
  const { from, to } = scopes.find(scope => definitionAt({ scopes: [scope], mark })) ?? scopes[0]
  return { from: Math.max(0, from), to: Math.min(to + 1, length) }
}

/** The uses of a name in some ranges, which are in order, as far as the text is scanned. */
export function usesIn(runs: DocumentRuns, name: Resolved, ranges: readonly Span[]): Use[] {
  const stem = stemOf(name.name)
  const uses: Use[] = []
  for (const positions of searchInBatches(runs, name.name.slice(stem.from, stem.to), ranges)) {
    for (const found of resolveAll(runs, positions)) {
      if (!found || !meanTheSame(found, name) || found.from < (uses.at(-1)?.to ?? 0)) continue
      if (standsAsName(runs, found))
        uses.push({ from: found.from, to: found.to, isDefinition: defines(found) })
    }
  }
  return uses
}

/**
 * The part of a name that all its spellings share, which is its last word: `total` of `$total`, `area` of
 * `Shape::area`.
 */
export function stemOf(name: string): Span {
  const last = [...name.matchAll(/[\p{L}\p{M}\p{N}_]+/gu)].at(-1)
  return last ? { from: last.index, to: last.index + last[0].length } : { from: 0, to: name.length }
}

/** Where a stem stands, in any case, and not as a part of a longer word. */
function* searchInBatches({ doc }: DocumentRuns, stem: string, ranges: readonly Span[]): Generator<number[]> {
  // Only letters make a word longer here, since a digit or `_` ends a name in some languages, as in TeX's `\alpha_1`.
  const text = escapePattern(stem)
  const pattern = RegExp(/\p{L}/u.test(stem) ? `(?<!\\p{L})${text}(?!\\p{L})` : text, "giu")
  let positions: number[] = []
  let searched = 0
  for (const range of ranges) {
    for (let from = range.from; from < range.to; from += BATCH_CHARACTERS) {
      const to = Math.min(range.to, from + BATCH_CHARACTERS)
      const offset = Math.max(0, from - 1)
      for (const { index } of doc.sliceString(offset, to + stem.length).matchAll(pattern))
        if (offset + index >= from && offset + index < to) positions.push(offset + index)
      searched += to - from
      if (searched < BATCH_CHARACTERS || !positions.length) continue
      yield positions
      positions = []
      searched = 0
    }
  }
  if (positions.length) yield positions
}

/** One definition may make two things, as a parameter that is also a field does. They can only be renamed together. */
function meanTheSame(a: Resolved, b: Resolved): boolean {
  return a.identity === b.identity || (!!a.definition && a.definition.from === b.definition?.from)
}

function defines({ from, to, definition }: Resolved): boolean {
  return !!definition && definition.from < to && definition.to > from
}

/**
 * A language without scopes resolves any word, so that go to definition works from a comment too. A use is less: it
 * is not in a comment or a literal, and unless it has a definition it is no keyword, number or word of prose.
 */
function standsAsName(runs: DocumentRuns, name: Resolved): boolean {
  const pos = name.from + stemOf(name.name).from
  const info = kindAt(runs, pos)
  if (!info) return false
  if (info.module.names || defines(name)) return true
  const { kind } = info
  if (kindIs(kind, tags.comment) || kindIs(kind, tags.literal)) return false
  if (name.definition) return true
  if (kindIs(kind, tags.keyword) || kindIs(kind, tags.content) || /^\d/.test(name.name)) return false
  return !(kind.spellcheck ?? contextAt(runs, pos).context.spellcheck)
}
