// Names travel in groups, so that a scope takes in a thousand names as quickly as one.
import type { Span } from "../../module/span.js"
import { cached } from "../../util/cache.js"
import type { Sort } from "./sorts.js"
import { bareForm, simpleWordsOf } from "./words.js"

export interface Name {
  readonly text: string
  /** The text as its namespace compares it. */
  readonly key: string
  /** A completion type or an outline kind, in place of its binding's type. */
  readonly type?: string
  /** What the name stands for. */
  readonly value?: string
}

/** One name, or a table of many of one sort. */
export class Group {
  constructor(
    /** It overrules the sorts of a table's parts. */
    readonly sort: Sort,
    readonly from: number,
    readonly length: number,
    readonly content: Name | NameTable,
    /** How far after `from` a scope that `delays` let the names go. */
    readonly delay = 0,
    /** For members that were passed on to the document: how far before `from` their scope starts. */
    readonly owner: number | undefined = undefined,
  ) {}

  movedBy(offset: number): Group {
    return offset
      ? new Group(this.sort, this.from + offset, this.length, this.content, this.delay, this.owner)
      : this
  }

  withSort(sort: Sort, owner = this.owner): Group {
    return new Group(sort, this.from, this.length, this.content, this.delay, owner)
  }

  delayedUntil(pos: number): Group {
    return new Group(this.sort, this.from, this.length, this.content, pos - this.from, this.owner)
  }
}

export function groupOf(sort: Sort, from: number, to: number, content: Name | NameTable): Group {
  return new Group(sort, from, to - from, content)
}

/** A table is searched name by name this many times before it gets an index. */
const PLAIN_SEARCHES = 8

/** The distinct names of some groups. Their places stay in the parts, so a name that is repeated costs nothing more. */
export class NameTable {
  /** The first name with each key. */
  readonly names: readonly Name[]
  /** Few tables are ever searched, and a set in each would take five times the memory of its list. */
  private keys: Set<string> | undefined
  private searches = 0
  /** Each name comes with its `bareForm`, since making those anew would be most of a completion's work. */
  private byInitial: Map<string, { name: Name; bare: string }[]> | undefined
  private byWord: Map<string, Name[]> | undefined

  /** The offsets of the `parts`, which are in order, count from the first. Only definitions need to keep them. */
  constructor(
    groups: readonly Group[],
    readonly parts: readonly Group[],
  ) {
    const byKey = new Map<string, Name>()
    for (const group of groups)
      for (const name of namesIn(group)) if (!byKey.has(name.key)) byKey.set(name.key, name)
    this.names = [...byKey.values()]
  }

  has(key: string): boolean {
    if (this.searches++ === PLAIN_SEARCHES) this.keys = new Set(this.names.map(name => name.key))
    return this.keys ? this.keys.has(key) : this.names.some(name => name.key === key)
  }

  /** The names that start with a prefix in lower case, after their sigil and in any case. */
  withPrefix(prefix: string): Name[] {
    this.byInitial ??= this.indexByInitial()
    const found: Name[] = []
    for (const { name, bare } of this.byInitial.get(prefix[0]) ?? [])
      if (bare.startsWith(prefix)) found.push(name)
    return found
  }

  /** The names in which a word stands, in any case: `Shape::area` for `area`. */
  withWord(word: string): readonly Name[] {
    return (this.byWord ??= this.indexByWord()).get(word) ?? []
  }

  private indexByInitial(): Map<string, { name: Name; bare: string }[]> {
    const index = new Map<string, { name: Name; bare: string }[]>()
    for (const name of this.names) {
      const bare = bareForm(name.text)
      cached(index, bare.charAt(0), () => []).push({ name, bare })
    }
    return index
  }

  private indexByWord(): Map<string, Name[]> {
    const index = new Map<string, Name[]>()
    for (const name of this.names)
      for (const word of simpleWordsOf(name.text)) cached(index, word, () => []).push(name)
    return index
  }
}

export function namesIn({ content }: Group): readonly Name[] {
  return content instanceof NameTable ? content.names : [content]
}

export function hasName({ content }: Group, key: string): boolean {
  return content instanceof NameTable ? content.has(key) : content.key === key
}

/** The same names in one group for each sort. */
export function merged(groups: readonly Group[]): Group[] {
  if (groups.length < 2) return [...groups]
  const bySort = new Map<Sort, Group[]>()
  for (const group of groups) cached(bySort, group.sort, () => []).push(group)
  return Array.from(bySort, ([sort, alike]) => {
    if (alike.length === 1) return alike[0]
    const { from } = alike.sort((a, b) => a.from - b.from)[0]
    const to = alike.reduce((end, group) => Math.max(end, group.from + group.length), from)
    const keepsPlaces = sort.role === "definition" || sort.role === "undecided"
    const parts = keepsPlaces ? alike.map(group => group.movedBy(-from)) : []
    return groupOf(sort, from, to, new NameTable(alike, parts))
  })
}

/** One name of a group, at its place in the document. */
export interface Definition extends Span {
  readonly name: Name
  readonly sort: Sort
  /** Where it comes into sight, if it is not visible throughout its scope. */
  readonly visibleFrom: number
  /** For a member that was passed on to the document: where its scope starts. */
  readonly owner: number | undefined
}

/** What a group has from the tables around it. */
type Inherited = Pick<Definition, "from" | "sort" | "visibleFrom" | "owner">

function inherit(group: Group, outer?: Inherited): Inherited {
  const from = (outer?.from ?? 0) + group.from
  return {
    from,
    sort: outer?.sort ?? group.sort,
    visibleFrom: Math.max(outer?.visibleFrom ?? 0, from + group.delay),
    owner: group.owner === undefined ? outer?.owner : from - group.owner,
  }
}

/** The definitions in a group: all, or those with one key. */
export function* definitionsIn(group: Group, key?: string, outer?: Inherited): Generator<Definition> {
  if (key !== undefined && !hasName(group, key)) return
  const own = inherit(group, outer)
  const { content } = group
  if (content instanceof NameTable) for (const part of content.parts) yield* definitionsIn(part, key, own)
  else yield { ...own, to: own.from + group.length, name: content }
}

export interface Search {
  readonly key: string
  /** The definition starts here, or is the nearest in the `direction`. */
  readonly pos: number
  readonly direction: 1 | -1
  accepts(definition: Definition): boolean
}

/** The nearest definition of a name. It looks into few of a table's parts, however many have the name. */
export function nearest(groups: readonly Group[], search: Search): Definition | undefined {
  const { key, pos, direction } = search
  let best: Definition | undefined
  const visit = (parts: readonly Group[], outer?: Inherited): void => {
    for (let i = 0; i < parts.length; i++) {
      const group = parts[direction > 0 ? i : parts.length - 1 - i]
      const from = (outer?.from ?? 0) + group.from
      const { content } = group
      const lastStart = content instanceof NameTable ? from + group.length : from
      const mayBeNearer =
        direction > 0
          ? lastStart >= pos && from < (best?.from ?? Infinity)
          : from <= pos && lastStart > (best?.from ?? -1)
      if (!mayBeNearer || !hasName(group, key)) continue
      const own = inherit(group, outer)
      if (content instanceof NameTable) visit(content.parts, own)
      else {
        const definition = { ...own, to: from + group.length, name: content }
        if (search.accepts(definition)) best = definition
      }
    }
  }
  visit(groups)
  return best
}
