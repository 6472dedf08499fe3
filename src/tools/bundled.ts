import { fileURLToPath } from "node:url"
import type { CatalogEntry } from "../formats/bflang/catalog.js"

/** The bundled languages. The build writes their list after it has compiled this file. */
export async function bundledLanguages(): Promise<readonly CatalogEntry[]> {
  const { catalog } = await import(new URL("../../dist/languages/internal/catalog.js", import.meta.url).href)
  return catalog
}

/** The name of a bundled language's file, without its ending. */
export function stemOf(language: CatalogEntry): string {
  return language.aliases[0]
}

/** The path of the definition that a bundled language was compiled from. */
export function sourceOf(language: CatalogEntry): string {
  return fileURLToPath(new URL(`../../languages/${stemOf(language)}.bflang2`, import.meta.url))
}
