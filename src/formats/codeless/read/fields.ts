import type { Place } from "../../../module/errors.js"
import { quote } from "../../io/source.js"
import type { PlistDictionary, PlistEntry, PlistString, PlistValue, Warn } from "../../plist/value.js"

const described = {
  string: "a string",
  array: "an array",
  dictionary: "a dictionary",
  boolean: "true or false",
  data: "data",
}

const isEmpty = (value: PlistValue) => value.type === "string" && value.text === ""

/** The entries of a dictionary by key. A value of the wrong type gives a warning, and an empty string is absent. */
export class Fields<Key extends string = string> {
  readonly entries = new Map<string, PlistEntry>()
  readonly place: Place

  constructor(
    dictionary: Pick<PlistDictionary, "place" | "entries">,
    readonly warn: Warn,
  ) {
    this.place = dictionary.place
    for (const entry of dictionary.entries) {
      const { text, place } = entry.key
      if (this.entries.has(text))
        warn(place, `The key ${quote(text)} is given again, and this one counts. Remove one.`)
      this.entries.set(text, entry)
    }
  }

  value(key: Key): PlistValue | undefined {
    const value = this.entries.get(key)?.value
    return value && !isEmpty(value) ? value : undefined
  }

  private wrongType(
    key: Key,
    value: PlistValue,
    wanted: PlistValue["type"],
    outcome = "It is passed over.",
  ): undefined {
    const found = value.type === "string" ? quote(value.text) : described[value.type]
    this.warn(value.place, `${quote(key)} should be ${described[wanted]}, not ${found}. ${outcome}`)
  }

  string(key: Key): PlistString | undefined {
    const value = this.value(key)
    if (!value || value.type === "string") return value
    if (value.type !== "array") return this.wrongType(key, value, "string")
    this.wrongType(key, value, "string", "Its first item is used.")
    return this.strings(key)[0]
  }

  /** A string without the white space around it. */
  text(key: Key): string | undefined {
    return this.string(key)?.text.trim() || undefined
  }

  boolean(key: Key): boolean | undefined {
    const value = this.value(key)
    if (!value || value.type === "boolean") return value?.value
    const text = value.type === "string" ? value.text.trim() : ""
    if (/^(yes|true|1)$/i.test(text)) return true
    if (/^(no|false|0)$/i.test(text)) return false
    return this.wrongType(key, value, "boolean")
  }

  dictionary<Inner extends string = string>(key: Key): Fields<Inner> | undefined {
    const value = this.value(key)
    if (value?.type === "dictionary") return new Fields(value, this.warn)
    return value && this.wrongType(key, value, "dictionary")
  }

  private items<Type extends PlistValue["type"]>(
    key: Key,
    type: Type,
  ): Extract<PlistValue, { type: Type }>[] {
    const value = this.value(key)
    if (value && value.type !== "array")
      this.wrongType(key, value, "array", value.type === type ? "It is read as one item." : undefined)
    const items = value?.type === "array" ? value.items : value?.type === type ? [value] : []
    return items.filter((item): item is Extract<PlistValue, { type: Type }> => {
      const fault = isEmpty(item) ? "is empty" : item.type !== type && `should be ${described[type]}`
      if (fault) this.warn(item.place, `This item of ${quote(key)} ${fault}. It is passed over.`)
      return !fault
    })
  }

  strings(key: Key): PlistString[] {
    return this.items(key, "string")
  }

  /** Strings without the white space around them. */
  texts(key: Key): string[] {
    return this.strings(key)
      .map(item => item.text.trim())
      .filter(Boolean)
  }

  dictionaries<Inner extends string = string>(key: Key): Fields<Inner>[] {
    return this.items(key, "dictionary").map(item => new Fields(item, this.warn))
  }
}
