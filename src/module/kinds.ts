import { Tag, tags } from "@lezer/highlight"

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
  /** Whether spelling is checked in it. @default as its context says */
  readonly spellcheck?: boolean
  /** Its words are offered as completions. */
  readonly completable?: boolean
}

/** The first kind of every module. */
export const plainKind: RunKind = { name: "plain" }

function tagsEntry(name: string): unknown {
  return Object.hasOwn(tags, name) ? tags[name as keyof typeof tags] : undefined
}

/** The tags that a `RunKind.tag` names, or `undefined` if any part of it is unknown. */
export function parseTags(spec: string): Tag[] | undefined {
  const result: Tag[] = []
  for (const word of spec.split(" ").filter(Boolean)) {
    const [base, ...modifiers] = word.split(".").map(tagsEntry)
    if (!(base instanceof Tag)) return undefined
    let tag = base
    for (const modify of modifiers) {
      if (typeof modify !== "function") return undefined
      tag = modify(tag)
    }
    result.push(tag)
  }
  return result
}

/** The highlight tags of a kind. */
export function tagsOf(kind: RunKind): readonly Tag[] {
  return parseTags(kind.tag ?? "") ?? []
}

/** Whether a kind's tag is `parent` or falls back to it, as `lineComment` does to `comment`. */
export function kindIs(kind: RunKind, parent: Tag): boolean {
  return tagsOf(kind).some(tag => tag.set.includes(parent))
}
