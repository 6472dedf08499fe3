// Finds the scopes around positions. It reads the chunks that hold them, and passes over the rest by summaries.
import type { LanguageModule } from "../../module/module.js"
import { DOCUMENT_SCOPE } from "../../module/names.js"
import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../document-runs.js"
import { Chunk } from "../store/chunk.js"
import { moveNote } from "../store/notes.js"
import { Branch, type Node } from "../store/run-list.js"
import type { ScopeEvent } from "./events.js"
import { noteGroups, noteScopes, scopeOfNote } from "./notes.js"
import { Scope } from "./scope.js"
import { ScopeWalk } from "./scope-walk.js"
import { eventsOf, shortened, summaryOf, summaryOfSeries } from "./summary.js"

/** A name as it stands in the text, with the namespace in which a use of it is looked up. */
export interface Mention extends Span {
  readonly text: string
  readonly module: LanguageModule
  readonly namespace: string
}

export interface Place {
  /** The scopes around it, from the document inwards, each with all the names that belong to it. */
  readonly scopes: readonly Scope[]
  /** The name mark that covers the character there. */
  readonly mark?: Mention
}

const documentType = { name: DOCUMENT_SCOPE }

export function documentScope(): Scope {
  return new Scope(documentType, -1)
}

/**
 * The places of the characters at some positions, which are in order, as far as the text is scanned. With a
 * `range`, text outside it is passed over as if it were not there.
 */
export function placesAt(runs: DocumentRuns, positions: readonly number[], range?: Span): Place[] {
  const document = documentScope()
  const walk = new ScopeWalk(document)
  const places: (Place & { scopes: Scope[] })[] = []
  const notes = runs.documentNotes()
  /** The first position that has no place yet. */
  const next = (): number => positions[places.length] ?? Infinity
  const placeUpTo = (end: number, mark?: Place["mark"]): void => {
    while (next() < end) places.push({ scopes: [...walk.stack], mark })
  }

  const readChunk = (chunk: Chunk, offset: number): void => {
    const events = eventsOf(runs, chunk, offset)
    for (const note of chunk.notes) if (scopeOfNote(note)) notes.push(moveNote(note, note.module, offset))
    for (let index = 0; index < events.length; index++) {
      const event = events[index]
      const { step } = event
      const from = offset + event.from
      const to = offset + event.to
      if (next() < to && step.type === "name") {
        placeUpTo(from)
        placeUpTo(to, { from, to, text: event.name!.text, module: step.module, namespace: step.namespace })
      } else if (next() < to && step.type !== "group") {
        // Other marks of a name's token may come first, and must not take its positions.
        placeUpTo(offset + Math.min(event.to, nextName(events, index)))
      }
      walk.apply(event, offset)
    }
    placeUpTo(offset + chunk.length)
  }

  const replay = (events: readonly ScopeEvent[], offset: number): void => {
    for (const event of shortened(events, walk.stack)) walk.apply(event, offset)
  }

  const visit = ({ children }: Branch, start: number): void => {
    // The branches that were passed over, and wait to be replayed as one.
    let series: Node[] = []
    let seriesStart = start
    const replaySeries = (): void => {
      if (series.length) replay(summaryOfSeries(runs, series, seriesStart), seriesStart)
      series = []
    }
    let end = start
    for (const node of children) {
      const offset = end
      end += node.length
      if (range && (end < range.from || offset > range.to)) continue
      // A word that ends at a position is read on its own too, so that completion can leave it out.
      const isEntered = next() <= end || (range && (offset < range.from || end > range.to))
      if (isEntered) {
        replaySeries()
        if (node instanceof Chunk) readChunk(node, offset)
        else if (node instanceof Branch) visit(node, offset)
        else placeUpTo(end)
      } else if (node instanceof Branch) {
        if (!series.length) seriesStart = offset
        series.push(node)
      } else replay(summaryOf(runs, node, offset), offset)
    }
    replaySeries()
  }

  visit(runs.list.root, 0)
  placeUpTo(Infinity)
  walk.finish(runs.doc.length)
  for (const group of noteGroups(notes.filter(note => !scopeOfNote(note)))) document.groups.push(group)
  for (const { from, to, groups } of noteScopes(notes)) {
    const scope = new Scope({ name: "" }, from)
    scope.groups = groups
    for (const [index, pos] of positions.entries())
      if (from <= pos && pos < to) places[index].scopes.push(scope)
  }
  return places
}

/** Where the first name starts that the event at `index` covers. */
function nextName(events: readonly ScopeEvent[], index: number): number {
  for (let i = index + 1; i < events.length && events[i].from < events[index].to; i++)
    if (events[i].step.type === "name") return events[i].from
  return Infinity
}
