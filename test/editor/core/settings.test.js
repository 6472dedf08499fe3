import { foldable, LanguageDescription } from "@codemirror/language"
import { Compartment, EditorState, StateEffect } from "@codemirror/state"
import { expect, test, vi } from "vitest"
import {
  chooseLanguage,
  describeLanguage,
  languageOptions,
  listKinds,
  setLanguageOptions,
  syntaxRuns,
} from "../../../src/index.js"
import { offside, script } from "../languages.js"
import { run, stateOf } from "../state.js"

const set = (state, values) => run(target => setLanguageOptions(target, values), state)

test("kinds are listed in their order, with names and colours", () => {
  const listed = listKinds(script)
  expect(listed.map(kind => kind.label)).toEqual(["string", "keyword", "tag", "Comments"])
  expect(listed[1].color).toBe("#a626a4")
})

test("options change in a live editor, and the host's data stays", () => {
  const extensions = syntaxRuns(script).language.data.of({ own: 1 })
  const before = stateOf(script, "{\n}", { extensions })
  const after = set(before, { fold_braces: false })
  const facts = state => [
    languageOptions(state)[0].value,
    !!foldable(state, 0, 1),
    state.languageDataAt("own", 1),
  ]
  expect([before, after, set(after, { fold_braces: true })].map(facts)).toEqual([
    [true, true, [1]],
    [false, false, [1]],
    [true, true, [1]],
  ])
  expect(set(after, { fold_braces: false })).toBe(null)
})

test("changed options leave with their language", () => {
  const slot = new Compartment()
  const state = set(EditorState.create({ extensions: slot.of(syntaxRuns(script)) }), { fold_braces: false })
  expect(languageOptions(state.update({ effects: slot.reconfigure(syntaxRuns(offside)) }).state)).toEqual([])
})

test("changed options outlast a new call of syntaxRuns, as React's wrappers make on each render", () => {
  const render = (state, extensions) =>
    state.update({ effects: StateEffect.reconfigure.of(extensions) }).state
  const valueIn = state => languageOptions(state)[0].value
  const changed = set(EditorState.create({ extensions: syntaxRuns(script) }), { fold_braces: false })
  expect(valueIn(render(changed, syntaxRuns(script, { runClasses: true })))).toBe(false)
  expect(valueIn(render(changed, [syntaxRuns(script), syntaxRuns(script)]))).toBe(false)
  expect(valueIn(render(render(changed, syntaxRuns(offside)), syntaxRuns(script)))).toBe(true)
  expect(valueIn(EditorState.create({ extensions: syntaxRuns(script) }))).toBe(true)
})

test("misuse is an error", () => {
  expect(() => set(stateOf(script, ""), { constructor: true })).toThrow('script has no option "constructor"')
  expect(() => set(EditorState.create(), {})).toThrow(/syntaxRuns/)
})

test("any module has a description", () => {
  const descriptions = [offside, script].map(module => describeLanguage(module))
  for (const name of ["a.scr", "src/a.d.script", "Scriptfile"]) {
    expect(LanguageDescription.matchFilename(descriptions, name)).toBe(descriptions[1])
    expect(chooseLanguage(descriptions, { name })).toBe(descriptions[1])
  }
  expect(LanguageDescription.matchFilename(descriptions, "a.script")).toBe(null)
  expect(LanguageDescription.matchLanguageName(descriptions, "SCR").support.language.name).toBe("script")
})

test("a lazy description loads when asked", async () => {
  const load = vi.fn(async () => script)
  const description = describeLanguage({ id: "script", name: "Script", load })
  expect(load).not.toHaveBeenCalled()
  expect((await description.load()).language).toBe(syntaxRuns(script).language)
})
