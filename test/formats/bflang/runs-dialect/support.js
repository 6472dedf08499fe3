import { loadBflang } from "../../../../src/formats/bflang/index.js"
import { scanText } from "../../../../src/index.js"
import { contextAt } from "../../../../src/runs/scan/context.js"
import { runsOf } from "../../../../src/editor/core/field.js"
import { stateWith } from "../../../support/edits.js"

/** A whole file, whose root context has these rules. */
export const source = (rules, { rest = "", header = "", properties = "", root = "", name = "Test" } = {}) =>
  `<bflang name="${name}" dialect="runs"><header>${header}</header><properties>${properties}</properties>` +
  `<definition><context id="root" ${root}>${rules}</context>${rest}</definition></bflang>`

const failOnWarning = ({ message }) => {
  throw new Error(message)
}

export const language = (rules, settings = {}) =>
  loadBflang(source(rules, settings), { onWarning: failOnWarning, ...settings })

/** The text, with each styled run as `[kind text]`. */
export const bracketed = (module, text) =>
  scanText(module, text)
    .map(({ from, to, kind }) =>
      kind === "plain" ? text.slice(from, to) : `[${kind} ${text.slice(from, to)}]`,
    )
    .join("")

/** The context at the `|` of a text. */
export const contextIn = (module, text) =>
  contextAt(runsOf(stateWith(module, text.replace("|", ""))), text.indexOf("|")).context

export const offeredIn = (module, text) =>
  contextIn(module, text)
    .completions()
    .map(entry => entry.label)
