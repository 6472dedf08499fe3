import { tags } from "@lezer/highlight"
import type { CompletionEntry } from "../../module/context.js"
import { Keywords } from "./keywords.js"
import type { KindTable } from "./kind-table.js"
import { kindIs, type RunKind } from "../../module/kinds.js"

/** Words by the name of their kind. A string holds words with white space between them. */
export type WordLists = Readonly<Record<string, string | readonly string[]>>

/** The index of each word's kind, and the words as completions. The first list that has a word wins. */
export function readWordLists(
  lists: WordLists,
  kinds: Pick<KindTable, "list" | "indexOf">,
  ignoreCase: boolean,
): { keywords: Keywords<number>; completions: CompletionEntry[] } {
  const keywords = new Keywords<number>(ignoreCase)
  const completions: CompletionEntry[] = []
  for (const [name, list] of Object.entries(lists)) {
    const kind = kinds.indexOf(name)
    const type = completionType(kinds.list[kind])
    for (const label of typeof list === "string" ? list.split(/\s+/) : list)
      if (keywords.add(label, kind)) completions.push({ label, type })
  }
  return { keywords, completions }
}

/** CodeMirror's completion type, which picks the icon, for the words of a kind. */
function completionType(kind: RunKind): string {
  if (kindIs(kind, tags.typeName)) return "type"
  if (kindIs(kind, tags.literal) || kindIs(kind, tags.atom)) return "constant"
  return kindIs(kind, tags.name) ? "variable" : "keyword"
}
