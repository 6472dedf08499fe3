// What the tree needs to know of a run or a block in order to join it with its neighbours.

import { type Tag, tags } from "@lezer/highlight"
import { kindIs, type RunKind } from "../../module/kinds.js"
import type { LevelMark, OpenMark } from "../../module/marks.js"
import type { LanguageModule } from "../../module/module.js"
import type { KindInfo, MarkInfo } from "../../runs/store/vocabulary.js"
import { memoized } from "../../util/cache.js"

/** The part that a sibling plays when touching siblings are joined into one node. */
export const enum Role {
  /** It keeps its neighbours apart. */
  Stop,
  /** It belongs to the node if there are members on both sides, as `\n` and `${x}` do in a string. */
  Filler,
  Member,
}

/** Siblings that are alike share one such object, so traits are compared by identity. */
export interface Traits {
  /** Text that is not scanned has no language. */
  readonly language: LanguageModule | undefined
  /** The kind of run that it shows as, `"word"` for a word of plain text, or nothing if it is no leaf. */
  readonly leaf: RunKind | "word" | undefined
  readonly inString: Role
  readonly inComment: Role
}

const stopping = (language: LanguageModule | undefined, leaf?: "word"): Traits => ({
  language,
  leaf,
  inString: Role.Stop,
  inComment: Role.Stop,
})

/** The traits of text that is not scanned. */
export const noTraits: Traits = /* @__PURE__ */ stopping(undefined)

export const wordTraits = /* @__PURE__ */ memoized((language: LanguageModule) => stopping(language, "word"))

export const runTraits = /* @__PURE__ */ memoized(({ kind, module, plain }: KindInfo): Traits => {
  if (plain && !kind.tag) return stopping(module)
  const is = (...parents: Tag[]): boolean => parents.some(parent => kindIs(kind, parent))
  const isString = is(tags.string, tags.regexp)
  const isComment = !isString && is(tags.comment)
  // The `+` of `"a"+"b"` and the `in` of `"a"in"b"` stand between two strings, and not in one.
  const separates = isString || isComment || is(tags.punctuation, tags.operator)
  return {
    language: module,
    leaf: kind,
    inString: isString ? Role.Member : separates || is(tags.keyword) ? Role.Stop : Role.Filler,
    inComment: isComment ? Role.Member : separates ? Role.Stop : Role.Filler,
  }
})

/** A block that touches a string on both sides is an interpolation. */
export const blockTraits = /* @__PURE__ */ memoized(
  ({ type, module }: MarkInfo<OpenMark | LevelMark>): Traits => ({
    ...stopping(module),
    inString: type.role === "open" && !type.style ? Role.Filler : Role.Stop,
  }),
)

export const noteTraits = /* @__PURE__ */ memoized((language: LanguageModule) => stopping(language))

export function isLiteral({ inString, inComment }: Traits): boolean {
  return inString === Role.Member || inComment === Role.Member
}
