// Writes a definition as a JavaScript module, which `compiled.ts` turns back into a language.
import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { quote, startOf } from "../io/source.js"
import { FORMAT_VERSION } from "./compiled.js"
import type { Definition, Grammar } from "./grammar.js"
import type { GrammarHost } from "./host.js"
import { pack } from "./packed.js"
import { checkedTable } from "./runs-dialect/table.js"
import { needsContainers } from "./scan/containers.js"
import { tooBig } from "./too-big.js"

/** A language that a compiled module can import. */
export interface Embeddable {
  /** The language's id and aliases, in lower case. */
  readonly names: readonly string[]
  /** What to import the language from. */
  readonly specifier: string
}

export interface CompileOptions {
  /** What the module imports its runtime from. @default "codemirror-syntax-runs/compiled" */
  readonly runtime?: string
  /** The languages to embed. One that the definition names is imported at once, and one that a document names, then. */
  readonly embeddable?: readonly Embeddable[]
  /**
   * What the module imports `Compiled.references` from, when a help text is first shown. Without it they are inline.
   */
  readonly referencesSpecifier?: string
  /** Imports no language: the default export becomes a function that takes a `FindLanguage` and makes the language. */
  readonly takesLanguages?: boolean
  readonly onWarning?: (warning: LanguageWarning) => void
}

export interface Compiled {
  /** A JavaScript module whose default export is the language. */
  readonly code: string
  /** The module of the help texts, if there are any and `referencesSpecifier` was given. */
  readonly references?: string
}

/** The type declarations of any compiled module. */
export function compiledTypes(packageSpecifier = "codemirror-syntax-runs"): string {
  return `import type { LanguageModule } from ${literal(packageSpecifier)}\n\ndeclare const language: LanguageModule\nexport default language\n`
}

/** A value as source text that is safe anywhere, also inside a `<script>` element. */
export function literal(value: unknown): string {
  return JSON.stringify(value).replace(
    /<(?=[/!])|[\u2028\u2029]/g,
    char => "\\u" + char.charCodeAt(0).toString(16).padStart(4, "0"),
  )
}

/**
 * Writes a definition of either dialect as a JavaScript module. All its names stay inside string literals.
 * Throws a `LanguageError` if a table of the runs dialect is too big.
 */
export function compileToModule(definition: Definition, options: CompileOptions = {}): Compiled {
  checkTables(definition.grammar)
  return writeModule(definition, options)
}

/** A compiled language builds its tables with no limit, so they are tried here, with the rules of all options. */
export function checkTables(grammar: Grammar): void {
  if (grammar.dialect !== "runs") return
  const context = grammar.contexts.find(context => !checkedTable(context, grammar))
  if (!context) return
  const { message, ...place } = tooBig(context, grammar)
  throw new LanguageError(message, place)
}

/** As `compileToModule`, but without `checkTables`, which is most of the work. */
export function writeModule({ grammar, helpTexts }: Definition, options: CompileOptions): Compiled {
  const { runtime = "codemirror-syntax-runs/compiled", referencesSpecifier, takesLanguages } = options
  const runtimeImports = ["packedLanguage"]
  const host: string[] = []
  /** Imports `name` from the runtime, and hands `value` to the language as a member of its host. */
  const addToHost = (key: keyof GrammarHost, name: string, value = name): void => {
    runtimeImports.push(name)
    host.push(`${key}: ${value}`)
  }

  addToHost("buildTable", grammar.dialect === "runs" ? "packedTable" : "bluefishTable")
  if (grammar.dialect === "bluefish") addToHost("Language", "BluefishLanguage")
  if (needsContainers(grammar)) addToHost("Containers", "Containers")

  const { imports, cases } = takesLanguages ? { imports: [], cases: [] } : embeddedLanguages(grammar, options)
  if (takesLanguages) addToHost("embedding", "Embedding", "new Embedding(languages)")
  if (cases.length) {
    const find = `name => {\n    switch (name) {\n      ${cases.join("\n      ")}\n    }\n  }`
    addToHost("embedding", "Embedding", `/* @__PURE__ */ new Embedding(${find})`)
  }

  const texts = data(helpTexts)
  const textsApart = helpTexts.length > 0 && referencesSpecifier !== undefined
  if (helpTexts.length) {
    const load = textsApart ? lazyImport(referencesSpecifier) : texts
    addToHost("references", "References", `/* @__PURE__ */ new References(() => ${load})`)
  }

  const head = [`import { ${runtimeImports.join(", ")} } from ${literal(runtime)}`, ...imports].join("\n")
  const call = `packedLanguage(${FORMAT_VERSION}, ${data(pack(grammar))}, {\n  ${host.join(",\n  ")},\n})`
  const code = `${head}\n\nexport default ${takesLanguages ? "languages =>" : "/* @__PURE__ */"} ${call}\n`
  return textsApart ? { code, references: `export default ${texts}\n` } : { code }
}

/** Longer data is written as JSON in a string, which parses faster. Shorter data is a literal, which minifies. */
const MAX_LITERAL = 50_000

/** An expression for plain data, less the places that it was read from. */
function data(value: unknown): string {
  const json = JSON.stringify(value, (key, value) => (key === "place" ? undefined : value))
  return json.length > MAX_LITERAL
    ? `/* @__PURE__ */ JSON.parse(${literal(json)})`
    : literal(JSON.parse(json))
}

const lazyImport = (specifier: string): string =>
  `import(${literal(specifier)}).then(module => module.default)`

/** The cases of a `switch` that finds embedded languages by name, and the imports that those cases need. */
function embeddedLanguages(
  grammar: Grammar,
  { embeddable = [], onWarning }: CompileOptions,
): { imports: string[]; cases: string[] } {
  const embeds = new Set(grammar.contexts.map(context => context.embed))
  for (const { embed, place = startOf(grammar.name) } of grammar.contexts) {
    if (embed && embed !== "*" && !embeddable.some(({ names }) => names.includes(embed)))
      onWarning?.({ ...place, message: `No language is named ${quote(embed)}, so its text is not coloured.` })
  }
  const imports: string[] = []
  const cases: string[] = []
  embeddable.forEach(({ names, specifier }, index) => {
    const labels = names.map(name => `case ${literal(name)}:`).join(" ")
    if (names.some(name => embeds.has(name))) {
      imports.push(`import inner${index} from ${literal(specifier)}`)
      cases.push(`${labels} return inner${index}`)
    } else if (embeds.has("*")) {
      cases.push(`${labels} return ${lazyImport(specifier)}`)
    }
  })
  return { imports, cases }
}
