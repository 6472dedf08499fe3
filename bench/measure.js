import { ensureSyntaxTree, syntaxTree } from "@codemirror/language"
import { EditorState, Text } from "@codemirror/state"
import { goToDefinition } from "codemirror-syntax-runs"

export const median = values => values.toSorted((a, b) => a - b)[values.length >> 1]
export const docOf = text => Text.of(text.split("\n"))

export function time(work) {
  const start = performance.now()
  work()
  return performance.now() - start
}

export const best = (count, work) => Math.min(...Array.from({ length: count }, () => time(work)))

/** The same state once all of its text is scanned. */
export function finished(state) {
  const tree = ensureSyntaxTree(state, state.doc.length, Infinity)
  if (tree.length !== state.doc.length) throw new Error("The syntax tree is incomplete")
  return tree === syntaxTree(state) ? state : state.update({}).state
}

export const opened = (extensions, doc) => finished(EditorState.create({ doc, extensions }))

/** A jump from a name makes the index of names read the whole document. */
export function withNamesRead(state) {
  const end = state.doc.length
  const edit = { changes: { from: end, insert: "\nname" }, selection: { anchor: end + 2 } }
  const onName = finished(state.update(edit).state)
  goToDefinition({ state: onName, dispatch() {} })
  return onName
}

/** The milliseconds from a new state to a whole tree, at best. */
export const fullScan = (extensions, doc, count = 5) => best(count, () => opened(extensions, doc))

/** Seeded places for a space that changes no meaning: line ends, or after a `;` in a single line. */
export function placePicker() {
  let seed = 1
  return doc => {
    seed = (seed * 48271) % 2147483647
    if (doc.lines > 1) return doc.line(1 + (seed % doc.lines)).to
    const from = seed % (doc.length - 2000)
    return from + doc.sliceString(from, from + 2000).indexOf(";") + 1
  }
}

export const figure = value => String(Number(value.toPrecision(value >= 100 ? 3 : 2)))
export const ratio = (a, b) => figure(a / b) + "×"

/** Prints rows as a Markdown table, with the keys as its head. */
export function report(title, rows) {
  const head = Object.keys(rows[0])
  const lines = [head, head.map(() => "---"), ...rows.map(row => Object.values(row))]
  const cell = value => (typeof value === "number" ? figure(value) : value)
  console.log(`\n### ${title}\n\n${lines.map(line => `| ${line.map(cell).join(" | ")} |`).join("\n")}`)
}
