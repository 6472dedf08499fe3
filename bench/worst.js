import { scanStats } from "codemirror-syntax-runs"
import { lezer, ours } from "./engines.js"
import { docOf, median, opened, report, time } from "./measure.js"
import { realText } from "./texts.js"

const atTop = insert => () => ({ from: 0, insert })
const carets = doc => Array.from({ length: 1000 }, (_, i) => ({ from: doc.line(i + 1).to, insert: " " }))
const edits = {
  javascript: { "`/*`": atTop("/*"), "A backtick": atTop("`"), "`{`": atTop("{"), "1,000 carets": carets },
  html: { "`<script>`": atTop("<script>") },
}

const rows = []
for (const [name, cases] of Object.entries(edits)) {
  const doc = docOf(realText(name, 10))
  const states = [await ours(name), lezer(name)].map(extensions => opened(extensions, doc))
  for (const [edit, changesFor] of Object.entries(cases)) {
    const changes = states[0].changes(changesFor(doc))
    const [a, b] = states.map(state =>
      median(Array.from({ length: 15 }, () => time(() => state.update({ changes }).state))),
    )
    const { scanned } = scanStats(states[0].update({ changes }).state)
    rows.push({ Edit: edit, Ours: a, Lezer: b, "Characters that we scan": String(scanned) })
  }
}
report("The transaction of a worst edit at the top of 10 MB, median ms", rows)
