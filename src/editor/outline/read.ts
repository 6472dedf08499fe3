import type { EditorState } from "@codemirror/state"
import { tags } from "@lezer/highlight"
import { kindIs } from "../../module/kinds.js"
import type { LanguageModule } from "../../module/module.js"
import { HAS_IDENTIFIERS, HAS_NOTES } from "../../runs/store/chunk.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { type Name, namesOf, noteNames } from "../../runs/names/identifiers.js"
import { buildOutline, type OutlineEntry } from "../../runs/outline/outline.js"
import { kindAt } from "../../runs/runs.js"
import { runsOf } from "../core/field.js"
import { STEP_SIZE, type Steps } from "../core/sliced-work.js"

// What the outline asks of the run list. None of it waits for a scan.

/** The entries of what is scanned so far. A language that declares none lists its jump identifiers. */
export function* readEntries(runs: DocumentRuns): Steps<readonly OutlineEntry[]> {
  const entries = yield* buildOutline(runs)
  const declaresOutline = entries.length > 0 || runs.module.marks?.some(type => type.role === "entry")
  return declaresOutline ? entries : yield* identifierEntries(runs)
}

function* identifierEntries(runs: DocumentRuns): Steps<OutlineEntry[]> {
  const entries: { -readonly [Key in keyof OutlineEntry]: OutlineEntry[Key] }[] = []
  const add = (names: readonly Name[], offset: number) => {
    for (const { name, from, to, module } of names
      .filter(name => name.jump)
      .sort((a, b) => a.from - b.from)) {
      const selection = { from: offset + from, to: offset + to }
      entries.push({ name, kind: "definition", depth: 0, ...selection, selection, language: module.id })
    }
  }
  for (const { node, from } of runs.list.chunksWith(HAS_IDENTIFIERS | HAS_NOTES)) {
    add(namesOf(node, from, runs), from)
    yield
  }
  if (!entries.length) add(noteNames(runs.documentNotes()), 0)
  // Nothing says where a definition ends, so it counts as current up to the next.
  for (let index = 0; index < entries.length; index++) {
    entries[index].to = entries[index + 1]?.from ?? runs.doc.length
    if (index % STEP_SIZE === STEP_SIZE - 1) yield
  }
  return entries
}

/** The module that an entry comes from, which may be an embedded one. */
export function languageOfEntry(state: EditorState, entry: OutlineEntry): LanguageModule | undefined {
  const kinds = runsOf(state)?.vocabulary.kinds
  return kinds?.find(({ module }) => module.id === entry.language)?.module
}

export function isComment(state: EditorState, pos: number): boolean {
  const runs = runsOf(state)
  const info = runs && kindAt(runs, pos)
  return !!info && kindIs(info.kind, tags.comment)
}
