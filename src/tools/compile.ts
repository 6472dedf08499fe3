import type { Compiled } from "../formats/bflang/compile.js"
import { bundledLanguages, specifierOf } from "./bundled.js"
import type { ReadLanguage } from "./formats/format.js"

interface CompileSettings {
  /** For each embedded language that has a file of its own, what to import it from. The rest are bundled. */
  readonly siblings: ReadonlyMap<string, string>
  /** What to import the reference texts from. Without it they are inside the module. */
  readonly referencesSpecifier?: string
}

/** Writes a language as a JavaScript module that imports this package by its public names. */
export async function compileLanguage(read: ReadLanguage, settings: CompileSettings): Promise<Compiled> {
  const { siblings, referencesSpecifier } = settings
  const own = [...siblings].map(([name, specifier]) => ({ names: [name], specifier }))
  const bundled = (await bundledLanguages())
    .map(language => ({
      names: language.aliases.filter(name => !siblings.has(name)),
      specifier: specifierOf(language),
    }))
    .filter(({ names }) => names.length)
  return read.compile({ embeddable: [...own, ...bundled], referencesSpecifier })
}
