// One cold start, in a process of its own. Prints the milliseconds from the import to the first coloured screen.
import "@codemirror/autocomplete"
import { ensureSyntaxTree } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { classHighlighter, highlightTree } from "@lezer/highlight"
import fs from "node:fs"
import { pathToFileURL } from "node:url"

const doc = fs.readFileSync(0, "utf8")
const start = performance.now()
const { default: extensions } = await import(pathToFileURL(process.argv[2]))
let spans = 0
const state = EditorState.create({ doc, extensions })
highlightTree(ensureSyntaxTree(state, doc.length, Infinity), classHighlighter, () => spans++)
if (!spans) throw new Error("Nothing was coloured")
console.log(performance.now() - start)
