import { IterMode, type NodeProp, NodeSet, type NodeType, Tree, type TreeCursor } from "@lezer/common"

/** In a document up to this long, `cursor()` hides nameless nodes as it does in Lezer's own trees. */
export const SHORT_DOCUMENT = 1 << 15

export type Contents = Pick<Tree, "children" | "positions">
export type TreeProps = readonly [NodeProp<unknown>, unknown][]

/** Lezer's class, typed without the two fields, since TypeScript lets no accessor override a field. */
const TreeWithoutContents: new (
  ...args: ConstructorParameters<typeof Tree>
) => Omit<Tree, keyof Contents | "cursor"> & { cursor(mode?: IterMode): TreeCursor } = Tree

/** A tree whose children are made when they are first asked for (assumption 5). */
export class LazyTree extends TreeWithoutContents {
  private contents: Contents | (() => Contents)

  constructor(type: NodeType, length: number, contents: Contents | (() => Contents), props?: TreeProps) {
    super(type, [], [], length, props)
    this.contents = contents
  }

  /** Whether its children exist yet. */
  get isMade(): boolean {
    return typeof this.contents !== "function"
  }

  // The setters ignore the empty lists that Lezer's constructor assigns.
  get children(): Contents["children"] {
    return this.made().children
  }
  set children(_: Contents["children"]) {}

  get positions(): Contents["positions"] {
    return this.made().positions
  }
  set positions(_: Contents["positions"]) {}

  private made(): Contents {
    if (typeof this.contents === "function") this.contents = this.contents()
    return this.contents
  }
}

/**
 * The top node of a document. Lezer's highlighter passes every child before the text on screen, and looks through
 * nameless nodes to do so. In a long document that would build the whole tree for each redraw. So there the default
 * cursor shows the nameless groups, and the highlighter passes each in one step (assumption 6).
 */
export class LazyTop extends LazyTree {
  override cursor(mode?: IterMode): TreeCursor {
    return super.cursor(mode ?? (this.length > SHORT_DOCUMENT ? IterMode.IncludeAnonymous : undefined))
  }
}

/** A node set that has all the types which are ever pushed to `types` (assumption 7). */
export function growingNodeSet(types: NodeType[]): NodeSet {
  return new NodeSet(types)
}
