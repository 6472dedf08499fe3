import { pathToFileURL } from "node:url"
import type { CatalogEntry } from "../formats/bflang/catalog.js"
import { packageFile } from "./package-files.js"

/** The bundled languages. The build writes their list after it has compiled this file. */
export async function bundledLanguages(): Promise<readonly CatalogEntry[]> {
  const { catalog } = await import(pathToFileURL(packageFile("dist/languages/internal/catalog.js")).href)
  return catalog
}

/** The name of a bundled language's file, without its ending. */
export function stemOf(language: CatalogEntry): string {
  return language.aliases[0]
}

/** The path of the definition that a bundled language was compiled from. */
export function sourceOf(language: CatalogEntry): string {
  return packageFile(`languages/${stemOf(language)}.bflang2`)
}

/** What a program imports a bundled language from. */
export function specifierOf(language: CatalogEntry): string {
  return `codemirror-syntax-runs/languages/${stemOf(language)}`
}
