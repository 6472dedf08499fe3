import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { quote, startOf } from "../io/source.js"
import { FORMAT_VERSION } from "./compiled.js"
import { checkedTable, isTested } from "./runs-dialect/table.js"
import type { Definition, Grammar, GrammarHost } from "./grammar.js"
import { pack } from "./packed.js"
import { tooBig } from "./too-big.js"

/** A language that a compiled module can import. */
export interface Embeddable {
  /** Its id and aliases, in lower case. */
  readonly names: readonly string[]
  /** What to import it from. */
  readonly specifier: string
}

export interface CompileOptions {
  /** What the module imports its runtime from. @default "codemirror-syntax-runs/compiled" */
  readonly runtime?: string
  /** Those that the definition names are imported with it. Those that a document names load when it does. */
  readonly embeddable?: readonly Embeddable[]
  /** What the module imports `Compiled.references` from, when one is first shown. Without it they are inside. */
  readonly referencesSpecifier?: string
  readonly onWarning?: (warning: LanguageWarning) => void
}

export interface Compiled {
  /** A JavaScript module whose default export is the language. */
  readonly code: string
  /** The module of the reference texts, if there are any and `referencesSpecifier` was given. */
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
 * Throws a `LanguageError` if a table of our dialect is too big.
 */
export function compileToModule(definition: Definition, options: CompileOptions = {}): Compiled {
  checkTables(definition.grammar)
  return writeModule(definition, options)
}

/** A compiled language builds its tables with no limit, so they are tried here, with the rules of all options. */
export function checkTables(grammar: Grammar): void {
  const context =
    grammar.dialect === "runs" && grammar.contexts.find(context => !checkedTable(context, grammar))
  if (!context) return
  const { message, ...place } = tooBig(context, grammar)
  throw new LanguageError(message, place)
}

/** The same without `checkTables`, which is most of the work. */
export function writeModule({ grammar, references }: Definition, options: CompileOptions): Compiled {
  const { runtime = "codemirror-syntax-runs/compiled", referencesSpecifier } = options
  const imports: string[] = []
  const parts = ["packedLanguage"]
  const host: string[] = []
  /** Imports a part of the runtime, and hands it to the language as `key`. With `argument` it is a class to make. */
  const bring = (key: keyof GrammarHost, part: string, argument?: string): void => {
    parts.push(part)
    host.push(`${key}: ${argument === undefined ? part : `/* @__PURE__ */ new ${part}(${argument})`}`)
  }

  bring("buildTable", grammar.dialect === "runs" ? "packedTable" : "bluefishTable")
  if (grammar.dialect === "bluefish") bring("Language", "BluefishLanguage")
  if (grammar.rules.some(rule => rule.nextLine || isTested(rule))) bring("delimiters", "Delimiters", "")
  const cases = embeddingCases(grammar, options, imports)
  if (cases.length)
    bring(
      "embedding",
      "Embedding",
      `name => {\n    switch (name) {\n      ${cases.join("\n      ")}\n    }\n  }`,
    )
  const texts = data(references)
  const apart = references.length > 0 && referencesSpecifier !== undefined
  if (references.length)
    bring("references", "References", `() => ${apart ? lazyImport(referencesSpecifier) : texts}`)

  imports.unshift(`import { ${parts.join(", ")} } from ${literal(runtime)}`)
  const call = `packedLanguage(${FORMAT_VERSION}, ${data(pack(grammar))}, {\n  ${host.join(",\n  ")},\n})`
  const code = `${imports.join("\n")}\n\nexport default /* @__PURE__ */ ${call}\n`
  return apart ? { code, references: `export default ${texts}\n` } : { code }
}

/** A minifier can shorten a literal, but past this length it counts for more that JSON is quicker to parse. */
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

/** The cases of a `switch` that finds embedded languages. Adds the imports that they need. */
function embeddingCases(
  grammar: Grammar,
  { embeddable = [], onWarning }: CompileOptions,
  imports: string[],
): string[] {
  const embeds = new Set(grammar.contexts.map(context => context.embed))
  for (const { embed, place = startOf(grammar.name) } of grammar.contexts) {
    if (embed && embed !== "*" && !embeddable.some(({ names }) => names.includes(embed)))
      onWarning?.({ ...place, message: `No language is named ${quote(embed)}, so its text is not coloured.` })
  }
  return embeddable.flatMap(({ names, specifier }, index) => {
    const labels = names.map(name => `case ${literal(name)}:`).join(" ")
    if (!names.some(name => embeds.has(name)))
      return embeds.has("*") ? [`${labels} return ${lazyImport(specifier)}`] : []
    imports.push(`import inner${index} from ${literal(specifier)}`)
    return [`${labels} return inner${index}`]
  })
}
