// Tells which typed text can move its line.
import type { LanguageContext } from "../../module/context.js"
import type { Layout, Phrases } from "../../module/layout.js"
import { Code } from "./phrases.js"

/** A closing bracket, the `>` of a tall tag, or an end tag. */
const BLOCK_END = /^(?:[)\]}]|\/?>|<\/[^>]*>)$/
/** A start tag whose name is complete. */
const START_TAG = /^<[^\s>]+[\s>]$/

/** The phrases that give a line its place by starting it. */
function placingPhrases(layout: Layout): Phrases {
  const { continuations = [], labels = [], clauses = [], asides = [], steps = [], bodies = [] } = layout
  const rules = [...continuations, ...labels, ...clauses, ...asides, ...steps]
  return [...rules.flatMap(rule => rule.before ?? []), ...bodies.flatMap(rule => rule.until ?? [])]
}

/** Whether a line is indented anew when this much of it has been typed. */
export function movesLine(context: LanguageContext, typed: string): boolean {
  const { layout } = context.language
  let text = typed.trimStart()
  for (const ignored of layout?.ignores?.flatMap(rule => rule.text) ?? [])
    if (text.startsWith(ignored)) text = text.slice(ignored.length).trimStart()
  if (BLOCK_END.test(text) || layout?.patterns?.decreaseIndentPattern?.test(typed)) return true
  if (layout?.optionalEnds && START_TAG.test(text)) return true
  if (text === "{" && (layout?.blocks?.some(rule => rule.from === "statement") || layout?.patterns))
    return true

  const code = new Code(text, layout ? layout.ignoreCase : context.ignoreCase)
  const closers = layout?.blocks?.flatMap(rule => rule.closer ?? []) ?? []
  const length = code.startsLoosely(layout ? [...placingPhrases(layout), ...closers] : context.outdentBefore)
  // Where indentation is syntax a line cannot move back, so `else` counts only once it cannot become `elsewhere`.
  if (layout?.offsides && text.length === length && /\w$/.test(text)) return false
  // One more character can make `end` a name, which moves back, and the start of a name can make `implements` a
  // keyword.
  if (length && /^\s?.?$/.test(text.slice(length))) return true
  // Some words are known for what they are only at the end: `\end{table}`, and Python's `case 1:`.
  if (code.starts(closers) && /^\S+[)\]}]$/.test(text)) return true
  return length > 0 && !!layout?.offsides?.some(rule => code.ends(rule.after))
}
