import { lezer, ours } from "./engines.js"
import { keystrokeTimes, placesIn, total } from "./keystroke.js"
import { docOf, figure, opened, ratio, report } from "./measure.js"
import { languageNames, realText } from "./texts.js"

const speedups = []
const parts = []
for (const name of languageNames) {
  const doc = docOf(realText(name))
  const states = [await ours(name), lezer(name)].map(extensions => opened(extensions, doc))
  const places = placesIn(doc, name)
  const [letter, lezerLetter] = await keystrokeTimes(states, places)
  const [space, lezerSpace] = await keystrokeTimes(states, places, " ")
  const faster = (part, own = letter, peer = lezerLetter) =>
    ratio(peer.edit + peer[part], own.edit + own[part])
  speedups.push({
    Language: name,
    Redraw: faster("redraw"),
    Indentation: faster("indentation"),
    Completion: faster("completion"),
    "All three": ratio(total(lezerLetter), total(letter)),
    "A space, redraw": faster("redraw", space, lezerSpace),
  })
  const both = part => `${figure(letter[part])} / ${figure(lezerLetter[part])}`
  parts.push({
    Language: name,
    Edit: both("edit"),
    Redraw: both("redraw"),
    Indentation: both("indentation"),
    Completion: both("completion"),
  })
}
report("A letter typed in 1 MB, with what follows it: times as fast as Lezer", speedups)
report("The parts of that keystroke, ours / Lezer's, median ms", parts)
