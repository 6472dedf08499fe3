import { literal } from "../../formats/bflang/compile.js"
import { decodeText } from "../../formats/io/decode.js"
import { messageOf, quote } from "../../formats/io/source.js"
import { isBinaryPlist } from "../../formats/plist/binary.js"
import { warner } from "../../formats/plist/value.js"
import { checkTextMate, includedScopes } from "../../formats/textmate/check.js"
import { type CompiledTextMate, FORMAT_VERSION } from "../../formats/textmate/compiled.js"
import type { TextMateDefinition } from "../../formats/textmate/definition.js"
import { textMateModule } from "../../formats/textmate/module.js"
import { type Data, type DataFile, dataFile, stringsOf } from "../../formats/textmate/read/data-file.js"
import { type ParseText, readSources } from "../../formats/textmate/read/sources.js"
import { parseText } from "../../formats/textmate/read/text-file.js"
import { Grammar, scopeNameOf } from "../../formats/textmate/rules/grammar.js"
import { scopeMatches } from "../../formats/textmate/rules/selector.js"
import { findInstalledGrammar } from "../installed-grammars.js"
import type { Format, LanguageFile, ReadOptions } from "./format.js"

const runtime = "codemirror-syntax-runs/compiled/textmate"
/** The names that only a grammar has. One may also be a `.plist`, which the codeless format shares. */
const grammarName = /\.(tmLanguage(\.json)?|tmGrammar\.json)$/i

/** TextMate grammars. The other grammars in a file's folder, and a configuration there, go with it. */
export const textMateFormat: Format = {
  fileName: /\.(tmLanguage(\.json)?|tmGrammar\.json|plist)$/i,
  runtime,

  recognizes({ file, content }) {
    if (grammarName.test(file)) return true
    if (isBinaryPlist(content)) return new TextDecoder().decode(content).includes("scopeName")
    return /(<key>\s*|["\s{;])scopeName(\s*<\/key>|"?\s*[:=])/.test(decodeText(content, file).text)
  },

  read(source, options) {
    const definition = readWithNeighbours(source, options)
    return {
      check: () => checkTextMate(definition),
      load: () =>
        textMateModule({ ...definition, find: scope => definition.find(scope) ?? installed(scope) }),
      compile: () => ({ code: moduleCode(definition) }),
    }
  },
}

async function installed(scopeName: string): Promise<DataFile | undefined> {
  const grammar = await findInstalledGrammar(scopeName)
  return grammar === undefined ? undefined : readSources(grammar, {}).grammar
}

function readWithNeighbours(source: LanguageFile, { onWarning, theme }: ReadOptions): TextMateDefinition {
  const warn = warner(onWarning)
  const parse: ParseText = (content, file) => parseText(content, file, warn)
  const definition = readSources(source.content, { file: source.file, theme, onWarning }, parse)
  const scopeName = scopeNameOf(definition.grammar)
  const neighbours = source.neighbours?.() ?? []
  const read = (name: string, what: string): DataFile => {
    const { value, placeOf } = parse(source.include(name), name)
    return dataFile(value, name, what, placeOf)
  }

  const grammars = new Map<string, DataFile>()
  for (const name of neighbours.filter(name => grammarName.test(name))) {
    try {
      const grammar = read(name, "TextMate grammar")
      grammars.set(scopeNameOf(grammar), grammar)
    } catch (error) {
      warn(definition.grammar.placeOf([]), `The grammar beside this one is left out: ${messageOf(error)}`)
    }
  }
  const stem = source.file.replace(/^.*[/\\]/, "").split(".")[0]
  const configuration = [`${stem}.language-configuration.json`, "language-configuration.json"].find(name =>
    neighbours.includes(name),
  )
  const isInjected = ({ data }: DataFile): boolean =>
    stringsOf(data.injectTo).some(name => scopeMatches(scopeName, name))
  return {
    ...definition,
    find: scope => definition.find(scope) ?? grammars.get(scope),
    injections: [...definition.injections, ...[...grammars.values()].filter(isInjected)],
    configuration: configuration === undefined ? undefined : read(configuration, "configuration"),
  }
}

/** A grammar without the keys that only people and other programs read. */
function withoutRemarks(grammar: Data): Data {
  const remarks = ["$schema", "comment", "information_for_contributors", "uuid", "version"]
  return Object.fromEntries(Object.entries(grammar).filter(([key]) => !remarks.includes(key)))
}

function moduleCode(definition: TextMateDefinition): string {
  const { grammar, injections, configuration, theme, onWarning } = definition
  const needed = new Map(
    [grammar, ...injections.filter(each => typeof each !== "string")].map(each => [scopeNameOf(each), each]),
  )
  const missing = new Set<string>()
  for (const file of needed.values()) {
    for (const scope of includedScopes(new Grammar(file, () => {}))) {
      const found = needed.get(scope) ?? definition.find(scope)
      if (found && !(found instanceof Promise)) needed.set(scope, found)
      else missing.add(scope)
    }
  }
  if (missing.size) {
    const names =
      [...missing].slice(0, 5).map(quote).join(", ") +
      (missing.size > 5 ? ` and ${missing.size - 5} more` : "")
    onWarning?.({
      ...grammar.placeOf([]),
      message: `It includes ${names}, which will be left out. Put such a grammar beside this one.`,
    })
  }
  const [own, ...others] = [...needed.values()].map(({ data }) => withoutRemarks(data))
  const compiled: CompiledTextMate = {
    grammars: [...others, own],
    configuration: configuration?.data,
    theme: theme?.data,
  }
  return `import { compiledTextMate } from ${literal(runtime)}

export default /* @__PURE__ */ compiledTextMate(${FORMAT_VERSION}, ${literal(JSON.stringify(compiled))})
`
}
