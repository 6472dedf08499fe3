import type { FileTypes, LanguageModule } from "../../module/module.js"
import type { FindLanguage } from "../common/inner-languages.js"
import { variantNamed } from "../common/variants.js"
import { FIRST_LINE_CONFIDENCE, FIRST_LINE_LENGTH } from "./grammar.js"

/** A bundled language that need not be loaded yet. */
export interface CatalogEntry {
  readonly id: string
  readonly name: string
  /** In lower case, with its id and the name of its file. */
  readonly aliases: readonly string[]
  readonly files: FileTypes
  /** The options that a list shows as languages of their own. Their aliases are among the language's. */
  readonly variants?: readonly Pick<CatalogEntry, "id" | "name" | "aliases">[]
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

/** Loads a language by any of its names, with the option that the name chooses. */
export function loadFromCatalog(
  catalog: readonly CatalogEntry[],
  name: string,
): Promise<LanguageModule> | undefined {
  return findInCatalog(catalog, name)
    ?.load()
    .then(module => variantNamed(module, name))
}

/** A catalog as a user chooses from it: each language is followed by its variants, which no file type leads to. */
export function withVariants(catalog: readonly CatalogEntry[]): CatalogEntry[] {
  return catalog.flatMap(({ variants = [], ...entry }) => [
    {
      ...entry,
      aliases: entry.aliases.filter(alias => !variants.some(({ aliases }) => aliases.includes(alias))),
    },
    ...variants.map(variant => ({
      ...variant,
      files: {},
      load: async () => variantNamed(await entry.load(), variant.aliases[0]),
    })),
  ])
}

/** Finds languages among those that a host gives, by id, name or alias. A function is taken as it is. */
export function finderOf(languages: readonly LanguageModule[] | FindLanguage): FindLanguage {
  if (typeof languages === "function") return languages
  if (!Array.isArray(languages) || !languages.every(module => typeof module?.scan === "function"))
    throw new TypeError("Expected a list of LanguageModules, or a function that finds one by name")
  const namesOf = ({ id, name, aliases = [] }: LanguageModule) => [id, name, ...aliases]
  return wanted =>
    languages.find(module => namesOf(module).some(name => name.toLowerCase() === wanted.toLowerCase()))
}
