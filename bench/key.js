import { lezer, ours } from "./engines.js"
import { docOf, keyTime, opened, ratio, report } from "./measure.js"
import { languageNames, realText } from "./texts.js"

const rows = []
for (const name of languageNames) {
  const doc = docOf(realText(name))
  const [a, b] = [await ours(name), lezer(name)].map(extensions => keyTime(opened(extensions, doc)))
  rows.push({ Language: name, Ours: a, Lezer: b, Faster: ratio(b, a) })
}
report("One key in 1 MB until all is right again, median ms", rows)
