import fs from "node:fs"
import { CompletionContext } from "@codemirror/autocomplete"
import { EditorState } from "@codemirror/state"
import { loadBflang } from "../../src/formats/bflang/index.js"
import { blocks, outline, runsIn, syntaxRuns } from "../../src/index.js"

const read = name => fs.readFileSync(new URL(`../../languages/${name}`, import.meta.url))

/** Questions about texts in one of the scripting languages. */
export function scripting(name) {
  const extensions = syntaxRuns(loadBflang(read(`${name}.bflang2`), { include: read }))
  const stateOf = doc => EditorState.create({ doc, extensions })
  return {
    /** The kinds of the text between `‹` and `›`, joined by `+`. */
    kindOf(marked) {
      const [from, to] = [marked.indexOf("‹"), marked.indexOf("›") - 1]
      const runs = [...runsIn(stateOf(marked.replace(/[‹›]/g, "")))]
      return [...new Set(runs.filter(run => run.to > from && run.from < to).map(run => run.kind))].join("+")
    },
    outlineOf: doc => [...outline(stateOf(doc))].map(entry => `${entry.depth} ${entry.kind} ${entry.name}`),
    /** The first and last line of each block that spans lines. */
    foldsOf(doc) {
      const state = stateOf(doc)
      return [...blocks(state)]
        .map(({ open, close }) => [state.doc.lineAt(open.from).number, state.doc.lineAt(close.from).number])
        .filter(([first, last]) => first < last)
        .map(lines => lines.join("-"))
    },
    async completionsOf(doc) {
      const state = stateOf(doc)
      outline(state)
      const [source] = state.languageDataAt("autocomplete", doc.length)
      const result = await source(new CompletionContext(state, doc.length, false))
      return result.options.map(option => option.label)
    },
  }
}
