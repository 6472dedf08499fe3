import { EditorState } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import { expect } from "vitest"
import { runsIn, scanStats, syntaxRuns } from "../../src/index.js"
import { runsOf } from "../../src/editor/core/field.js"
import { snapshot, stateWith } from "./edits.js"

/** A state, and the list in which the errors that it logs are collected. */
export function loggingState(module, doc, ...extensions) {
  const errors = []
  const sink = EditorView.exceptionSink.of(error => errors.push(error))
  return { state: EditorState.create({ doc, extensions: [syntaxRuns(module), sink, extensions] }), errors }
}

/** The runs of a state as `text=kind`, or `text=language:kind` in an inner language. Plain ones are their text. */
export function shown(state) {
  const outer = runsOf(state).module.id
  return [...runsIn(state)].map(({ from, to, kind, language }) => {
    const name = language === outer ? kind : `${language}:${kind}`
    return state.sliceDoc(from, to) + (name === "plain" ? "" : `=${name}`)
  })
}

/** `shown` for a fresh state with this text. */
export const shownFor = (module, doc) => shown(stateWith(module, doc))

/** Scans a state whole, edits it and scans again. */
export function edited(state, changes) {
  snapshot(state)
  const next = state.update({ changes }).state
  snapshot(next)
  return next
}

/** How many characters of a state have had their colours set since its last edit. */
export const redrawn = state => scanStats(state).ranges.reduce((sum, { from, to }) => sum + to - from, 0)

export function isFresh(state) {
  return (
    JSON.stringify(snapshot(state)) === JSON.stringify(snapshot(stateWith(runsOf(state).module, state.doc)))
  )
}

/** Scans, and waits for all that the scan waits for, until there is nothing more. */
export async function settled(state) {
  const runs = runsOf(state)
  for (let round = 0; ; round++) {
    runs.scanTo(Infinity)
    const waits = [...runs.waits()]
    if (!waits.length) return state
    expect(round, "rounds of waiting").toBeLessThan(1000)
    await Promise.all(waits.map(wait => wait.done))
  }
}

/** The state after a command. */
export function run(command, state) {
  expect(command({ state, dispatch: transaction => (state = transaction.state) })).toBe(true)
  return state
}
