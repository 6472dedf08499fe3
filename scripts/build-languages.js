// Compiles each languages/NAME.bflang2 to dist/languages/NAME.js, and writes the lazy list of them all.
// Any warning fails the build. A language whose output is unchanged is not checked again.
import fs from "node:fs"
import path from "node:path"
import { fileURLToPath } from "node:url"
import { checkTables, compiledTypes, literal, writeModule } from "../dist/formats/bflang/compile.js"
import { readDefinition } from "../dist/formats/bflang/definition.js"
import { LanguageError } from "../dist/module/errors.js"

const sources = fileURLToPath(new URL("../languages", import.meta.url))
const output = fileURLToPath(new URL("../dist/languages", import.meta.url))
const written = new Set()

function report(message) {
  console.error("languages/" + message)
  process.exitCode = 1
}
const onWarning = ({ file, line, column, message }) => report(`${file}:${line}:${column}: ${message}`)

/** Gives a list of the result, which is empty if the language has an error. The others are still built. */
function attempt(work) {
  try {
    return [work()]
  } catch (error) {
    if (!(error instanceof LanguageError)) throw error
    report(error.message)
    return []
  }
}

function write(name, text, check = () => {}) {
  const file = path.join(output, name)
  if (!fs.existsSync(file) || fs.readFileSync(file, "utf8") !== text) {
    check()
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(file, text)
  }
  written.add(file)
}

function read(file) {
  const include = name => fs.readFileSync(path.join(sources, name))
  const definition = readDefinition(include(file), { file, include, onWarning })
  const stem = path.basename(file, ".bflang2")
  const { id, aliases = [] } = definition.grammar
  const names = [...new Set([stem, id, ...aliases].map(name => name.toLowerCase()))]
  return { stem, names, specifier: `./${stem}.js`, definition }
}

function compile(language, embeddable) {
  const { stem, definition } = language
  const { code, references } = writeModule(definition, {
    runtime: "../formats/bflang/compiled.js",
    referencesSpecifier: `./references/${stem}.js`,
    embeddable,
    onWarning,
  })
  write(`${stem}.js`, code, () => checkTables(definition.grammar))
  write(`${stem}.d.ts`, compiledTypes("../index.js"))
  if (references) write(`references/${stem}.js`, references)
  return language
}

/** An entry of the catalog: what is needed to choose a language before it is loaded. */
function catalogEntry({ stem, names, definition: { grammar } }) {
  const { id, name, files, contexts, rules, firstLine } = grammar
  const pattern = contexts[firstLine]?.rules.map(index => rules[index].pattern)[0]
  const facts = literal({ id, name, aliases: names, files, firstLine: pattern }).slice(1, -1)
  return `  {${facts},load:()=>import(${literal(`../${stem}.js`)}).then(module=>module.default)},\n`
}

const files = fs.readdirSync(sources).filter(file => file.endsWith(".bflang2"))
const found = files.sort().flatMap(file => attempt(() => read(file)))
const built = found.flatMap(language => attempt(() => compile(language, found)))

write(
  "internal/catalog.js",
  `import { catalogOf } from "../../formats/bflang/catalog.js"

export const catalog = /* @__PURE__ */ catalogOf([\n${built.map(catalogEntry).join("")}])
`,
)
write(
  "index.js",
  `import { describeLanguage } from "../editor/choose/describe.js"
import { findInCatalog } from "../formats/bflang/catalog.js"
import { catalog } from "./internal/catalog.js"

export const languages = /* @__PURE__ */ catalog.map(language => describeLanguage(language))
export const loadLanguage = name => findInCatalog(catalog, name)?.load()
`,
)
write(
  "index.d.ts",
  `import type { LanguageDescription } from "@codemirror/language"
import type { FileTypes, LanguageModule } from "../index.js"

/** The bundled languages. Each is fetched when it is first loaded. */
export declare const languages: (LanguageDescription & { readonly files?: FileTypes })[]
/** Loads a bundled language by its name or an alias. It serves as the \`languages\` setting of a loader. */
export declare function loadLanguage(name: string): Promise<LanguageModule> | undefined
`,
)

for (const entry of fs.readdirSync(output, { recursive: true })) {
  const file = path.join(output, entry)
  if (!written.has(file) && fs.statSync(file).isFile()) fs.rmSync(file)
}
