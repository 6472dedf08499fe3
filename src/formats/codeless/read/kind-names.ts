// The names by which a module's lists of spellable and completable kinds may call its comments and strings.
import { BBEDIT_PREFIX } from "../../common/bbedit-kinds.js"
import { listsAllow, type KindLists } from "../../common/kind-lists.js"

const COMMENT = BBEDIT_PREFIX + "comment"
const NARROW_COMMENTS = [BBEDIT_PREFIX + "line-comment", BBEDIT_PREFIX + "block-comment"]

/**
 * The kinds that lists may name for strings with these openers. The strings' runs have the kind `string` all the same.
 */
export const STRING_OPENERS = new Map([
  ["'", "single-string"],
  ['"', "double-string"],
  ["<<", "heredoc-string"],
])

/**
 * The names that cover a kind in a list. A module cannot choose the kinds of its comments, so `comment` covers those
 * that tokens find, and `line-comment` and `block-comment` cover those that a `Comment Pattern` finds.
 */
export function namesCovering(name: string, hasCommentPattern: boolean): string[] {
  if (NARROW_COMMENTS.includes(name)) return [name, COMMENT]
  return name === COMMENT && hasCommentPattern ? [name, ...NARROW_COMMENTS] : [name]
}

/** What the lists say of text that any of `names` covers. A denial wins, and silence gives `undefined`. */
export function verdictOf(lists: KindLists, names: readonly string[]): boolean | undefined {
  const verdicts = names.map(name => listsAllow(lists, name))
  return verdicts.includes(false) ? false : verdicts.find(Boolean)
}
