import type { LanguageOption } from "../../../module/module.js"
import type { XmlElement } from "../../xml/element.js"

/** Bluefish takes any value that starts with `1` as true. */
export const isTrue = (value: string | undefined): boolean => value?.[0] === "1"

/** A language's options, and attributes as they read under them. */
export class Options {
  private readonly declared = new Map<string, LanguageOption>()
  private readonly chosen: ReadonlyMap<string, boolean>

  constructor(
    private readonly languageName: string,
    chosen: Readonly<Record<string, boolean>>,
  ) {
    this.chosen = new Map(Object.entries(chosen))
  }

  declare(name: string, byDefault: boolean, description: string | undefined): void {
    if (this.declared.has(name)) return
    const value = this.chosen.get(name) ?? byDefault
    this.declared.set(name, { name, ...(description && { description }), default: byDefault, value })
  }

  list(): LanguageOption[] {
    return [...this.declared.values()]
  }

  /** The setting of an option, or `undefined` for one that neither the file nor the caller names. */
  get(name: string): boolean | undefined {
    const value = this.declared.get(name)?.value ?? this.chosen.get(name)
    return value ?? (name.startsWith("is_") ? name.slice(3) === this.languageName : undefined)
  }

  /** An attribute's value, with `option:X` and `condition:X?a:b` worked out. Empty counts as missing. */
  text(element: XmlElement, attribute: string): string | undefined {
    return this.value(element, attribute) || undefined
  }

  /** As `text`, for the few attributes whose empty value means something. */
  value(element: XmlElement, attribute: string): string | undefined {
    const value = element.attributes.get(attribute)
    if (value?.startsWith("option:")) {
      const on = this.get(value.slice("option:".length))
      return on === undefined ? "" : on ? "1" : "0"
    }
    const choice = value?.startsWith("condition:") && /^condition:([^?]*)\?([^:]*):(.*)/s.exec(value)
    return choice ? choice[this.get(choice[1]) ? 2 : 3] : value
  }

  flag(element: XmlElement, attribute: string): boolean | undefined {
    const value = this.text(element, attribute)
    return value === undefined ? undefined : isTrue(value)
  }

  number(element: XmlElement, attribute: string): number | undefined {
    const value = this.text(element, attribute)
    return value === undefined ? undefined : parseInt(value, 10) | 0
  }

  /** Whether `class` and `notclass` keep an item. */
  keeps(element: XmlElement): boolean {
    const needed = this.text(element, "class")
    const forbidden = this.text(element, "notclass")
    const forbiddenIsOn = forbidden && this.get(forbidden)
    if (typeof forbiddenIsOn === "boolean") return !forbiddenIsOn
    return (needed === undefined ? undefined : this.get(needed)) ?? forbidden === undefined
  }
}
