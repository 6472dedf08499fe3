import type { Completion } from "../grammar.js"
import type { Item } from "./item.js"
import type { PatternChecker } from "./pattern-checker.js"

/** What a rule, a group or a tag adds to the context that it is in. */
export interface Content {
  readonly rules: readonly number[]
  readonly completions: readonly Completion[]
  readonly closesTags?: boolean
}

/** How the reader of a rule or a tag gets at contexts, which in turn hold rules and tags. */
export interface Contexts {
  readonly checker: PatternChecker
  /** The index in `Grammar.contexts` for a `<context>`. Its content is read later. */
  indexOf(item: Item): number
  /** Makes a further context of a `<context>`, with some rules before its own, and returns its index. */
  add(item: Item, first: Content): number
  /** The `<context>` with this id. Fails at `item` if there is none. */
  findContext(item: Item, id: string): Item
  /** The contexts that an item enters: those that it names, and then its children. */
  targetsOf(item: Item): Item[]
}
