import { createHighlighter } from "shiki"
import { lezer, ours, stream } from "./engines.js"
import { best, docOf, fullScan, ratio, report } from "./measure.js"
import { languageNames, realText } from "./texts.js"

/** Shiki is too slow to be given the whole megabyte. */
const SHIKI_LENGTH = 200_000

/** The limit: one table look-up for each character, each depending on the last. */
function lookUpAll(text, table) {
  let state = 0
  for (let i = 0; i < text.length; i++) state = table[state + (text.charCodeAt(i) & 127)]
  return state
}

const table = Uint16Array.from({ length: 32 * 128 }, (_, i) => ((i * 7) % 32) * 128)
const shiki = await createHighlighter({ langs: languageNames, themes: [] })
const rows = []
for (const name of languageNames) {
  const text = realText(name)
  const doc = docOf(text)
  const speed = (milliseconds, length = text.length) => length / milliseconds / 1000
  const lines = text.slice(0, SHIKI_LENGTH).split("\n")
  const grammar = shiki.getLanguage(name)
  const tokenize = () => lines.reduce((stack, line) => grammar.tokenizeLine2(line, stack).ruleStack, null)
  const flat = text.split("\n").join("\n")
  const [a, b, c] = [
    fullScan(await ours(name), doc, 10),
    fullScan(lezer(name), doc),
    fullScan(stream(name), doc),
  ]
  rows.push({
    Language: name,
    Ours: speed(a),
    Lezer: speed(b),
    StreamLanguage: speed(c),
    Shiki: speed(best(2, tokenize), SHIKI_LENGTH),
    Limit: speed(best(10, () => lookUpAll(flat, table))),
    "To Lezer": ratio(b, a),
    "To StreamLanguage": ratio(c, a),
  })
}
report("Full scan of 1 MB, in MB/s", rows)
