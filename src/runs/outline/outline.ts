// This folder builds the outline. `found-entries.ts` reads entry marks and entry notes into one kind of record, and
// this file nests those.

import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../document-runs.js"
import { findDefinitions } from "./definitions.js"
import { ENTRIES_PER_STEP, findEntries, type FoundEntry } from "./found-entries.js"

/** A function, class, heading or the like. Its range is the whole of it. */
export interface OutlineEntry extends Span {
  readonly name: string
  /** `function`, `method`, `class`, `type`, `prototype`, `heading`, `mark`, `include`, or a language's own. */
  readonly kind: string
  /** How many entries lie around it. */
  readonly depth: number
  /** What a jump to it selects. */
  readonly selection: Span
  /** The first offset that a jump scrolls into view, if its language says. */
  readonly scrollFrom?: number
  /** The id of its language. */
  readonly language: string
}

/** Builds the outline of what is scanned so far, yielding after each small step of work. */
export function* buildOutline(runs: DocumentRuns): Generator<void, OutlineEntry[]> {
  const outline: OutlineEntry[] = []
  const parents: OutlineEntry[] = []
  let previousEnd = 0
  for (const found of yield* entriesOrDefinitions(runs)) {
    while (parents.length > 0 && parents.at(-1)!.to <= found.anchor)
      previousEnd = Math.max(previousEnd, parents.pop()!.to)
    const entry = nest(found, parents, previousEnd)
    outline.push(entry)
    if (found.holdsOthers) parents.push(entry)
    previousEnd = Math.max(previousEnd, entry.selection.to)
    if (outline.length % ENTRIES_PER_STEP === 0) yield
  }
  return outline
}

/** A language that declares no outline lists its definitions. */
function* entriesOrDefinitions(runs: DocumentRuns): Generator<void, FoundEntry[]> {
  const entries = yield* findEntries(runs)
  const declaresOutline = entries.length > 0 || runs.module.marks?.some(type => type.role === "entry")
  return declaresOutline ? entries : yield* findDefinitions(runs)
}

/** The outline of what is scanned so far, in one go. */
export function outlineNow(runs: DocumentRuns): OutlineEntry[] {
  const steps = buildOutline(runs)
  let step = steps.next()
  while (!step.done) step = steps.next()
  return step.value
}

/** Gives an entry its place among the others. `previousEnd` is where the text that earlier entries took ends. */
function nest(found: FoundEntry, parents: readonly OutlineEntry[], previousEnd: number): OutlineEntry {
  const { name, selection, scrollFrom, language } = found
  const parent = parents.at(-1)
  const isMember = parent?.kind === "class" || parent?.kind === "type"
  const kind = (isMember && found.memberKind) || found.kind
  const range = found.guessed ? fit(found, parent, previousEnd) : found
  const depth = found.depth ?? parents.length
  const entry = { name, kind, depth, from: range.from, to: range.to, selection, language }
  return scrollFrom === undefined ? entry : { ...entry, scrollFrom }
}

/** Cuts a guessed range so that it overlaps no earlier entry and stays in its parent. It always keeps its name. */
function fit(found: FoundEntry, parent: OutlineEntry | undefined, previousEnd: number): Span {
  const { selection, bodyFrom = Infinity } = found
  const overlaps = found.from < previousEnd
  return {
    from: overlaps ? Math.min(selection.from, Math.max(previousEnd, bodyFrom)) : found.from,
    to: Math.max(selection.to, Math.min(found.to, parent?.to ?? Infinity)),
  }
}
