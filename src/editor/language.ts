import { defineLanguageFacet, Language, languageDataProp } from "@codemirror/language"
import { NodeType } from "@lezer/common"
import type { LanguageModule } from "../module/module.js"
import { modules, runsField } from "./field.js"
import { RunsParser, transactionEnd } from "./parser.js"
import { scanWorker } from "./worker.js"

/** The id of the top node's type, which no kind can have. */
const TOP_ID = 0xffff

const languages = /* @__PURE__ */ new WeakMap<LanguageModule, Language>()

/** The CodeMirror language of a module. A module has only one, so data added to it holds wherever it is used. */
export function languageOf(module: LanguageModule): Language {
  let language = languages.get(module)
  if (!language) {
    if (typeof module?.scan !== "function" || !module.kinds?.length)
      throw new TypeError(
        "Expected a LanguageModule, such as loadBflang returns or a bundled language exports",
      )
    const data = defineLanguageFacet()
    const top = NodeType.define({
      id: TOP_ID,
      name: "Document",
      top: true,
      props: [[languageDataProp, data]],
    })
    language = new Language(
      data,
      new RunsParser(module, top),
      [runsField, transactionEnd, scanWorker],
      module.id,
    )
    languages.set(module, language)
    modules.set(language, module)
  }
  return language
}
