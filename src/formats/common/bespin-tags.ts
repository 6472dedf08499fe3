import { parseTags } from "../../module/kinds.js"

/** The tags of Bespin's theme that `@lezer/highlight` knows by another name. */
const RENAMED = /* @__PURE__ */ new Map([
  ["directive", "processingInstruction"],
  ["error", "invalid"],
  ["identifier", "variableName"],
  ["addition", "inserted"],
  ["deletion", "deleted"],
  ["builtin", "variableName.standard"],
  ["module", "namespace"],
  ["specialmodule", "namespace.special"],
])

/** The highlight tag for one of Bespin's tags, or for a name that is a highlight tag already. */
export function highlightTag(name: string): string | undefined {
  return RENAMED.get(name) ?? (parseTags(name) && name)
}
