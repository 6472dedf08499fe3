// How a language says which definition a name means. docs/names.md explains it with examples.

/** The namespace of a name whose language does not give it another. */
export const PLAIN_NAMESPACE = "plain"

/** The scope around all others. */
export const DOCUMENT_SCOPE = "document"

/** A sort of definition, such as a parameter or a field. It belongs to the nearest scope that `holds` it. */
export interface Binding {
  readonly name: string
  /** The completion type, for its icon. @default "variable" */
  readonly type?: string
  /** @default "plain" */
  readonly namespace?: string
  /** Whether it can be used `"throughout"` its scope, or only `"after"` its place. @default "throughout" */
  readonly visible?: "throughout" | "after"
  /**
   * What a further definition of the name does. It `"redefines"` the same thing, `"assigns"` to the first one in
   * its scope, `"reuses"` the first one in any scope that it sees, or `"shadows"` them with a new thing.
   * @default "redefines"
   */
  readonly again?: "redefines" | "assigns" | "reuses" | "shadows"
  /** It defines nothing, but says that in its scope the name is that of an `"outer"` scope or of the `"document"`. */
  readonly reaches?: "outer" | "document"
}

/** A sort of stretch that matters to names: a function, a class, a declaration, the value in a declaration. */
export interface ScopeType {
  readonly name: string
  /** Each block with this key is such a scope. A scope without `block` is started by a `ScopeMark`. */
  readonly block?: string
  /** The first block with this key directly inside it is its body, and no scope of its own. Both end together. */
  readonly body?: string
  /** It starts only directly inside one of these scopes. */
  readonly within?: readonly string[]
  /** The bindings that belong to it. Other definitions pass on to the scope around it. */
  readonly holds?: readonly string[]
  /** The binding that undecided names in it get, or `"none"` to make them uses. By default the scope around decides. */
  readonly declares?: string
  /** Definitions that pass out of it, and are visible `"after"` their place, are so only from its end. */
  readonly delays?: boolean
  /** All that it holds is visible throughout it. */
  readonly hoists?: boolean
  /** The bindings and scopes around it that cannot be seen from inside it. */
  readonly hides?: readonly string[]
  /** All that it holds is also in this namespace. */
  readonly members?: string
}

/** Names in different namespaces have nothing to do with each other. */
export interface Namespace {
  readonly name: string
  /** Its names are found from anywhere, those of the scopes around the caret first. */
  readonly global?: boolean
  /** Completion also offers the names that are only used. */
  readonly offersUses?: boolean
  /** A name without a definition here is looked up in this namespace, as an inherited field is among the members. */
  readonly fallback?: string
  /** Languages in one document see each other's names in this namespace if they give it the same `family`. */
  readonly family?: string
  /** Completion offers its names after each of these, which takes the place of a name's own sigil. */
  readonly sigils?: readonly string[]
  readonly ignoreCase?: boolean
}

/** All that a language declares about its names. Marks refer to these by name. */
export interface NameRules {
  readonly bindings?: readonly Binding[]
  readonly scopes?: readonly ScopeType[]
  readonly namespaces?: readonly Namespace[]
  /** The module sets name and scope marks only while `Scan.wantsNames`, so they take no room and no time. */
  readonly onRequest?: boolean
}

/** A definition or a use of a name. The mark covers the name. A word without a mark is a use of a plain name. */
export interface NameMark {
  readonly role: "name"
  /** Its binding. `"*"` leaves it undecided: the nearest scope that has `declares` says what it is. */
  readonly defines?: string
  /** It is a definition only directly inside one of these scopes. */
  readonly within?: readonly string[]
  /** Its namespace where it is no definition, or `"none"` if it then names nothing. @default "plain" */
  readonly refers?: string
  /** Takes the place of the punctuation that the name starts with, as Perl's `$list[0]` means `@list`. */
  readonly sigil?: string
  /** The completion type, in place of its binding's. */
  readonly type?: string
}

/** Ends or starts scopes. It never ends a block, nor a scope outside the innermost block that is a scope. */
export interface ScopeMark {
  readonly role: "scope"
  /** The innermost scope ends, for as long as it is one of these. `"*"` stands for all. */
  readonly ends?: readonly string[]
  /** The innermost scope ends if it is one of these. The one around it stays. */
  readonly closes?: readonly string[]
  /** These start, the last innermost. */
  readonly starts?: readonly string[]
}

/** What completion does at a place, beside listing the entries of its context. */
export interface Offer {
  /** The namespaces whose names are offered. @default ["plain"] */
  readonly names?: readonly string[]
  /**
   * When the list opens by itself: `"never"`, once a `"word"` is begun, or `"always"`, also straight after the
   * punctuation that leads here. @default "word"
   */
  readonly opens?: "never" | "word" | "always"
  /** The entries are also meant for a string that is a single token here, as a value without quotes is. */
  readonly inLiterals?: boolean
}
