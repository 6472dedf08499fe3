import { CompletionContext } from "@codemirror/autocomplete"
import { completeInContext } from "../../../../src/editor/completion/complete.js"
import { runsOf } from "../../../../src/editor/core/field.js"
import { contextAt } from "../../../../src/runs/scan/context.js"
import { loadBflang } from "../../../../src/formats/bflang/index.js"
import { blocks, scanText } from "../../../../src/index.js"
import { stateWith } from "../../../support/edits.js"

export const symbols = `symbols=" &#10;;=(){}[]&lt;>/&quot;'"`

/** A definition around the content of its root context. `A` to `D` are highlights. */
export function definition(body, { header = "", properties = "", doctype = "", root = symbols } = {}) {
  const highlights = [..."ABCD"].map(name => `<highlight name="${name}" style="keyword"/>`).join("")
  return `<?xml version="1.0"?>${doctype && `<!DOCTYPE bflang [${doctype}]>`}<bflang name="Test" version="2.0">
<header>${header}${highlights}</header><properties>${properties}</properties><definition><context id="root" ${root}>
${body}
</context></definition></bflang>`
}

export const load = (body, parts = {}) => loadBflang(definition(body, parts), parts)

/** The text with each coloured run as `«kind text»`. */
export function paint(module, text) {
  const show = ({ from, to, kind }) =>
    kind === "plain" ? text.slice(from, to) : `«${kind} ${text.slice(from, to)}»`
  return scanText(module, text).map(show).join("")
}

export const unpainted = painted => painted.replace(/«\S+ |»/g, "")

/** The closed blocks of a text, as `opener…closer`. */
export function blocksOf(module, text) {
  const slice = ({ from, to }) => text.slice(from, to)
  return [...blocks(stateWith(module, text))].map(({ open, close }) => `${slice(open)}…${slice(close)}`)
}

export function warningsOf(body, parts = {}) {
  const warnings = []
  load(body, { ...parts, onWarning: ({ line, message }) => warnings.push(`${line}: ${message}`) })
  return warnings
}

/** The `LanguageError` that an action throws. */
export function errorOf(action) {
  try {
    action()
  } catch (error) {
    if (error.name === "LanguageError") return error
    throw error
  }
  throw new Error("Nothing was thrown.")
}

export const contextAfter = (module, text) => contextAt(runsOf(stateWith(module, text)), text.length).context

/** What a context's completions insert, with `|` for the caret if that goes back. */
export function inserted(module, before = "") {
  const show = ({ label, insert = label, backUp }) =>
    backUp ? `${insert.slice(0, -backUp)}|${insert.slice(-backUp)}` : insert
  return contextAfter(module, before).completions().map(show)
}

/** The labels that an editor offers at the end of a text. */
export function offered(module, text) {
  const state = stateWith(module, text)
  const request = new CompletionContext(state, text.length, true)
  const result = completeInContext(request)
  return result.options.map(({ label }) => label).filter(label => label.startsWith(text.slice(result.from)))
}
