import { CharSet } from "./char-set.js"

/** How deep groups may nest. */
export const MAX_NESTING = 250

/** A pattern cannot be compiled. */
export class PatternError extends Error {
  override readonly name = "PatternError"

  /** `offset` is where in the pattern the fault lies. */
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message)
  }
}

export const enum Anchor {
  TextStart,
  TextEnd,
  /** The end, or before a line break that ends the text. */
  LastLineEnd,
  LineStart,
  /** PCRE's `^`, for which no line starts after the text's final line break. */
  InnerLineStart,
  LineEnd,
  Boundary,
  NoBoundary,
  // Lookarounds of one character, such as `(?<!\w)`. They mean the same as a `Look`, and take one step.
  After,
  NotAfter,
  Before,
  NotBefore,
  /** Oniguruma's `\G`. The caller says where it holds, in `Attempt.searchStart`. */
  SearchStart,
  /** Oniguruma's `\A`, for a text that is one line of many. It holds at `Attempt.documentStart`. */
  DocumentStart,
}

export interface Group {
  readonly type: "group"
  readonly number: number
  readonly name?: string
  body: Node
}

export interface Look {
  readonly type: "look"
  readonly behind: boolean
  readonly negated: boolean
  readonly body: Node
}

export interface Repeat {
  readonly type: "repeat"
  readonly body: Node
  readonly min: number
  readonly max: number
  readonly lazy: boolean
}

/** True when one of the groups has matched. */
export interface Captured {
  readonly type: "captured"
  readonly groups: readonly Group[]
}

export type Node =
  | Group
  | Look
  | Repeat
  | { readonly type: "set"; readonly set: CharSet }
  | { readonly type: "sequence"; readonly items: readonly Node[] }
  | { readonly type: "choice"; readonly items: readonly Node[] }
  | { readonly type: "atomic"; readonly body: Node }
  /** `set` holds the line breaks, or for a boundary the word characters. */
  | { readonly type: "anchor"; readonly anchor: Anchor; readonly set: CharSet }
  | { readonly type: "backreference"; readonly groups: readonly Group[]; readonly ignoreCase: boolean }
  /** Runs the first of the groups. With none it fails. */
  | { readonly type: "call"; readonly groups: readonly Group[] }
  | { readonly type: "if"; readonly test: Look | Captured; readonly yes: Node; readonly no: Node }

/** A parsed pattern, and the rules by which it matches. */
export interface Syntax {
  /** Group 0. */
  readonly root: Group
  /** The pattern's own groups, in the order in which they open. */
  readonly groups: readonly Group[]
  /** A surrogate pair is one character. */
  readonly unicode: boolean
  /** Empty repeats, captures inside repeats and references to unset groups behave as in JavaScript. */
  readonly javascript: boolean
  /** A call sets its group and keeps the captures made inside it, as in Oniguruma. PCRE drops them. */
  readonly callsCapture?: boolean
}

export const empty: Node = { type: "sequence", items: [] }
export const failure: Node = { type: "call", groups: [] }

/** A sequence or choice, or its only item. */
export function listOf(type: "sequence" | "choice", items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { type, items }
}

/** The nodes written directly inside a node. */
export function childrenOf(node: Node): readonly Node[] {
  if ("items" in node) return node.items
  if ("body" in node) return [node.body]
  if (node.type !== "if") return []
  return node.test.type === "look" ? [node.test, node.yes, node.no] : [node.yes, node.no]
}

/** Every node of a pattern, those of the patterns that it calls included. */
export function allNodes(root: Node): Set<Node> {
  const nodes = new Set([root])
  for (const node of nodes) {
    for (const child of node.type === "call" ? node.groups : childrenOf(node)) nodes.add(child)
  }
  return nodes
}

/** False when it is certain that a match of the node takes some text. */
export function mayBeEmpty(node: Node): boolean {
  switch (node.type) {
    case "set":
      return false
    case "sequence":
      return node.items.every(mayBeEmpty)
    case "choice":
      return node.items.some(mayBeEmpty)
    case "repeat":
      return node.min === 0 || mayBeEmpty(node.body)
    case "group":
    case "atomic":
      return mayBeEmpty(node.body)
    default:
      return true
  }
}

/** The same pattern, for matches that reach the end of the text. */
export function anchoredAtEnd(syntax: Syntax): Syntax {
  const end: Node = { type: "anchor", anchor: Anchor.TextEnd, set: new CharSet(10) }
  return { ...syntax, root: { type: "group", number: 0, body: listOf("sequence", [syntax.root, end]) } }
}
