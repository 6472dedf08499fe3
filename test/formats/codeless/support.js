import { expect } from "vitest"
import { loadCodeless } from "../../../src/formats/codeless/index.js"
import { blocks, outline, scanText } from "../../../src/index.js"
import { Pattern } from "../../../src/match/backtrack/index.js"
import { stateWith } from "../../support/edits.js"
import { scanInSlices } from "../../support/slices.js"

export const kind = name => "com.barebones.bblm." + name

function xmlOf(value) {
  if (typeof value === "boolean") return `<${value}/>`
  if (typeof value === "string")
    return `<string>${value.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</string>`
  if (Array.isArray(value)) return `<array>${value.map(xmlOf).join("")}</array>`
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return `<dict>\n${entries.map(([key, item]) => `<key>${key}</key>${xmlOf(item)}\n`).join("")}</dict>`
}

/** An XML module with these `Language Features` and top-level keys. */
export function plist(features = {}, top = {}) {
  const root = {
    BBEditDocumentType: "CodelessLanguageModule",
    BBLMLanguageDisplayName: "Toy",
    BBLMLanguageCode: "Toy1",
    BBLMColorsSyntax: true,
    BBLMIsCaseSensitive: true,
    BBLMScansFunctions: true,
    "Language Features": features,
    ...top,
  }
  return `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0">${xmlOf(root)}</plist>\n`
}

/** Loads a module, and keeps its warnings. */
export function load(source, options) {
  const warnings = []
  return {
    module: loadCodeless(source, { onWarning: warning => warnings.push(warning), ...options }),
    warnings,
  }
}

export const toy = (features, top) => load(plist(features, top)).module

/** The runs that are not plain, as "kind:text", with BBEdit's prefix left out. */
export const colors = (module, text) =>
  scanText(module, text)
    .filter(run => run.kind !== "plain")
    .map(run => `${run.kind.replace(kind(""), "")}:${text.slice(run.from, run.to)}`)

/** The outline, as "kind name", indented by depth. */
export const entries = (module, text) =>
  [...outline(stateWith(module, text))].map(entry => `${" ".repeat(entry.depth)}${entry.kind} ${entry.name}`)

/** The text inside each block. */
export const insides = (module, text) =>
  [...blocks(stateWith(module, text))].map(block => text.slice(block.open.to, block.close.from))

export function expectSlicingNotToMatter(module, text) {
  const fine = scanInSlices(module, text, 1)
  for (const size of [7, 100, text.length]) {
    const { kinds, marks, notes, states } = scanInSlices(module, text, size)
    expect(JSON.stringify([kinds, marks, notes])).toBe(JSON.stringify([fine.kinds, fine.marks, fine.notes]))
    for (const [pos, state] of states) expect(state).toEqual(fine.states.get(pos))
  }
}

/** The steps that all patterns take to colour a text. */
export function stepsFor(module, text) {
  let steps = 0
  const { match } = Pattern.prototype
  Pattern.prototype.match = function (...args) {
    const result = match.apply(this, args)
    steps += this.steps
    return result
  }
  try {
    colors(module, text)
  } finally {
    Pattern.prototype.match = match
  }
  return steps
}

export const cTokens = {
  "Open Line Comments": "//",
  "Open Block Comments": "/*",
  "Close Block Comments": "*/",
  "Open Strings 1": '"',
  "Close Strings 1": '"',
  "Escape Char in Strings 1": "\\",
  "Open Strings 2": "'",
  "Close Strings 2": "'",
  "End-of-line Ends Strings 2": true,
  "Open Parameter Lists": "(",
  "Close Parameter Lists": ")",
  "Open Statement Blocks": "{",
  "Close Statement Blocks": "}",
  "Terminator for Prototypes 1": ";",
}

export const cPatterns = {
  "Comment Pattern": String.raw`//.*|(?s:/\*.*?\*/)`,
  "String Pattern": String.raw`"(?:\\.|[^"\\\r])*"`,
  "Skip Pattern": "(?P>comment)|(?P>string)",
  "Function Pattern": String.raw`(?x: (?P<function> \bfn \s+ (?P<function_name>\w+) \s* \( [^()]* \) \s*
    (?P<body> \{ (?> (?P>comment) | (?P>string) | [^{}/"]+ | [/"] | (?P>body) )*+ \} ) ) )`,
}
