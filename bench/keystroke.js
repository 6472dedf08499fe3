// What a person waits for after pressing a key, done without a view so that no DOM work is counted.
import { CompletionContext } from "@codemirror/autocomplete"
import { foldable, getIndentation, IndentContext, matchBrackets, syntaxTree } from "@codemirror/language"
import { classHighlighter, highlightTree } from "@lezer/highlight"
import { finished, median } from "./measure.js"

const SCREEN_LINES = 60
/** CodeMirror draws only a part of a very long line. */
const SCREEN_CHARACTERS = 6000
const WARM_UP_PLACES = 12
const TIMED_PLACES = 40

/** For each language, the names that are typed in: called functions, properties or attributes. */
const called = /(?<=[=(,] ?)[a-z]\w{2,}(?=\()/g
const names = { css: /(?<=\n +)[a-z][\w-]+(?=:)/g, html: /(?<=<\w+ )[a-z]+(?==)/g }

/** The ends of names from all over a document, the same for each run. */
export function placesIn(doc, language) {
  const places = []
  for (let seed = 1; places.length < WARM_UP_PLACES + TIMED_PLACES;) {
    seed = (seed * 48271) % 2147483647
    const from = seed % doc.length
    const [name] = doc.sliceString(from, from + 5000).matchAll(names[language] ?? called)
    if (name) places.push(from + name.index + name[0].length)
  }
  return places
}

/** What the highlighter, the fold gutter and bracket matching ask about a screen with `pos` in its middle. */
function redraw(state, pos) {
  const { doc } = state
  const first = Math.max(1, doc.lineAt(pos).number - SCREEN_LINES / 2)
  const last = Math.min(doc.lines, first + SCREEN_LINES - 1)
  const from = Math.max(doc.line(first).from, pos - SCREEN_CHARACTERS / 2)
  const to = Math.min(doc.line(last).to, pos + SCREEN_CHARACTERS / 2)
  highlightTree(syntaxTree(state), classHighlighter, () => {}, from, to)
  for (let number = first; number <= last; number++) {
    const line = doc.line(number)
    foldable(state, line.from, line.to)
  }
  matchBrackets(state, pos, 1)
}

function indent(state, pos) {
  const { to } = state.doc.lineAt(pos)
  getIndentation(new IndentContext(state, { simulateBreak: to }), to)
}

function complete(state, pos) {
  const sources = state.languageDataAt("autocomplete", pos)
  return Promise.all(sources.map(source => source(new CompletionContext(state, pos, false))))
}

export const total = ({ edit, redraw, indentation, completion }) => edit + redraw + indentation + completion

/** Types some characters at a place that was just scrolled to, and gives the milliseconds of each one's parts. */
async function typeAt(state, pos, characters) {
  redraw(state, pos)
  const keystrokes = []
  for (const insert of characters) {
    const start = performance.now()
    state = finished(state.update({ changes: { from: pos++, insert }, selection: { anchor: pos } }).state)
    const edited = performance.now()
    redraw(state, pos)
    const drawn = performance.now()
    indent(state, pos)
    const indented = performance.now()
    await complete(state, pos)
    const end = performance.now()
    keystrokes.push({
      edit: edited - start,
      redraw: drawn - edited,
      indentation: indented - drawn,
      completion: end - indented,
    })
  }
  return keystrokes
}

/**
 * For each state, the median milliseconds of each part of a keystroke. The states take turns at
 * each place, so that a slow moment of the machine is slow for all.
 */
export async function keystrokeTimes(states, places, characters = "salty") {
  const timed = states.map(() => [])
  for (const [count, pos] of places.entries()) {
    for (const [index, state] of states.entries()) {
      const keystrokes = await typeAt(state, pos, characters)
      if (count >= WARM_UP_PLACES) timed[index].push(...keystrokes)
    }
  }
  return timed.map(keystrokes => {
    const parts = Object.keys(keystrokes[0])
    return Object.fromEntries(parts.map(part => [part, median(keystrokes.map(times => times[part]))]))
  })
}
