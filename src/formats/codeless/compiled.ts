// What compiled codeless modules import. It holds no reader of property lists.
import type { LanguageModule } from "../../module/module.js"
import { checkFormatVersion } from "../common/version.js"
import type { CodelessDefinition } from "./definition.js"
import { codelessModule } from "./module.js"

/** Goes up with each change to `CodelessDefinition` that older compiled modules would not survive. */
export const FORMAT_VERSION = 1

/** Makes a language of what the compiler wrote. It is not meant to be called by hand. */
export function compiledCodeless(version: number, definitionJson: string): LanguageModule {
  checkFormatVersion(version, FORMAT_VERSION)
  return codelessModule(JSON.parse(definitionJson) as CodelessDefinition)
}
