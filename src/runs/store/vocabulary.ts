import { cached, memoized } from "../../util/cache.js"
import type { RunKind } from "../../module/kinds.js"
import type { CloseMark, MarkType } from "../../module/marks.js"
import type { LanguageModule } from "../../module/module.js"
import { HAS_BLOCKS, HAS_ENTRIES, HAS_IDENTIFIERS } from "./chunk.js"

export interface KindInfo {
  readonly kind: RunKind
  readonly module: LanguageModule
  /** It is its module's first kind. */
  readonly plain: boolean
  /** It is plain because its module gave it no kind. */
  readonly skipped?: boolean
}

export interface MarkInfo {
  readonly type: MarkType
  readonly module: LanguageModule
  /** Stands for the type's `key` within its module; 0 if it has none. */
  readonly key: number
  /** Its bit in `Chunk.has`. */
  readonly has: number
}

/** One module's indexes, translated. */
export interface ModuleIds {
  readonly module: LanguageModule
  readonly kinds: number[]
  readonly marks: number[]
  readonly keys: Map<string, number>
  skipped?: number
}

/** Ids are stored in 16 bits, by chunks and by Lezer's buffers. */
const MAX_IDS = 65_000

/** Numbers the kinds and mark types of a language and of all that it embeds. It only grows. */
export class Vocabulary {
  readonly kinds: KindInfo[] = []
  readonly marks: MarkInfo[] = []
  private readonly modules = new Map<LanguageModule, ModuleIds>()
  private keyCount = 0

  idsOf(module: LanguageModule): ModuleIds {
    return cached(this.modules, module, () => ({ module, kinds: [], marks: [], keys: new Map() }))
  }

  kindId({ module, kinds }: ModuleIds, index: number): number {
    this.check(module, module.kinds[index], "run kind", index)
    while (kinds.length <= index)
      kinds.push(this.kinds.push({ kind: module.kinds[kinds.length], module, plain: !kinds.length }) - 1)
    return kinds[index]
  }

  skippedId(ids: ModuleIds): number {
    const { module } = ids
    return (ids.skipped ??=
      this.kinds.push({ kind: module.kinds[0], module, plain: true, skipped: true }) - 1)
  }

  markId({ module, marks, keys }: ModuleIds, index: number): number {
    const types = module.marks ?? []
    this.check(module, types[index], "mark type", index)
    while (marks.length <= index) {
      const type = types[marks.length]
      const name = (type as CloseMark).key
      const key = name === undefined ? 0 : cached(keys, name, () => ++this.keyCount)
      const has =
        type.role === "entry" ? HAS_ENTRIES : type.role === "identifier" ? HAS_IDENTIFIERS : HAS_BLOCKS
      marks.push(this.marks.push({ type, module, key, has }) - 1)
    }
    return marks[index]
  }

  private check(module: LanguageModule, found: unknown, what: string, index: number): void {
    if (!found) throw new RangeError(`${module.name} has no ${what} at index ${index}`)
    if (Math.max(this.kinds.length, this.marks.length) + index >= MAX_IDS)
      throw new RangeError(`${module.name} has too many ${what}s: the limit is ${MAX_IDS}`)
  }
}

export const vocabularyOf = /* @__PURE__ */ memoized((module: LanguageModule): Vocabulary => {
  const vocabulary = new Vocabulary()
  vocabulary.kindId(vocabulary.idsOf(module), 0)
  return vocabulary
})
