import type { LanguageModule } from "./module.js"

/** The members that are lists. Some are first read long after the editor was made, by a panel or a command. */
const LISTS = ["aliases", "kinds", "marks", "outlineKinds", "options"] as const

/** Throws a `TypeError` unless a value from plain JavaScript has the shape of a module. */
export function checkModule(module: LanguageModule): void {
  if (typeof module?.scan !== "function" || !module.kinds?.length)
    throw new TypeError("Expected a LanguageModule, such as loadBflang returns or a bundled language exports")
  for (const key of LISTS) {
    if (!Array.isArray(module[key] ?? []))
      throw new TypeError(`In the module ${JSON.stringify(module.id)}, \`${key}\` must be an array`)
  }
}
