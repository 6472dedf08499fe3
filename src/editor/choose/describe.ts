import { LanguageDescription } from "@codemirror/language"
import type { FileTypes, LanguageModule } from "../../module/module.js"
import { namePattern, suffixesOf } from "./file-types.js"
import { syntaxRuns, type SyntaxRunsConfig } from "../core/support.js"

/** What is known of a language before it is loaded. */
export interface LazyModule extends Pick<LanguageModule, "id" | "name" | "aliases" | "files"> {
  load(): PromiseLike<LanguageModule>
}

/**
 * Describes a language for CodeMirror's look-ups by name and file name, and for `chooseLanguage`.
 *
 * @example
 * markdown({ codeLanguages: [describeLanguage(myLanguage)] })
 */
export function describeLanguage(
  source: LanguageModule | LazyModule,
  config?: SyntaxRunsConfig,
): LanguageDescription & { readonly files: FileTypes } {
  const { id, name, aliases = [], files = {} } = source
  const suffixes = suffixesOf(files)
  // CodeMirror's extensions are only what follows the last dot.
  const simple = (suffix: string): boolean => suffix.lastIndexOf(".") === 0
  const description = LanguageDescription.of({
    name,
    alias: [id, ...aliases],
    extensions: suffixes.filter(simple).map(suffix => suffix.slice(1)),
    filename: namePattern([
      ...(files.names ?? []),
      ...suffixes.filter(suffix => !simple(suffix)).map(suffix => "*" + suffix),
    ]),
    ...("scan" in source
      ? { support: syntaxRuns(source, config) }
      : { load: async () => syntaxRuns(await source.load(), config) }),
  })
  return Object.assign(description, { files })
}
