import type { XmlElement } from "../../xml/element.js"
import type { Completion, Condition, Rule } from "../grammar.js"
import { readCondition } from "./conditions.js"
import type { BluefishBuilder } from "./builder.js"

/** An `<autocomplete>`, before it is applied to a pattern. */
export interface Template {
  readonly enabled: boolean
  readonly string?: string
  readonly append?: string
  readonly backUp?: number
  readonly reopen?: boolean
  readonly condition?: Condition
}

/** Gives `undefined` for an entry that does not count, and so hides none that are inherited. */
export function readTemplate(builder: BluefishBuilder, element: XmlElement): Template | undefined {
  const { options } = builder
  if (!options.keeps(element) || options.get("load_completion") === false) return undefined
  const string = options.value(element, "string")
  const append = options.value(element, "append")
  if (string === "" || append === "") return undefined
  return {
    enabled: options.flag(element, "enable") ?? true,
    string,
    append,
    backUp: options.number(element, "backup_cursor"),
    reopen: options.flag(element, "trigger_new_autocomp_popup"),
    condition: readCondition(builder, element),
  }
}

/** An item's own entries, or failing those, its group's. */
export function templatesOf(
  builder: BluefishBuilder,
  children: readonly XmlElement[],
  inherited: readonly Template[],
): readonly Template[] {
  const own: Template[] = []
  for (const child of children) {
    const template = child.name === "autocomplete" && readTemplate(builder, child)
    if (template) own.push(template)
  }
  return own.length ? own : inherited
}

/** Gives a rule the text of the `<reference>` among an item's children. */
export function readReference(builder: BluefishBuilder, children: readonly XmlElement[], rule: Rule): void {
  const text = children.findLast(child => child.name === "reference")?.text.trim()
  if (text && builder.options.get("load_reference") !== false)
    rule.reference = builder.helpTexts.push(text) - 1
}

type Entry = { -readonly [Key in keyof Completion]: Completion[Key] }

/** Makes a completion that inserts `insert`, and leaves out what has its default value. */
export function completion(
  builder: BluefishBuilder,
  at: XmlElement,
  insert: string,
  { label = oneLine(insert), backUp = 0, reopen, condition, inBlock, type }: Partial<Completion>,
): Entry {
  builder.spend(at, insert.length)
  const entry: Entry = { label, type }
  if (insert !== label) entry.insert = insert
  if (backUp > 0) entry.backUp = Math.min(backUp, insert.length)
  if (reopen) entry.reopen = true
  if (condition) entry.condition = condition
  if (inBlock) entry.inBlock = inBlock
  return entry
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim() || text
}

/** Adds a completion to a rule. It shows the rule's reference, and the icon of its style. */
export function offer(
  builder: BluefishBuilder,
  at: XmlElement,
  rule: Rule,
  insert: string,
  details: Partial<Completion>,
): void {
  const entry = completion(builder, at, insert, details)
  entry.type ??= builder.completionType(rule.kind)
  if (rule.reference !== undefined) entry.reference = rule.reference
  if (rule.completions) rule.completions.push(entry)
  else rule.completions = [entry]
}

/** Offers an element's entries. One that only appends to its pattern is listed by the pattern alone. */
export function offerForElement(
  builder: BluefishBuilder,
  at: XmlElement,
  rule: Rule,
  templates: readonly Template[],
): void {
  // The text of a regular expression is nothing that anyone means to type.
  const text = rule.syntax === "literal" || !/[\\.[(?*+]/.test(rule.pattern) ? rule.pattern : undefined
  for (const { enabled, string, append = "", backUp, reopen, condition } of templates) {
    const insert = string ?? (text && text + append)
    const label = string === undefined && templates.length === 1 ? text : undefined
    if (enabled && insert) offer(builder, at, rule, insert, { label, backUp, reopen, condition })
    else builder.spend(at)
  }
}
