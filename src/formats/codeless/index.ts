// BBEdit's codeless language modules. `read/` turns a property list into a `CodelessDefinition`, which is plain data,
// and `module.ts` makes a language of that with the scanner in `scan/`.
import type { LanguageModule } from "../../module/module.js"
import type { UrlOptions } from "../io/download.js"
import { loadFromUrl } from "../io/fetch.js"
import { codelessModule } from "./module.js"
import { readCodeless, readCodelessBundle, type CodelessOptions } from "./read/index.js"

export type { CodelessOptions, UrlOptions }

/**
 * Loads a BBEdit codeless language module: a property list in XML, old-style or binary form. What can be
 * repaired gives a warning, and a file that cannot be loaded throws a `LanguageError`.
 *
 * @example
 * ```js
 * const zig = loadCodeless(readFileSync("zig.plist"), { file: "zig.plist", onWarning: console.warn })
 * ```
 */
export function loadCodeless(source: string | Uint8Array, options: CodelessOptions = {}): LanguageModule {
  return codelessModule(readCodeless(source, options), options.onWarning)
}

/**
 * Fetches a codeless module, and any keyword files beside it.
 *
 * @example
 * ```js
 * const zig = await loadCodelessFromUrl("/languages/zig.plist")
 * new EditorView({ extensions: [basicSetup, syntaxRuns(zig)] })
 * ```
 */
export async function loadCodelessFromUrl(
  url: string | URL,
  options: UrlOptions & Pick<CodelessOptions, "language"> = {},
): Promise<LanguageModule> {
  const read = (content: Uint8Array, files: CodelessOptions) =>
    readCodeless(content, { ...files, language: options.language })
  return codelessModule(await loadFromUrl(url, options, read, keywordFileAddress), options.onWarning)
}

/** Loads all the languages that the `Info.plist` of a bundle lists. An ordinary module gives a list of one. */
export function loadCodelessBundle(
  source: string | Uint8Array,
  options: Omit<CodelessOptions, "language"> = {},
): LanguageModule[] {
  return readCodelessBundle(source, options).map(definition => codelessModule(definition, options.onWarning))
}

/** Fetches the `Info.plist` of a bundle and its keyword files, and gives all its languages. */
export async function loadCodelessBundleFromUrl(
  url: string | URL,
  options: UrlOptions = {},
): Promise<LanguageModule[]> {
  const definitions = await loadFromUrl(url, options, readCodelessBundle, keywordFileAddress)
  return definitions.map(definition => codelessModule(definition, options.onWarning))
}

/**
 * A keyword file is named as on a disk, so `C# Keywords.txt` has no fragment and `100%.txt` no escape. Only a name that
 * is plainly written as an address stays one: it has a host, a query such as `?v=2`, or an escape such as `%20`.
 */
function keywordFileAddress(name: string): string {
  const isAddress = /^(https?:)?\/\/|^data:|\?[\w-]+=|%[\da-f]{2}/i.test(name)
  return isAddress ? name : name.split("/").map(escapeName).join("/")
}

/** Escapes only what would change the meaning of an address. Parsing it escapes the rest. */
function escapeName(name: string): string {
  return name.replace(/[#?%:\\]/g, encodeURIComponent)
}
