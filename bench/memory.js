import { setTimeout } from "node:timers/promises"
import { lezer, ours } from "./engines.js"
import { docOf, finished, opened, placePicker, report, withNamesRead } from "./measure.js"
import { languageNames, realText } from "./texts.js"

async function used() {
  // Array buffers are freed a turn after their owners.
  for (let i = 0; i < 3; i++) await setTimeout(20, globalThis.gc())
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

/** The bytes a character that go when the scanned state does, its text aside. */
async function held(extensions, doc, change = state => state) {
  const holder = { state: change(opened(extensions, doc)) }
  holder.doc = holder.state.doc
  const before = await used()
  holder.state = undefined
  return (before - (await used())) / holder.doc.length
}

/** Types a space and takes it out again, in many places. */
function editMuch(state) {
  const pick = placePicker()
  for (let i = 0; i < 50_000; i++) {
    const from = pick(state.doc)
    state = state.update({ changes: { from, insert: " " } }).state
    state = state.update({ changes: { from, to: from + 1 } }).state
  }
  return finished(state)
}

const rows = []
for (const name of languageNames) {
  const doc = docOf(realText(name, 3))
  const extensions = await ours(name)
  rows.push({
    Language: name,
    Ours: await held(extensions, doc),
    "With the index of names": await held(extensions, doc, withNamesRead),
    "Ours after 100,000 edits": await held(extensions, doc, editMuch),
    "After 300,000": await held(extensions, doc, state => editMuch(editMuch(editMuch(state)))),
    Lezer: await held(lezer(name), doc),
  })
}
report("Memory held after a full scan of 3 MB, in bytes a character", rows)
