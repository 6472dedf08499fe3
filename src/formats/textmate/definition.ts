import type { LanguageWarning } from "../../module/errors.js"
import type { LanguageModule } from "../../module/module.js"
import type { DataFile } from "./read/data-file.js"
import type { FindGrammar } from "./rules/library.js"
import type { OutlineSetting } from "./structure/definitions.js"

/** All that a language is made of, once its files are read. */
export interface TextMateDefinition {
  readonly grammar: DataFile
  readonly find: FindGrammar
  /** Separate grammars to inject, or their scope names. */
  readonly injections: readonly (DataFile | string)[]
  readonly configuration?: DataFile
  readonly theme?: DataFile
  readonly outline?: OutlineSetting
  /** What a list of languages knows better than the grammar does. */
  readonly identity?: Pick<LanguageModule, "name" | "files">
  readonly onWarning?: (warning: LanguageWarning) => void
}
