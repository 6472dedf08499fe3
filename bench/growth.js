import { EditorState } from "@codemirror/state"
import { ours } from "./engines.js"
import { keystrokeTimes, placesIn, total } from "./keystroke.js"
import { docOf, figure, fullScan, median, opened, ratio, report, time } from "./measure.js"
import { realText, singleLine } from "./texts.js"

const extensions = await ours("javascript")
const documents = {
  "1 MB": () => realText("javascript"),
  "10 MB": () => realText("javascript", 10),
  "50 MB": () => realText("javascript", 50),
  "1 MB in one line": () => singleLine(1),
}

/** What CodeMirror itself takes for the edit, with the edited text read once, as any language must. */
function bareEditTime(doc, places) {
  const state = EditorState.create({ doc })
  const edit = from => state.update({ changes: { from, insert: "s" } }).state.sliceDoc(from, from + 1)
  return median(places.map(from => time(() => edit(from))))
}

async function keystrokeIn(state) {
  const [times] = await keystrokeTimes([state], placesIn(state.doc, "javascript"))
  return times
}

// So that the first row is as warm as the others.
const warmUp = opened(extensions, docOf(documents["1 MB"]()))
for (let i = 0; i < 5; i++) await keystrokeIn(warmUp)
const rows = []
let first
for (const [name, text] of Object.entries(documents)) {
  const doc = docOf(text())
  const scan = fullScan(extensions, doc, doc.length > 2e7 ? 2 : 5)
  const times = await keystrokeIn(opened(extensions, doc))
  const whole = total(times)
  first ??= { scan, whole }
  rows.push({
    JavaScript: name,
    "Full scan": `${figure(scan)} (${ratio(scan, first.scan)})`,
    "Whole keystroke": `${figure(whole)} (${ratio(whole, first.whole)})`,
    "Its edit": times.edit,
    "The edit with no language": bareEditTime(doc, placesIn(doc, "javascript")),
  })
}
report("As documents grow, in ms and as a multiple of 1 MB", rows)
