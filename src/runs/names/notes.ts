// Definitions that come as notes. Their module knows their scopes, so no walk has to work those out.
import { PLAIN_NAMESPACE } from "../../module/names.js"
import type { Span } from "../../module/span.js"
import { cached } from "../../util/cache.js"
import { definesName } from "../outline/outline-marks.js"
import type { OwnedNote } from "../store/notes.js"
import { type Group, groupOf } from "./groups.js"
import { namingOf } from "./sorts.js"

export function scopeOfNote(note: OwnedNote): Span | undefined {
  return note.role === "identifier" ? note.scope : undefined
}

/** The definitions that notes give. */
export function noteGroups(notes: readonly OwnedNote[]): Group[] {
  return notes.flatMap(note => {
    if (note.role === "block" || !note.name || (note.role === "entry" && !definesName(note.kind))) return []
    const sort = namingOf(note.module).sort({ role: "definition", namespace: PLAIN_NAMESPACE })
    const name = { text: note.name, key: note.name }
    return note.role === "entry"
      ? groupOf(sort, note.selection.from, note.selection.to, { ...name, type: note.kind })
      : groupOf(sort, note.from, note.to, { ...name, type: note.type, value: note.value })
  })
}

/** The scopes that notes give, each before those inside it. A scope takes in its definitions, such as parameters. */
export function noteScopes(notes: readonly OwnedNote[]): (Span & { readonly groups: Group[] })[] {
  const scopes = new Map<string, { from: number; to: number; groups: Group[] }>()
  for (const note of notes) {
    const span = scopeOfNote(note)
    if (!span) continue
    const scope = cached(scopes, `${span.from} ${span.to}`, () => ({ ...span, groups: [] }))
    for (const group of noteGroups([note])) {
      scope.groups.push(group)
      scope.from = Math.min(scope.from, group.from)
    }
  }
  return [...scopes.values()].sort((a, b) => a.from - b.from || b.to - a.to)
}
