import { BBEDIT_PREFIX, bbeditKind } from "../../common/bbedit-kinds.js"
import { LanguageError, type Place } from "../../../module/errors.js"
import { listsAllow, type KindLists } from "../../common/keywords.js"
import { plainKind, type RunKind } from "../../../module/kinds.js"
import { quote } from "../../io/source.js"
import { readColor } from "./color.js"
import type { Fields } from "./fields.js"
import type { TopKey } from "./keys.js"

/** How many run kinds a module may have, and how many entries each of its lists of kinds. */
const MAX_KINDS = 200
const MAX_NAME_LENGTH = 128

const CODE = BBEDIT_PREFIX + "code"

function checkName(name: string, place: Place): void {
  if (name.length > MAX_NAME_LENGTH)
    throw new LanguageError(
      `The run kind ${quote(name)} has more than ${MAX_NAME_LENGTH} characters, the limit.`,
      place,
    )
}

/** Numbers the run kinds that a module uses. */
export class KindTable {
  private readonly indexes = new Map([[CODE, 0]])
  private readonly colors: Fields | undefined
  private readonly labels: Fields | undefined

  constructor(private readonly top: Fields<TopKey>) {
    this.colors = top.dictionary("BBLMRunColors")
    this.labels = top.dictionary("BBLMRunNames")
    if (this.colors?.entries.size && !this.labels)
      top.warn(
        this.colors.place,
        '"BBLMRunColors" needs "BBLMRunNames" beside it, to label its kinds. Add that.',
      )
  }

  /** The index of one of BBEdit's own kinds. */
  builtIn(shortName: string): number {
    return this.add(BBEDIT_PREFIX + shortName, this.top.place)
  }

  /** The index of the kind that an entry's `RunKind` names. */
  of(entry: Fields): number {
    const value = entry.string("RunKind")
    const name = value?.text.trim()
    if (!value || !name) {
      entry.warn(entry.place, 'This entry has no "RunKind", so its words are keywords. Add one.')
      return this.builtIn("keyword")
    }
    if (!this.indexes.has(name) && name !== plainKind.name && !bbeditKind(name) && !this.colors?.value(name))
      entry.warn(
        value.place,
        `The run kind ${quote(name)} is not built in and has no colour. Add it to "BBLMRunColors".`,
      )
    return this.add(name, value.place)
  }

  private add(name: string, place: Place): number {
    if (name === plainKind.name) return 0
    checkName(name, place)
    if (!this.indexes.has(name)) this.indexes.set(name, this.indexes.size)
    if (this.indexes.size > MAX_KINDS)
      throw new LanguageError(`There are more than ${MAX_KINDS} run kinds, the limit.`, place)
    return this.indexes.get(name)!
  }

  private list(key: TopKey): string[] {
    const names = this.top.texts(key)
    const { place } = this.top.value(key) ?? this.top
    if (names.length > MAX_KINDS)
      throw new LanguageError(`${quote(key)} has more than ${MAX_KINDS} items, the limit.`, place)
    for (const name of names) checkName(name, place)
    return names
  }

  /** All kinds that were asked for, and those that the module declares. */
  finish(): RunKind[] {
    const { top, colors, labels } = this
    for (const declared of [labels, colors]) {
      for (const [name, { key }] of declared?.entries ?? []) this.add(name, key.place)
    }
    const lists = (allow: TopKey, deny: TopKey): KindLists => ({
      allow: this.list(allow),
      deny: this.list(deny),
    })
    const spelling = lists("BBLMSpellableRunKinds", "BBLMNonSpellableRunKinds")
    const completion = lists("BBLMCompletableRunKinds", "BBLMNonCompletableRunKinds")
    const spellsCode = top.boolean("BBLMCanSpellCheckCodeRuns") ?? false
    const completesCode = !completion.allow!.length && top.boolean("BBLMSupportsTextCompletion") === true
    const named = [...(labels?.entries.keys() ?? [])].sort()
    const order = [...new Set([...this.list("BBLMRunNameUIOrdering"), ...named, ...this.indexes.keys()])]
    return [...this.indexes.keys()].map(name => {
      const kind = name === CODE ? plainKind : (bbeditKind(name) ?? { name })
      const color = colors?.string(name)
      return {
        ...kind,
        label: labels?.text(name) ?? kind.label,
        color: color && readColor(color, top.warn),
        order: order.indexOf(name),
        spellcheck: listsAllow(spelling, name) ?? (name === CODE && spellsCode),
        completable: listsAllow(completion, name) ?? (name === CODE && completesCode),
      }
    })
  }
}
