// Runs in a project that has the workbench's examples. Each language is made by the ES modules and by the CommonJS
// build, and each of those is used by both. All four must agree. It prints the name of each language that does.
import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { createRequire } from "node:module"

const require = createRequire(import.meta.url)
const copies = [
  { load: name => import(name), ending: "js" },
  { load: async name => require(name), ending: "cjs" },
]
const files = readdirSync("examples")
// All bundled languages have one format. These three also embed each other.
const bundled = ["html", "javascript", "php"]

async function make({ load, ending }, name) {
  const read = file => readFileSync(`examples/${file}`)
  if (files.includes(`${name}.ts`)) return (await load(`./examples/${name}.${ending}`)).default
  if (files.includes(`${name}.bflang2`))
    return (await load("codemirror-syntax-runs/bflang")).loadBflang(read(`${name}.bflang2`))
  if (files.includes(`${name}.plist`))
    return (await load("codemirror-syntax-runs/codeless")).loadCodeless(read(`${name}.plist`))
  return (await load(`codemirror-syntax-runs/languages/${name}`)).default
}

/** All that a copy finds in a text, before and after an edit. */
async function use({ load }, module, doc) {
  const { EditorState } = await load("@codemirror/state")
  const { blocks, identifiers, outline, runsIn, syntaxRuns } = await load("codemirror-syntax-runs")
  const { highlightToHtml } = await load("codemirror-syntax-runs/html")
  const read = state => [runsIn, blocks, outline, identifiers].map(query => [...query(state)])
  const state = EditorState.create({ doc, extensions: syntaxRuns(module) })
  const before = read(state)
  const after = read(state.update({ changes: { from: doc.length >> 1, insert: '"\n' } }).state)
  return { before, after, html: highlightToHtml(module, doc) }
}

// A fault in a module is logged, not thrown.
console.error = assert.fail

for (const sample of files.filter(file => file.includes(".sample."))) {
  const [name] = sample.split(".")
  const hasDefinition = files.some(file => file.startsWith(`${name}.`) && file !== sample)
  if (!hasDefinition && !bundled.includes(name)) continue
  const doc = readFileSync(`examples/${sample}`, "utf8").repeat(20)
  const results = []
  for (const maker of copies)
    for (const user of copies) results.push(await use(user, await make(maker, name), doc))
  assert.match(results[0].html, /<span/, name)
  for (const result of results)
    assert.ok(JSON.stringify(result) === JSON.stringify(results[0]), `${name} differs`)
  console.log(name)
}
