import { detach } from "../../util/detach.js"
import type { Note } from "../../module/marks.js"
import { moveSpan } from "../../module/span.js"
import type { LanguageModule } from "../../module/module.js"

/** A note, with the language that made it. */
export type OwnedNote = Note & { readonly module: LanguageModule }

/**
 * A copy of a note of `module`, with all its offsets shifted. It names each field, since a module may find a note on
 * each line, and a copy by spreading takes several times the time and the memory.
 */
export function moveNote(note: Note, module: LanguageModule, by: number): OwnedNote {
  if (note.role === "block") {
    const { role, name, open, close } = note
    return { role, module, name, open: moveSpan(open, by), close: moveSpan(close, by) }
  }
  const name = detach(note.name)
  const { from, to } = moveSpan(note, by)
  if (note.role === "identifier") {
    const { role, value, type, scope } = note
    return { role, module, name, from, to, value, type, scope: scope && moveSpan(scope, by) }
  }
  const { role, kind, depth } = note
  const selection = moveSpan(note.selection, by)
  const scrollFrom = note.scrollFrom === undefined ? undefined : note.scrollFrom + by
  return { role, module, name, from, to, kind, selection, scrollFrom, depth }
}
