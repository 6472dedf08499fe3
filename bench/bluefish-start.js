// One cold start of Bluefish's PHP definition, or of the XML parser on the same files. Prints milliseconds.
import { ensureSyntaxTree } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { classHighlighter, highlightTree } from "@lezer/highlight"
import { syntaxRuns } from "codemirror-syntax-runs"
import { loadBflang } from "codemirror-syntax-runs/bflang"
import { XMLParser } from "fast-xml-parser"
import fs from "node:fs"
import path from "node:path"
import { time } from "./measure.js"

const [folder, what] = process.argv.slice(2)
const read = name => fs.readFileSync(path.join(folder, name), "utf8")
const doc = `<style>p { color: red }</style><script>let a = "b" // c</script>
<p class="a"><?php foreach ($list as $item) { echo strlen("$item"); /* d */ } ?></p>\n`.repeat(25)

function firstScreen() {
  const module = loadBflang(read("php.bflang2"), { include: read })
  const state = EditorState.create({ doc, extensions: syntaxRuns(module) })
  highlightTree(ensureSyntaxTree(state, doc.length, Infinity), classHighlighter, () => {})
}

/** The definition and the includes that it uses. */
function fileNames() {
  const names = new Set(["php.bflang2"])
  const declared = [...read("php.bflang2").matchAll(/<!ENTITY\s+(\S+)\s+SYSTEM\s+"([^"]+)"/g)]
  for (const name of names)
    for (const [, entity, file] of declared) if (read(name).includes(`&${entity};`)) names.add(file)
  return [...names].filter(name => fs.existsSync(path.join(folder, name)))
}

function xmlAlone(names) {
  const options = {
    preserveOrder: true,
    ignoreAttributes: false,
    processEntities: false,
    stopNodes: ["*.reference"],
  }
  // The parser refuses a DOCTYPE that has external entities.
  for (const name of names) new XMLParser(options).parse(read(name).replace(/<!DOCTYPE[^]*?\]\s*>/, ""))
}

const names = fileNames()
console.log(time(what === "ours" ? firstScreen : () => xmlAlone(names)))
