import { compileToModule } from "../../formats/bflang/compile.js"
import { hostFor, readDefinition } from "../../formats/bflang/definition.js"
import type { Grammar } from "../../formats/bflang/grammar.js"
import { grammarModule } from "../../formats/bflang/module.js"
import { startOf } from "../../formats/io/source.js"
import { checkGrammar } from "../check/grammar.js"
import type { Embed, Format } from "./format.js"

/** `.bflang2`, in the runs dialect or in Bluefish's. */
export const bflangFormat: Format = {
  fileName: /\.bflang2$/i,
  runtime: "codemirror-syntax-runs/compiled",

  read({ file, content, include }, { options, onWarning }) {
    const definition = readDefinition(content, { file, include, options, onWarning })
    const { grammar } = definition
    return {
      grammar,
      options: grammar.options,
      embeds: embedsOf(grammar, file),
      check: () => checkGrammar(grammar),
      load: languages => grammarModule(grammar, hostFor(definition, { languages, onWarning })),
      compile: settings => compileToModule(definition, { ...settings, onWarning }),
    }
  },
}

function embedsOf({ contexts }: Grammar, file: string): Embed[] {
  // With "*" the document names the language.
  return contexts.flatMap(({ embed, place = startOf(file) }) =>
    embed && embed !== "*" ? [{ name: embed, place }] : [],
  )
}
