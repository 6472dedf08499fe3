import type { RunKind } from "../../../module/kinds.js"

type Style = readonly [tag: string, completionType: string, spellcheck?: boolean]

/**
 * Bluefish's text styles. CodeMirror's default theme leaves functions and attributes uncoloured unless they
 * are definitions, so those carry that modifier; themes that know the plain tag still prefer it.
 */
const styles: Readonly<Record<string, Style>> = {
  attribute: ["attributeName.definition", "property"],
  brackets: ["bracket", "text"],
  comment: ["comment", "text", true],
  "context-background": ["", "text"],
  function: ["variableName.function.definition", "function"],
  keyword: ["keyword", "keyword"],
  operator: ["operator", "keyword"],
  preprocessor: ["macroName", "keyword"],
  string: ["string", "text", true],
  "string-no-spell-check": ["string", "text"],
  tag: ["tagName", "type"],
  type: ["typeName", "type"],
  value: ["number", "constant", true],
  variable: ["variableName.special", "variable"],
  warning: ["invalid", "text"],
  "special-attribute": ["attributeName.definition.special", "property"],
  "special-function": ["propertyName.function.definition", "method"],
  "special-keyword": ["modifier", "keyword"],
  "special-string": ["string.special", "text", true],
  "special-string2": ["string.special", "text", true],
  "special-string3": ["string.special", "text", true],
  "special-tag": ["tagName.special", "type"],
  "special-tag2": ["className", "class"],
  "special-tag3": ["labelName", "type"],
  "special-type": ["typeName.standard", "type"],
  "special-value": ["atom", "constant"],
  "special-warning": ["invalid.special", "text"],
}

/**
 * Tags for which Bluefish has no style, so that definitions borrow one. The last word of a name like `js-regex` tells.
 */
const tagsByLastWord: Readonly<Record<string, string>> = {
  added: "inserted",
  removed: "deleted",
  regex: "regexp",
  entity: "escape",
  escapechar: "escape",
}

/** The kind for a highlight, and the icon of its completions. */
export interface StyledKind {
  readonly kind: RunKind
  readonly completionType: string
}

/** What a highlight of this name and style gives, or `undefined` if the style is not one of Bluefish's. */
export function styledKind(name: string, style: string): StyledKind | undefined {
  if (!Object.hasOwn(styles, style)) return undefined
  const [styleTag, completionType, spellcheck = false] = styles[style]
  const lastWord = name.slice(Math.max(name.lastIndexOf("-"), name.lastIndexOf("_")) + 1)
  const mayRefine = style !== "comment" && Object.hasOwn(tagsByLastWord, lastWord)
  const tag = mayRefine ? tagsByLastWord[lastWord] : styleTag
  return { kind: tag ? { name, tag, spellcheck } : { name, spellcheck }, completionType }
}
