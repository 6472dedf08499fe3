// Lists the definitions of a document.
import type { Span } from "../../module/span.js"
import { memoized } from "../../util/cache.js"
import type { DocumentRuns } from "../document-runs.js"
import { bodilessKindOf, entryWalk, type PendingEntry } from "../outline/outline-marks.js"
import { moveNote } from "../store/notes.js"
import type { RunList } from "../store/run-list.js"
import { readEvents } from "./read-chunk.js"
import { type Definition, definitionsIn, type Group } from "./groups.js"
import { documentScope } from "./places.js"
import { noteGroups, scopeOfNote } from "./notes.js"
import type { Scope } from "./scope.js"
import { ScopeWalk } from "./scope-walk.js"

/** The place where a name is defined. */
export interface Identifier extends Span {
  readonly name: string
  /** The id of its language. */
  readonly language: string
  /** What the name stands for, if its language says. */
  readonly value?: string
}

/** Where the outline entries start that are left out for lack of a body. Only few languages have such entries. */
const bodilessEntries = /* @__PURE__ */ memoized((_: RunList, runs: DocumentRuns): ReadonlySet<number> => {
  const entries: PendingEntry[] = []
  for (const walk = entryWalk(runs, entries); walk.step(););
  return new Set(entries.filter(entry => bodilessKindOf(entry) === null).map(({ from }) => from))
})

export function canJumpTo(runs: DocumentRuns, { sort, from }: Definition): boolean {
  if (sort.role !== "definition" || sort.noJump || sort.binding?.reaches) return false
  return !sort.needsBody || !bodilessEntries(runs.list, runs).has(from)
}

/** The definitions in what is scanned so far, in document order. */
export function identifiersNow(runs: DocumentRuns): Identifier[] {
  const groups: Group[] = []
  const collect = (scope: Scope): void => scope.groups.forEach(group => groups.push(group))
  const document = documentScope()
  const walk = new ScopeWalk(document, collect)
  const notes = runs.documentNotes()
  for (const { node, from } of runs.list.chunks()) {
    for (const event of readEvents(runs, node, from)) walk.apply(event, from)
    for (const note of node.notes) if (scopeOfNote(note)) notes.push(moveNote(note, note.module, from))
  }
  walk.finish(runs.doc.length)
  collect(document)
  return listed(runs, [...groups, ...noteGroups(notes)])
}

function listed(runs: DocumentRuns, groups: readonly Group[]): Identifier[] {
  const found: Identifier[] = []
  for (const group of groups)
    for (const definition of definitionsIn(group)) {
      if (!canJumpTo(runs, definition)) continue
      const { from, to, sort, name } = definition
      const identifier = { name: name.text, from, to, language: sort.module.id }
      found.push(name.value === undefined ? identifier : { ...identifier, value: name.value })
    }
  // A member is found twice, and so is a name with a mark and a note. The one with a value stays.
  found.sort((a, b) => a.from - b.from || Number("value" in b) - Number("value" in a))
  return found.filter(({ from, name }, i) => from !== found[i - 1]?.from || name !== found[i - 1].name)
}
