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
