import { Tag, tags } from "@lezer/highlight"
import { memoized } from "../util/cache.js"

/** A kind of run. A kind is not a colour: it names a highlight tag, and the theme colours that. */
export interface RunKind {
  readonly name: string
  /**
   * The name of a tag of `@lezer/highlight`, with any modifiers after dots: `"variableName.function"`.
   * Spaces separate several. A kind without one looks like plain text.
   */
  readonly tag?: string
  /** The name that a settings page shows. @default name */
  readonly label?: string
  /** Its place in a settings page. @default its index */
  readonly order?: number
  /** A CSS colour that it has unless the user gives it another style. */
  readonly color?: string
  /** Goes with `color`: any of `bold`, `italic`, `underline` and `strikethrough`, with spaces between them. */
  readonly fontStyle?: string
  /** Whether spelling is checked in it. @default as its context says */
  readonly spellcheck?: boolean
  /** Its words are offered as completions. */
  readonly completable?: boolean
}

/** CSS colours for the editor, from a language whose kinds all have colours of their own that need them. */
export interface EditorColors {
  readonly dark: boolean
  readonly background: string
  readonly foreground: string
  readonly caret: string
  readonly selection: string
  readonly activeLine: string
  readonly gutterBackground: string
  readonly gutterForeground: string
  readonly activeGutterForeground: string
}

/** The first kind of every module. */
export const plainKind: RunKind = { name: "plain" }

function tagsEntry(name: string): unknown {
  return Object.hasOwn(tags, name) ? tags[name as keyof typeof tags] : undefined
}

/** The tag that one word of a `RunKind.tag` names, such as `variableName.function`, if all its parts are known. */
function tagNamed(word: string): Tag | undefined {
  const [base, ...modifiers] = word.split(".").map(tagsEntry)
  let tag = base
  for (const modify of modifiers) {
    if (!(tag instanceof Tag) || typeof modify !== "function") return undefined
    tag = modify(tag)
  }
  return tag instanceof Tag ? tag : undefined
}

/** The tags that a `RunKind.tag` names, or `undefined` if any part of it is unknown. */
export function parseTags(spec: string): Tag[] | undefined {
  const found = spec.split(" ").filter(Boolean).map(tagNamed)
  return found.every(tag => tag !== undefined) ? found : undefined
}

/** The highlight tags of a kind. */
export const tagsOf = /* @__PURE__ */ memoized(
  (kind: RunKind): readonly Tag[] => parseTags(kind.tag ?? "") ?? [],
)

/** Whether a kind's tag is `parent` or falls back to it, as `lineComment` does to `comment`. */
export function kindIs(kind: RunKind, parent: Tag): boolean {
  return tagsOf(kind).some(tag => tag.set.includes(parent))
}
