import { detach } from "../../util/detach.js"
import type { Note } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import type { LanguageModule } from "../../module/module.js"

/** A note, with the language that made it. */
export type OwnedNote = Note & { readonly module: LanguageModule }

/** A copy of a note with all its offsets shifted. */
export function moveNote(note: OwnedNote, by: number): OwnedNote {
  const move = ({ from, to }: Span): Span => ({ from: from + by, to: to + by })
  if (note.role === "block") return { ...note, open: move(note.open), close: move(note.close) }
  const moved = { ...note, ...move(note), name: detach(note.name) }
  if (moved.role === "entry") {
    moved.selection = move(moved.selection)
    if (moved.scrollFrom !== undefined) moved.scrollFrom += by
  } else if (moved.scope) moved.scope = move(moved.scope)
  return moved
}
