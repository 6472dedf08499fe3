import { runModule, type RunModuleSpec, type TextCursor } from "codemirror-syntax-runs/code"

/** C, with the file name in `#include "a.h"` told apart from a string. */
export const spec = {
  id: "c-directives",
  name: "C directives",
  keywords: {
    keyword: "break case const continue do else enum for if return sizeof static struct switch typedef while",
    "predefined-symbol": "char double float int long short unsigned void",
  },
  keywordPatterns: { number: /\d\w*/ },
  lookUpWord: word => (word.endsWith("_t") ? "predefined-symbol" : undefined),
  comments: { line: "//", block: { open: "/*", close: "*/" } },
  spellable: { allow: ["*-comment"] },
  completable: { allow: ["code"] },
  escape: character => JSON.stringify(character).slice(1, -1),

  calculateRuns(text, runs) {
    while (!text.atEnd) {
      const directive = text.atLineStart && text.match(/[ \t]*#[ \t]*(\w*)[ \t]*/)
      if (!runs.add(directive ? "preprocessor" : token(text))) return
      if (!directive) continue
      if (directive[1] === "include" && text.match(/"[^"]*"|<[^>]*>/) && !runs.add("file-include")) return
      text.restOfLine()
      text.next()
      if (!runs.add("postpreprocessor")) return
    }
  },

  // A scan that started at the file name would see a string, so it starts at the `#`.
  adjustRange({ first, last }, runs) {
    while (["file-include", "postpreprocessor"].includes(runs.at(first)!.kind) && first > 0) first--
    return { first, last }
  },
} satisfies RunModuleSpec

export default runModule(spec)

function token(text: TextCursor): string {
  if (text.match(/\/\/.*/)) return "line-comment"
  if (text.match(/"(\\.|[^"])*"?/)) return "double-string"
  if (text.match(/'(\\.|[^'])*'?/)) return "single-string"
  if (text.eat("/*")) {
    text.skipTo("*/")
    text.eat("*/")
    return "block-comment"
  }
  text.match(/(?:[^"'/]+|\/(?![/*]))*/)
  text.eat("\n")
  return "code"
}
