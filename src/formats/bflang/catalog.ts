import type { FileTypes, LanguageModule } from "../../module/module.js"
import { FIRST_LINE_CONFIDENCE, FIRST_LINE_LENGTH } from "./grammar.js"

/** A bundled language that need not be loaded yet. */
export interface CatalogEntry {
  readonly id: string
  readonly name: string
  /** In lower case, with its id and the name of its file. */
  readonly aliases: readonly string[]
  readonly files: FileTypes
  load(): Promise<LanguageModule>
}

/**
 * Gives each entry a guess by its first line. The bundled patterns for that are simple enough for `RegExp` to
 * read alike, so choosing a language needs no scanner.
 */
export function catalogOf(entries: readonly (CatalogEntry & { firstLine?: string })[]): CatalogEntry[] {
  return entries.map(({ firstLine, ...entry }) => {
    const guess = (start: string): number =>
      new RegExp(firstLine!, "ym").test(start.slice(0, FIRST_LINE_LENGTH)) ? FIRST_LINE_CONFIDENCE : 0
    return firstLine ? { ...entry, files: { ...entry.files, guess } } : entry
  })
}

export function findInCatalog(catalog: readonly CatalogEntry[], name: string): CatalogEntry | undefined {
  return catalog.find(entry => entry.aliases.includes(name.toLowerCase()))
}
