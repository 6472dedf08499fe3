import { basename } from "node:path"
import { literal } from "../../formats/bflang/compile.js"
import { checkCodeless } from "../../formats/codeless/check.js"
import { FORMAT_VERSION } from "../../formats/codeless/compiled.js"
import type { CodelessDefinition } from "../../formats/codeless/definition.js"
import { codelessModule } from "../../formats/codeless/module.js"
import { readCodeless } from "../../formats/codeless/read/index.js"
import { decodeText } from "../../formats/io/decode.js"
import { isBinaryPlist } from "../../formats/plist/binary.js"
import { skipMisc } from "../../formats/xml/sniff.js"
import type { Format } from "./format.js"

const runtime = "codemirror-syntax-runs/compiled/codeless"

/** How a property list starts: in XML, or in the old text form with a brace or a comment. */
const plistStart = /^(<(!DOCTYPE\s+)?plist\b|\{|\/[/*])/

/** BBEdit's codeless language modules. */
export const codelessFormat: Format = {
  fileName: /\.plist$/i,
  runtime,

  recognizes({ file, content }) {
    if (isBinaryPlist(content)) return true
    const { text } = decodeText(content, file)
    return plistStart.test(text.slice(skipMisc(text, 0)))
  },

  read({ file, content, include, language }, { onWarning }) {
    const definition = readCodeless(content, { file, include, language, onWarning })
    return {
      check: () => checkCodeless(definition),
      load: () => codelessModule(definition, onWarning),
      compile: () => ({ code: moduleCode(definition) }),
    }
  },
}

function moduleCode(definition: CodelessDefinition): string {
  const json = JSON.stringify({ ...definition, file: basename(definition.file) })
  return `import { compiledCodeless } from ${literal(runtime)}

export default /* @__PURE__ */ compiledCodeless(${FORMAT_VERSION}, ${literal(json)})
`
}
