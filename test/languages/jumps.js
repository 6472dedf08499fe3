import { CompletionContext } from "@codemirror/autocomplete"
import { EditorState } from "@codemirror/state"
import { expect } from "vitest"
import { loadLanguage } from "../../dist/languages/index.js"
import { goToDefinition, outline, runsIn, syntaxRuns } from "../../src/index.js"

/** Checks for texts in one language, in which `‸` stands for a caret and `«…»` for a selection. */
export async function checksFor(name) {
  const extensions = syntaxRuns(await loadLanguage(name))
  const plain = marked => marked.replace(/[«»‸]/g, "")
  const stateOf = marked => EditorState.create({ doc: plain(marked), extensions })
  const placesOf = (marked, sign) =>
    [...marked.matchAll(sign)].map(({ index }) => plain(marked.slice(0, index)).length)
  const outlineOf = doc =>
    [...outline(stateOf(doc))].map(entry => `${entry.depth} ${entry.kind} ${entry.name}`)
  return {
    stateOf,
    outlineOf,
    /** A jump from each caret selects what is marked. Where nothing is, there is no jump. */
    expectJumps(marked) {
      const state = stateOf(marked)
      const carets = placesOf(marked, /‸/g)
      expect(carets).not.toEqual([])
      for (const anchor of carets) {
        let landed = plain(marked)
        goToDefinition({
          state: state.update({ selection: { anchor } }).state,
          dispatch({ newSelection: { main } }) {
            landed = `${landed.slice(0, main.from)}«${landed.slice(main.from, main.to)}»${landed.slice(main.to)}`
          },
        })
        expect(landed, `from offset ${anchor}`).toBe(marked.replaceAll("‸", ""))
      }
    },
    /** What opens by itself at the caret has all words of `offered`, and none of `absent`. */
    async expectOffers(marked, offered, absent) {
      const state = stateOf(marked)
      const [pos] = placesOf(marked, /‸/g)
      outline(state)
      const [source] = state.languageDataAt("autocomplete", pos)
      const labels =
        (await source(new CompletionContext(state, pos, false)))?.options.map(one => one.label) ?? []
      const words = `${offered} ${absent}`.trim().split(" ")
      expect(words.filter(word => labels.includes(word)).join(" ")).toBe(offered)
    },
    /** The kind of the run that starts at the caret. */
    kindAt(marked) {
      const [pos] = placesOf(marked, /‸/g)
      return [...runsIn(stateOf(marked))].find(run => run.from <= pos && pos < run.to)?.kind
    },
  }
}
