// Beside runs, a scanner reports structure in two ways. A mark is an event, such as "a block opens here", which the
// engine pairs with other marks on demand. A note is a finished record, such as "a function lies from here to there",
// for scanners that work out the whole extent themselves.

import type { NameMark, ScopeMark } from "./names.js"
import type { Span } from "./span.js"

/** Opens a block. */
export interface OpenMark {
  readonly role: "open"
  /** Closers name this. An opener and a closer pair when their keys and their marks' values are equal. */
  readonly key: string
  readonly name?: string
  /** @default true */
  readonly foldable?: boolean
  /** The opener is a markup tag, which completion may offer to close. */
  readonly tag?: boolean
  /**
   * In a language that declares no outline: the block can be the body of a definition, as `{…}` can and `(…)` cannot.
   * @internal
   */
  readonly mayBeBody?: boolean
  /** Highlight tags, written as in `RunKind.tag`, that all the block's text has beside those of its own kind. */
  readonly style?: string
  /**
   * The opener is a marker that Enter continues. That of a `"line"` block is repeated on each line, as a quote's `>`
   * is. That of an `"item"` starts the next item, with any number in it one higher.
   */
  readonly marker?: "line" | "item"
  /** What may follow an item's marker as part of it. If one does, the next item gets the first of these. */
  readonly boxes?: readonly string[]
  /** The outline leaves out the entries in the block. */
  readonly hidesEntries?: boolean
  /** An entry that waits for its body passes over this block, as a function does over the braces of its result type. */
  readonly isNoBody?: boolean
}

/**
 * Closes the nearest block of its key and value, if there is one. Blocks opened since then stay unclosed,
 * except for level blocks, which end here. Without a key it closes the innermost block.
 */
export interface CloseMark {
  readonly role: "close"
  readonly key?: string
}

/** Extends the innermost block's opener through this mark, if that block has this key. */
export interface StretchMark {
  readonly role: "stretch"
  readonly key: string
}

/**
 * Starts a block by indentation or by heading; the mark's value is its level. It first ends the innermost
 * blocks, for as long as they have this key and the same or a higher level. So a line inside brackets ends
 * nothing outside them. The end of the document ends all level blocks.
 */
export interface LevelMark {
  readonly role: "level"
  readonly key: string
  readonly name?: string
  /** See `OpenMark.style`. */
  readonly style?: string
  /** @default true */
  readonly foldable?: boolean
}

/** An outline entry. The mark covers its name. */
export interface EntryMark {
  readonly role: "entry"
  readonly kind: string
  /**
   * What the entry spans: the `"next"` block that opens beside it, the `"current"` innermost block, or its
   * `"line"`. Entries nest as their spans do.
   */
  readonly body: "next" | "current" | "line"
  /** For `"next"`: the key of the body. Other blocks, such as a parameter list, are passed over. */
  readonly key?: string
  /**
   * For `"next"`: the kind that it has when an end mark, another entry or the end of the surrounding block
   * comes before a body. `null` leaves it out. @default kind
   */
  readonly bodilessKind?: string | null
  /** The kind that it has directly inside an entry of kind `class` or `type`. @default kind */
  readonly memberKind?: string
  /** It is an entry only where the innermost block is the body of an entry of one of these kinds. */
  readonly within?: readonly string[]
  /** The name is also a definition. @default true, unless `kind` is a heading, mark or include */
  readonly defines?: boolean
  /**
   * The mark covers text with markup in it, and the name is that text as a reader sees it. `characters` has the named
   * character references, each with its code in hexadecimal: `"amp=26 lt=3c"`.
   */
  readonly prose?: { readonly characters?: string }
}

/** Ends the wait of an entry for its body, as `;` does in C. */
export interface EndMark {
  readonly role: "end"
}

/** A name. The mark covers it. */
export interface IdentifierMark {
  readonly role: "identifier"
  /** Go to definition can land here. */
  readonly jump: boolean
  /** Completion offers it. */
  readonly complete: boolean
  /** It is offered only where `LanguageContext.scope` is the same. Without one, throughout its language. */
  readonly scope?: string
  /** The completion type, for its icon. @default "variable" */
  readonly type?: string
}

/**
 * What a mark means. Marks are paired and summed on demand, so a scanner need not keep open blocks in its
 * state, and a typed `{` does not rescan the rest of the document.
 */
export type MarkType =
  OpenMark | CloseMark | StretchMark | LevelMark | EntryMark | EndMark | IdentifierMark | NameMark | ScopeMark

/** An outline entry whose extent the scanner knows. */
export interface EntryNote extends Span {
  readonly role: "entry"
  readonly name: string
  readonly kind: string
  /** What a jump selects. */
  readonly selection: Span
  /** The first offset that a jump scrolls into view. @default the start of the comment above it */
  readonly scrollFrom?: number
  /** @default the number of entries around it */
  readonly depth?: number
}

/** A block whose two ends the scanner knows. Either may be empty. */
export interface BlockNote {
  readonly role: "block"
  readonly open: Span
  readonly close: Span
  readonly name?: string
}

/** A definition whose name need not be the text that it covers. */
export interface IdentifierNote extends Span {
  readonly role: "identifier"
  readonly name: string
  /** What the name stands for. */
  readonly value?: string
  /** The completion type, for its icon. @default "variable" */
  readonly type?: string
  /** The text in which it can be used. Scopes must nest. @default the whole document */
  readonly scope?: Span
}

/** An entry, block or definition whose whole extent the scanner knows, so that the engine has nothing to pair. */
export type Note = EntryNote | BlockNote | IdentifierNote

/** How the outline shows entries of one kind. */
export interface OutlineKind {
  readonly name: string
  readonly label?: string
  readonly badge?: {
    readonly letter?: string
    /** A CSS colour. */
    readonly color?: string
    readonly shape?: "circle" | "square" | "triangle" | "rounded"
  }
}

/** Whether only the index of names reads a mark. See `NameRules.onRequest`. */
export function isForNames({ role }: MarkType): boolean {
  return role === "name" || role === "scope"
}
