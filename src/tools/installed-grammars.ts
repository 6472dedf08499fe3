// The tools use the optional package `@shikijs/langs` where it is installed, and do without it elsewhere.
import { findGrammar, grammarCatalog, type GrammarEntry } from "../formats/textmate/languages/catalog.js"
import type { GrammarSource } from "../formats/textmate/options.js"

export async function findInstalledGrammar(scopeName: string): Promise<GrammarSource | undefined> {
  try {
    return await findGrammar(scopeName)
  } catch (error) {
    if (String((error as NodeJS.ErrnoException).code).endsWith("MODULE_NOT_FOUND")) return undefined
    throw error
  }
}

export async function installedGrammars(): Promise<GrammarEntry[]> {
  return (await findInstalledGrammar("source.ini")) ? grammarCatalog() : []
}
