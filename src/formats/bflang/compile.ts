import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { quote, startOf } from "../text/source.js"
import { FORMAT_VERSION } from "./compiled.js"
import { checkedTable } from "./dialect/table.js"
import type { Definition, Grammar } from "./grammar.js"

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
  const tooBig =
    grammar.dialect === "runs" && grammar.contexts.find(context => !checkedTable(context, grammar))
  if (!tooBig) return
  const reason = `The table of the context ${quote(tooBig.name)} is too big. Simplify its patterns, or divide them among contexts.`
  throw new LanguageError(reason, tooBig.place ?? startOf(grammar.name))
}

/** The same without `checkTables`, which is most of the work. */
export function writeModule({ grammar, references }: Definition, options: CompileOptions): Compiled {
  const { runtime = "codemirror-syntax-runs/compiled", referencesSpecifier } = options
  const dialect =
    grammar.dialect === "runs"
      ? { buildTable: "lazyTable" }
      : { buildTable: "bluefishTable", Language: "BluefishLanguage" }
  const imports = [
    `import { compiledLanguage, ${Object.values(dialect).join(", ")} } from ${literal(runtime)}`,
  ]
  const host = Object.entries(dialect).map(entry => entry.join(": "))

  const cases = embeddingCases(grammar, options, imports)
  if (cases.length)
    host.push(`languages(name) {\n    switch (name) {\n      ${cases.join("\n      ")}\n    }\n  }`)

  const texts = `JSON.parse(${literal(JSON.stringify(references))})`
  const apart = references.length > 0 && referencesSpecifier !== undefined
  if (references.length) host.push(`references: () => ${apart ? lazyImport(referencesSpecifier) : texts}`)

  const json = JSON.stringify(grammar, (key, value) => (key === "place" ? undefined : value))
  const call = `compiledLanguage(${FORMAT_VERSION}, ${literal(json)}, {\n  ${host.join(",\n  ")},\n})`
  const code = `${imports.join("\n")}\n\nexport default /* @__PURE__ */ ${call}\n`
  return apart ? { code, references: `export default ${texts}\n` } : { code }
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
