import { plainKind, type RunKind } from "../../module/kinds.js"

interface KindTableOptions {
  /** Makes the kind for a name that `indexOf` has not met yet. @default a kind without a tag */
  describe?: (name: string) => RunKind
  /** The array to fill, which holds the plain kind and nothing else. @default [plainKind] */
  list?: RunKind[]
  /** The names by which a language asks for the plain kind. @default ["plain"] */
  plainNames?: readonly string[]
}

/**
 * Numbers the kinds of a module in the order in which its language first names them. The plain kind is number 0.
 * After `indexOf("string")`, `indexOf("comment")` and `indexOf("string")`, which give 1, 2 and 1, `list` holds plain,
 * string and comment.
 */
export class KindTable {
  /** The kinds by their numbers. A module can hand out this very array: it only grows. */
  readonly list: RunKind[]
  private readonly indexes: Map<string, number>
  private readonly describe: (name: string) => RunKind

  constructor(options: KindTableOptions = {}) {
    const { describe = name => ({ name }), list = [plainKind], plainNames = [plainKind.name] } = options
    this.describe = describe
    this.list = list
    this.indexes = new Map(plainNames.map(name => [name, 0]))
  }

  /** The number of the kind with this name, if it has one yet. */
  find(name: string): number | undefined {
    return this.indexes.get(name)
  }

  /** The number of the kind with this name. A new name is described and added. */
  indexOf(name: string): number {
    return this.find(name) ?? this.add(this.describe(name))
  }

  /** Adds a kind that the caller has described, and gives its number. The first kind of a name stays. */
  add(kind: RunKind): number {
    const known = this.find(kind.name)
    if (known !== undefined) return known
    this.indexes.set(kind.name, this.list.length)
    return this.list.push(kind) - 1
  }
}
