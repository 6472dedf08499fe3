import { basename } from "node:path"
import { type Compiled, compileToModule, literal } from "../formats/bflang/compile.js"
import { FORMAT_VERSION } from "../formats/codeless/compiled.js"
import type { CodelessDefinition } from "../formats/codeless/definition.js"
import type { LanguageWarning } from "../module/errors.js"
import { bundledLanguages, stemOf } from "./bundled.js"
import type { AnyDefinition } from "./definition.js"

interface CompileSettings {
  /** What to import the embedded languages from that are not to be the bundled ones, by name. */
  readonly siblings: ReadonlyMap<string, string>
  /** What to import the reference texts from. Without it they are inside the module. */
  readonly referencesSpecifier?: string
  readonly onWarning?: (warning: LanguageWarning) => void
}

/** Writes a language as a JavaScript module that imports this package by its public names. */
export async function compileLanguage(read: AnyDefinition, settings: CompileSettings): Promise<Compiled> {
  if (read.format === "codeless") return { code: compileCodeless(read.definition) }
  const { siblings, referencesSpecifier, onWarning } = settings
  const own = [...siblings].map(([name, specifier]) => ({ names: [name], specifier }))
  const bundled = (await bundledLanguages())
    .map(language => ({
      names: language.aliases.filter(name => !siblings.has(name)),
      specifier: `codemirror-syntax-runs/languages/${stemOf(language)}`,
    }))
    .filter(({ names }) => names.length)
  return compileToModule(read, { embeddable: [...own, ...bundled], referencesSpecifier, onWarning })
}

function compileCodeless(definition: CodelessDefinition): string {
  const json = JSON.stringify({ ...definition, file: basename(definition.file) })
  return `import { compiledCodeless } from "codemirror-syntax-runs/compiled/codeless"

export default /* @__PURE__ */ compiledCodeless(${FORMAT_VERSION}, ${literal(json)})
`
}
