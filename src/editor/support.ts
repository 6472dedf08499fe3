import { defaultHighlightStyle, LanguageSupport, syntaxHighlighting } from "@codemirror/language"
import type { LanguageModule } from "../module/module.js"
import { type RunStyleConfig, runStyleConfig, runStyles } from "./decorations.js"
import { languageOf } from "./language.js"

export type SyntaxRunsConfig = RunStyleConfig

/** Gives an editor a language. */
export function syntaxRuns(module: LanguageModule, config: SyntaxRunsConfig = {}): LanguageSupport {
  return new LanguageSupport(languageOf(module), [
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
    runStyleConfig.of(config),
    runStyles,
  ])
}
