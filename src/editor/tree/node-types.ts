// The types of the tree's nodes, with the props that CodeMirror's stock features read. `docs/tree.md` lists them.

import {
  bracketMatchingHandle,
  foldNodeProp,
  indentNodeProp,
  type TreeIndentContext,
} from "@codemirror/language"
import { NodeProp, type NodeSet, NodeType, type SyntaxNode } from "@lezer/common"
import { styleTags, type Tag } from "@lezer/highlight"
import { parseTags, type RunKind, tagsOf } from "../../module/kinds.js"
import type { LanguageModule } from "../../module/module.js"
import { cached } from "../../util/cache.js"
import { growingNodeSet } from "../adapter/index.js"
import { foldInNestedTree } from "./nested-features.js"
import type { Nest } from "./portion.js"

/** The id of all types that no buffer can hold, since a buffer stores ids in 16 bits. */
export const UNBUFFERED_ID = 0xffff

/** A buffer holds its offsets and its own indexes in 16 bits. */
export const MAX_BUFFER = 0xffff

/** One of the two ends of a block. */
export type End = "opener" | "closer"

/** Gives the type of a language's top node. */
export type TopTypeOf = (language: LanguageModule) => NodeType

type Props = NonNullable<Parameters<typeof NodeType.define>[0]["props"]>

/** Highlights a node, and with `inherited` all that is in it too. */
function style(tags: readonly Tag[], inherited = false): Props[number] {
  // `styleTags` reads names as selectors, which a name from a language file must not be.
  return styleTags({ [inherited ? "Node/..." : "Node"]: tags })(NodeType.define({ id: 0, name: "Node" }))!
}

/** Without this, CodeMirror would indent by its own rule inside any node that starts with a bracket. */
const leaveIndentationToTop = (): Props[number] => [indentNodeProp, (cx: TreeIndentContext) => cx.continue()]

/** Whether a type is that of a block's end. */
export function isEnd({ name }: NodeType): boolean {
  return name === "Opener" || name === "Closer" || name === "OpenTag" || name === "CloseTag"
}

/** The node types of one language and of those that it embeds. They are made as they are first needed. */
export class NodeTypes {
  /** The type of the nameless nodes that divide a long list of children. */
  readonly group: NodeType
  /** The type of the node that holds all between the ends of a long block. */
  readonly content: NodeType
  readonly set: NodeSet
  private readonly types: NodeType[] = []
  private readonly leaves = new Map<RunKind | "word", NodeType>()
  private readonly leavesInOpener = new Map<RunKind | "word", NodeType>()
  private readonly leavesInCloser = new Map<RunKind | "word", NodeType>()
  private readonly ends: Record<End, (NodeType | undefined)[]> = { opener: [], closer: [] }
  private readonly literalGroups = new Map<RunKind, NodeType>()
  private readonly blocks = new WeakMap<Nest["mark"], NodeType>()
  private readonly blocksByLook = new Map<string, NodeType>()

  /**
   * Blocks fold by their nodes only in a tree that `isNested`. In the editor's own language, a service is asked first.
   */
  constructor(
    readonly topOf: TopTypeOf,
    private readonly isNested: boolean,
  ) {
    this.set = growingNodeSet(this.types)
    this.group = this.define(undefined, [])
    this.content = this.define("Content", [])
  }

  /** The type of a run or a word. `end` tells that it lies directly in an end of a block that is a bracket. */
  leaf(kind: RunKind | "word", end?: End): NodeType {
    const known = end === "opener" ? this.leavesInOpener : end ? this.leavesInCloser : this.leaves
    return known.get(kind) ?? cached(known, kind, () => this.defineLeaf(kind, end))
  }

  /** A group in a string or comment. The highlighter sees groups, so they have the style of the text in them. */
  groupIn(literal: RunKind): NodeType {
    return cached(this.literalGroups, literal, () => this.define(undefined, [style(tagsOf(literal))]))
  }

  block(mark: Nest["mark"]): NodeType {
    return this.blocks.get(mark) ?? cached(this.blocks, mark, () => this.defineBlock(mark))
  }

  /** The type of a block's end. One that `isBracket` is paired with the other by CodeMirror's bracket matching. */
  end(end: End, isTag: boolean, isBracket: boolean): NodeType {
    const variant = (isTag ? 2 : 0) + (isBracket ? 1 : 0)
    return (this.ends[end][variant] ??= this.defineEnd(end, isTag, isBracket))
  }

  /** Each note is a mark of its own, so blocks that look alike share their type. */
  private defineBlock(mark: Nest["mark"]): NodeType {
    const name = mark.role === "level" ? "Level" : mark.role === "open" && mark.tag ? "Element" : "Block"
    const ownName = mark.role === "block" ? mark.name : (mark.name ?? mark.key)
    const inherited = mark.role === "block" ? undefined : mark.style
    const props: Props[number][] = [
      [NodeProp.group, ownName ? ["Block", "Block:" + ownName] : ["Block"]],
      leaveIndentationToTop(),
    ]
    if (this.isNested) props.push([foldNodeProp, foldInNestedTree])
    if (inherited) props.push(style(parseTags(inherited) ?? [], true))
    return cached(this.blocksByLook, [name, ownName, inherited].join("\n"), () => this.define(name, props))
  }

  private defineEnd(end: End, isTag: boolean, isBracket: boolean): NodeType {
    const [opener, closer] = isTag ? ["OpenTag", "CloseTag"] : ["Opener", "Closer"]
    const props: Props[number][] = [leaveIndentationToTop()]
    if (isBracket)
      props.push(end === "opener" ? [NodeProp.closedBy, [closer]] : [NodeProp.openedBy, [opener]])
    // The attributes of a tag are not lit up.
    const outerEdge = (tag: SyntaxNode): SyntaxNode =>
      (end === "opener" ? tag.firstChild : tag.lastChild) ?? tag
    if (isBracket && isTag) props.push([bracketMatchingHandle, outerEdge])
    return this.define(end === "opener" ? opener : closer, props)
  }

  private defineLeaf(kind: RunKind | "word", end: End | undefined): NodeType {
    const props = kind === "word" ? [] : [style(tagsOf(kind))]
    // `cursorSyntaxRight` asks for a match only if the leaf at the caret is a bracket. Having no handle, the leaf
    // passes that question on to the end that it lies in.
    if (end)
      props.push(
        [end === "opener" ? NodeProp.closedBy : NodeProp.openedBy, []],
        [bracketMatchingHandle, () => null],
      )
    return this.define(kind === "word" ? "Word" : kind.name, props)
  }

  private define(name: string | undefined, props: Props): NodeType {
    const type = NodeType.define({ id: Math.min(this.types.length, UNBUFFERED_ID), name, props })
    if (type.id < UNBUFFERED_ID) this.types.push(type)
    return type
  }
}
