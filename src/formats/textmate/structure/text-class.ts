/** What sort of text some scopes hold, as far as blocks and comments care. */
export interface TextClass {
  /** Brackets count here. They do not in a comment, a string or prose. */
  readonly code: boolean
  readonly comment: boolean
  /** It lies in something that folds as a whole: a block comment, a quoted string or a fence. */
  readonly enclosed: boolean
  /** The depth of the scope at which the innermost language starts. That is 1 for the document's own. */
  readonly languageDepth: number
}

const literal = /^(comment|string|constant\.character|punctuation\.definition\.(comment|string))(\.|$)/
const comment = /^(comment|punctuation\.definition\.comment)(\.|$)/
const interpolation = /^meta\.(embedded|interpolation|template\.expression)(\.|$)/
const language = /^(source|text|meta\.embedded)\./
const enclosure =
  /^(comment\.block|string\.(quoted|template|unquoted\.heredoc)|markup\.(fenced_code|raw\.block))(\.|$)/
const prose = /^text\.(?!tex\b|bibtex\b)/

/** The class of the text in a scope at some depth, where the text outside that scope has the class `around`. */
export function textClassOf(scope: string, depth: number, around: TextClass | undefined): TextClass {
  if (!around) return { code: !prose.test(scope), comment: false, enclosed: false, languageDepth: depth }
  const startsLanguage = language.test(scope) && !around.comment
  const startsCode = startsLanguage || (interpolation.test(scope) && !around.comment)
  if (!startsCode && !literal.test(scope) && !enclosure.test(scope)) return around
  return {
    code: startsCode && !prose.test(scope),
    comment: around.comment || comment.test(scope),
    enclosed: around.enclosed || enclosure.test(scope),
    languageDepth: startsLanguage ? depth : around.languageDepth,
  }
}
