import type { LanguageModule } from "../../module/module.js"
import type { UrlOptions } from "../io/download.js"
import { loadFromUrl } from "../io/fetch.js"
import { codelessModule } from "./module.js"
import { readCodeless, type CodelessOptions } from "./read/index.js"

export type { CodelessOptions, UrlOptions }

/**
 * Loads a BBEdit codeless language module: a property list in XML, old-style or binary form. What can be
 * repaired gives a warning, and a file that cannot be loaded throws a `LanguageError`.
 */
export function loadCodeless(source: string | Uint8Array, options: CodelessOptions = {}): LanguageModule {
  return codelessModule(readCodeless(source, options), options.onWarning)
}

/** Fetches a codeless module, and any keyword files beside it. */
export async function loadCodelessFromUrl(
  url: string | URL,
  options: UrlOptions = {},
): Promise<LanguageModule> {
  return codelessModule(await loadFromUrl(url, options, readCodeless), options.onWarning)
}
