import type { LanguageDescription } from "@codemirror/language"
import type { LanguageCandidate } from "../editor/choose.js"
import { modules } from "../editor/field.js"
import type { LanguageModule } from "../module/module.js"

export type BundledLanguage = LanguageDescription & LanguageCandidate

/** The bundled languages. The build makes them with these very tools, so they cannot be imported statically. */
export async function bundledLanguages(): Promise<readonly BundledLanguage[]> {
  return (await import(new URL("../languages/index.js", import.meta.url).href)).languages
}

/** The bundled language of a name or an alias. */
export async function findBundled(name: string): Promise<BundledLanguage | undefined> {
  return (await bundledLanguages()).find(({ alias }) => alias.includes(name.toLowerCase()))
}

export async function loadBundled(language: BundledLanguage): Promise<LanguageModule> {
  return modules.get((await language.load()).language)!
}
