import { BBEDIT_PREFIX, bbeditKind } from "../../../module/bbedit-kinds.js"
import { isCssColor } from "../../../module/css.js"
import { LanguageError, type Place } from "../../../module/errors.js"
import { listsAllow, type KindLists } from "../../../module/keywords.js"
import { plainKind, type RunKind } from "../../../module/kinds.js"
import type { OutlineKind } from "../../../module/marks.js"
import { quote } from "../../text/source.js"
import type { PlistString, Warn } from "../plist/value.js"
import type { Fields } from "./fields.js"
import type { TopKey } from "./keys.js"

/** How many run kinds a module may have, and how many entries each of its lists of kinds. */
const MAX_KINDS = 200
const MAX_NAME_LENGTH = 128

const CODE = BBEDIT_PREFIX + "code"

function readColor({ text, place }: PlistString, warn: Warn): string | undefined {
  const color = text.trim()
  const parts = /^rgb\((\s*[\d.]+)\s*,(\s*[\d.]+)\s*,(\s*[\d.]+)\s*\)$/i.exec(color)?.slice(1).map(Number)
  if (parts?.some(part => part > 255))
    warn(place, `The parts of ${quote(color)} go up to 255. More is read as 255.`)
  if (parts && !parts.some(isNaN)) return `rgb(${parts.map(part => Math.min(255, part)).join(", ")})`
  if (isCssColor(color)) return color
  warn(place, `${quote(color)} is not a colour. Write rgb(red, green, blue).`)
  return undefined
}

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

const shapes = new Map<string, NonNullable<OutlineKind["badge"]>["shape"]>([
  ["default", undefined],
  ["square", "square"],
  ["circle", "circle"],
  ["triangle", "triangle"],
  ["roundRect", "rounded"],
])

/** BBEdit's names for badge colours. It publishes no values, so these are ours. */
const badgeColors = new Map([
  ["CodeSenseLightBlue", "#5b9bd5"],
  ["CodeSenseLightRed", "#e06c6c"],
  ["CodeSenseLightGreen", "#5fae6b"],
  ["CodeSenseLightPurple", "#a482d6"],
  ["CodeSenseOrange", "#e8923a"],
  ["MarkerBadgeColor", "#8a8f98"],
  ["BBEditDarkPurple", "#5b3f8f"],
])

export function readBadges(top: Fields<TopKey>): OutlineKind[] {
  const table = top.dictionary("BBLMFunctionItemKinds")
  return [...(table?.entries.keys() ?? [])].flatMap(key => {
    const item = table!.dictionary(key)
    if (!item) return []
    const name = item.text("typeString")
    const label = item.text("displayName")
    if (!name || !label) {
      top.warn(item.place, 'A badge needs both "typeString" and "displayName". This one is passed over.')
      return []
    }
    const shape = item.string("labelBadgeShape")
    if (shape && !shapes.has(shape.text))
      top.warn(
        shape.place,
        `The shape ${quote(shape.text)} is unknown. Use one of: ${[...shapes.keys()].join(", ")}.`,
      )
    const colorName = item.string("labelColorName")
    const color = colorName && (badgeColors.get(colorName.text) ?? readColor(colorName, top.warn))
    const [letter] = item.text("labelCharacter") ?? key
    const badge = {
      letter,
      shape: shape && shapes.get(shape.text),
      color: color ?? badgeColors.get("CodeSenseLightBlue"),
    }
    return { name, label, badge }
  })
}
