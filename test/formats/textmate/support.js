import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { expect } from "vitest"
import oniguruma from "vscode-oniguruma"
import vscode from "vscode-textmate"
import { loadTextMate, scopesOf } from "../../../src/formats/textmate/index.js"
import { scanText } from "../../../src/index.js"

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
)

export const grammarOf = (patterns, rest) => ({ scopeName: "source.t", patterns, ...rest })

/** Each character but the line breaks, with its scopes, from `[from, to, scopes]`. */
function byCharacter(text, spans) {
  const scopes = Array(text.length)
  for (const [from, to, names] of spans) scopes.fill(names.join(" "), from, to)
  return text
    .split("")
    .flatMap((character, at) => (character === "\n" ? [] : `${at} ${character} ${scopes[at]}`))
}

/** The scopes by vscode-textmate. Those of the `others` that have an `injectionSelector` are injected. */
export async function theirScopes(grammar, text, others = []) {
  const injections = others.filter(other => other.injectionSelector).map(other => other.scopeName)
  const registry = new vscode.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => null,
    getInjections: scope => (scope === grammar.scopeName ? injections : []),
  })
  for (const other of others) await registry.addGrammar(structuredClone(other))
  const tokenizer = await registry.addGrammar(structuredClone(grammar), injections)
  const spans = []
  let stack = null
  let start = 0
  try {
    for (const line of text.split("\n")) {
      const { tokens, ruleStack } = tokenizer.tokenizeLine(line, stack)
      for (const { startIndex, endIndex, scopes } of tokens)
        spans.push([start + startIndex, start + Math.min(endIndex, line.length), scopes])
      stack = ruleStack
      start += line.length + 1
    }
  } finally {
    registry.dispose()
  }
  return byCharacter(text, spans)
}

export function ourScopes(grammar, text, others = []) {
  const module = loadTextMate(grammar, {
    grammars: scope => others.find(other => other.scopeName === scope),
    injections: others.filter(other => other.injectionSelector),
  })
  return byCharacter(
    text,
    [...scopesOf(module, text)].map(({ from, to, scopes }) => [from, to, scopes]),
  )
}

export async function expectAsVsCode(grammar, text, others) {
  const theirs = await theirScopes(grammar, text, others)
  expect(ourScopes(grammar, text, others)).toEqual(theirs)
  return theirs
}

/** A text with each run that is not plain as `[kind text]`. */
export function bracketed(module, text) {
  const show = ({ from, to, kind }) =>
    kind === "plain" ? text.slice(from, to) : `[${kind} ${text.slice(from, to)}]`
  return scanText(module, text).map(show).join("")
}

/** A small language with functions, classes, two sorts of comment, and strings that hold code. */
export const toy = {
  name: "Toy",
  scopeName: "source.toy",
  fileTypes: ["toy", "Toyfile"],
  firstLineMatch: "^#!.*\\btoy\\b",
  patterns: [
    {
      match: "(//).*",
      name: "comment.line.toy",
      captures: { 1: { name: "punctuation.definition.comment.toy" } },
    },
    {
      begin: "/\\*",
      end: "\\*/",
      name: "comment.block.toy",
      captures: { 0: { name: "punctuation.definition.comment.toy" } },
    },
    { include: "#string" },
    {
      match: "\\b(fn) (\\w+)",
      captures: { 1: { name: "storage.type.toy" }, 2: { name: "entity.name.function.toy" } },
    },
    {
      match: "\\b(class) (\\w+)",
      captures: { 1: { name: "storage.type.toy" }, 2: { name: "entity.name.type.toy" } },
    },
    { match: "\\b(if|else|do|end)\\b", name: "keyword.control.toy" },
    { match: "\\b(and|or)\\b|[-+=]", name: "keyword.operator.toy" },
    { match: "\\b\\w+(?=\\()", name: "meta.function-call.toy entity.name.function.toy" },
    { match: "\\b\\d+\\b", name: "constant.numeric.toy" },
  ],
  repository: {
    string: {
      begin: '"',
      end: '"',
      name: "string.quoted.double.toy",
      captures: { 0: { name: "punctuation.definition.string.toy" } },
      patterns: [
        { match: "\\\\.", name: "constant.character.escape.toy" },
        { begin: "\\$\\{", end: "\\}", name: "meta.embedded.line.toy", patterns: [{ include: "$self" }] },
      ],
    },
  },
}

export const toyText = `// A sample
class Shape {
  /* The area,
     if any. */
  fn area(size) {
    if size and 1 { print("a\\n \${size + 2} }") }
  }
}
fn main
  area(3)
`
