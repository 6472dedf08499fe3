import { LanguageError, type LanguageWarning } from "../../../module/errors.js"
import type { XmlElement } from "../../xml/element.js"
import { printable, quote } from "../../io/source.js"
import { defaultable, vocabulary } from "./vocabulary.js"

export const wordsOf = (text = ""): string[] => text.split(/\s+/).filter(Boolean)

/** An element at one place in a definition. An include that is used twice gives two items for each element. */
export class Item {
  readonly children: Item[] = []

  constructor(
    readonly element: XmlElement,
    readonly parent: Item | undefined,
    private readonly onWarning: (warning: LanguageWarning) => void,
  ) {}

  get name(): string {
    return this.element.name
  }

  get(attribute: string): string | undefined {
    return this.element.attributes.get(attribute)
  }

  /** An attribute that must be there, and not empty. */
  need(attribute: string): string {
    return this.get(attribute) || this.fail(`This <${this.name}> needs a "${attribute}".`)
  }

  /** An attribute of this item, or else of the groups around it, up to its context. */
  inherited(attribute: string): string | undefined {
    const { parent } = this
    const passedOn = parent?.name === "group" || (parent?.name === "context" && attribute !== "highlight")
    const inherits =
      passedOn && !/^(context|scope|namespace)$/.test(this.name) && defaultable.includes(attribute)
    return this.get(attribute) ?? (inherits ? parent.inherited(attribute) : undefined)
  }

  /** An attribute that is `"0"` or `"1"`, or `undefined` if it is missing. */
  flag(attribute: string): boolean | undefined {
    const value = this.oneOf(attribute, ["0", "1"])
    return value === undefined ? undefined : value === "1"
  }

  count(attribute: string, max: number): number | undefined {
    const value = this.get(attribute)
    if (value === undefined) return undefined
    if (!/^\d+$/.test(value) || +value > max)
      this.fail(`"${attribute}" is ${quote(value)}. It should be a number from 0 to ${max}.`)
    return +value
  }

  oneOf<const Value extends string>(attribute: string, values: readonly Value[]): Value | undefined {
    const value = this.inherited(attribute)
    if (value === undefined || values.includes(value as Value)) return value as Value | undefined
    return this.fail(`"${attribute}" is ${quote(value)}. It should be one of: ${values.join(", ")}.`)
  }

  /** The children that have this name. */
  all(name: string): Item[] {
    return this.children.filter(child => child.name === name)
  }

  warn(message: string): void {
    this.onWarning({ ...this.element.place, message })
  }

  fail(reason: string): never {
    throw new LanguageError(reason, this.element.place)
  }

  /**
   * Makes the items below this one, and warns of what the dialect does not know. `names` are the language's id and
   * name: a child with `class="is_NAME"` for any other name is left out at once.
   */
  grow(names: readonly string[], visit: (item: Item) => void): this {
    const [attributes, children] = vocabulary.get(this.name)!.map(list => wordsOf(list))
    for (const attribute of this.element.attributes.keys()) {
      if (!attributes.includes(attribute)) this.warn(unknownAttribute(this.name, attribute, attributes))
      else if (this.get("idref") !== undefined && !/^(idref|class|notclass)$/.test(attribute))
        this.warn(`Beside "idref", "${attribute}" has no effect. Set it where the rules are defined.`)
    }
    if (
      !/^(words|characters|autocomplete|snippet|define|reference)$/.test(this.name) &&
      this.element.text.trim()
    )
      this.warn(`The text ${quote(this.element.text.trim())} has no meaning in <${this.name}>.`)
    visit(this)
    for (const element of this.element.children) {
      const child = new Item(element, this, this.onWarning)
      if (!children.includes(element.name))
        child.warn(`<${printable(element.name)}> has no meaning in <${this.name}> and is passed over.`)
      else if (child.isFor(names)) this.children.push(child.grow(names, visit))
    }
    return this
  }

  /** Whether the `is_NAME` tests in `class` and `notclass` keep this item in the language that has these names. */
  private isFor(names: readonly string[]): boolean {
    const languagesIn = (attribute: string): string[] =>
      wordsOf(this.get(attribute))
        .filter(test => test.startsWith("is_"))
        .map(test => test.slice("is_".length))
    const isOwn = (name: string): boolean => names.includes(name)
    return languagesIn("class").every(isOwn) && !languagesIn("notclass").some(isOwn)
  }
}

/** What takes the place of attributes that only Bluefish's dialect has. */
const replacements: Readonly<Record<string, string>> = {
  is_regex: '"pattern" is always a regular expression, and "text" a literal.',
  symbols: "The longest match wins, and <words> and \\b match whole words.",
  blockstartelement: '"ends_block" names the block.',
  block_name: '"starts_block" names the block.',
  identifier_mode: 'Use "identifier".',
}

function unknownAttribute(element: string, attribute: string, known: readonly string[]): string {
  const advice = Object.hasOwn(replacements, attribute)
    ? replacements[attribute]
    : known.length
      ? `It has: ${known.join(", ")}.`
      : "It has none."
  return `<${element}> has no attribute ${quote(attribute)}. ${advice}`
}
