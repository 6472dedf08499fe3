import { EditorState } from "@codemirror/state"
import { ours } from "./engines.js"
import { keystrokeTimes, placesIn, total } from "./keystroke.js"
import { docOf, figure, fullScan, median, opened, ratio, report, time } from "./measure.js"
import { realText, singleLine } from "./texts.js"

const extensions = await ours("javascript")
const documents = {
  "1 MB": () => realText("javascript"),
  "10 MB": () => realText("javascript", 10),
  "100 MB": () => realText("javascript", 100),
  "5 MB in one line": () => singleLine(5),
}

/** What CodeMirror itself takes for the edit, with the edited text read once, as any language must. */
function bareEditTime(doc, places) {
  const state = EditorState.create({ doc })
  const edit = from => state.update({ changes: { from, insert: "s" } }).state.sliceDoc(from, from + 1)
  return median(places.map(from => time(() => edit(from))))
}

async function keystrokeIn(doc) {
  const [times] = await keystrokeTimes([opened(extensions, doc)], placesIn(doc, "javascript"))
  return times
}

// So that the first row is as warm as the others.
for (let i = 0; i < 5; i++) await keystrokeIn(docOf(documents["1 MB"]()))
const rows = []
let first
for (const [name, text] of Object.entries(documents)) {
  const doc = docOf(text())
  const scan = fullScan(extensions, doc, doc.length > 5e7 ? 1 : 5)
  const times = await keystrokeIn(doc)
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
