import { EditorState } from "@codemirror/state"
import { ours } from "./engines.js"
import { docOf, fullScan, keyTime, opened, ratio, report } from "./measure.js"
import { realText, singleLine } from "./texts.js"

const extensions = await ours("javascript")
const documents = {
  "1 MB": () => realText("javascript"),
  "10 MB": () => realText("javascript", 10),
  "100 MB": () => realText("javascript", 100),
  "5 MB in one line": () => singleLine(5),
}

/** What CodeMirror itself takes for the key, with the edited text read once, as any language must. */
function bareKeyTime(doc) {
  const reader = EditorState.transactionExtender.of(tr => {
    tr.changes.iterChangedRanges(from => tr.newDoc.sliceString(from, from + 1))
    return null
  })
  return keyTime(EditorState.create({ doc, extensions: reader }), 201, state => state.update({}).state)
}

keyTime(opened(extensions, docOf(documents["1 MB"]())), 2000) // So that the first row is as warm as the others.
const rows = []
let first
for (const [name, text] of Object.entries(documents)) {
  const doc = docOf(text())
  const scan = fullScan(extensions, doc, doc.length > 5e7 ? 2 : 7)
  const key = keyTime(opened(extensions, doc))
  first ??= { scan, key }
  rows.push({
    JavaScript: name,
    "Full scan": scan,
    "Scan to 1 MB": ratio(scan, first.scan),
    Key: key,
    "Key to 1 MB": ratio(key, first.key),
    "Key with no language": bareKeyTime(doc),
  })
}
report("As documents grow, in ms", rows)
