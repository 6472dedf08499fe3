import type { XmlElement } from "../../xml/element.js"
import type { Completion, Condition, Rule } from "../grammar.js"
import { readCondition } from "./conditions.js"
import type { BluefishBuilder } from "./builder.js"
import type { Options } from "./options.js"

/** An `<autocomplete>`, before it is applied to a pattern. */
export interface Template {
  readonly enabled: boolean
  readonly string?: string
  readonly append?: string
  readonly backUp?: number
  readonly reopen?: boolean
  readonly condition?: Condition
}

/** Reads an `<autocomplete>`. One that does not count gives `undefined`, and so hides none that are inherited. */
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

/**
 * Reads completion as Bluefish 2.0 writes it: `<element autocomplete="1" autocomplete_append="()">`. Each attribute
 * that is missing comes from `outer`, the groups around. Gives `undefined` if the element has none of them.
 */
export function templateOfAttributes(
  options: Options,
  element: XmlElement,
  outer: Template | undefined,
): Template | undefined {
  const enabled = options.flag(element, "autocomplete")
  const string = options.text(element, "autocomplete_string")
  const append = options.value(element, "autocomplete_append")
  const backUp = options.number(element, "autocomplete_backup_cursor")
  if ([enabled, string, append, backUp].every(value => value === undefined)) return undefined
  if (options.get("load_completion") === false) return undefined
  return {
    enabled: enabled ?? outer?.enabled ?? true,
    string: string ?? outer?.string,
    // An empty `autocomplete_append` takes back that of a group, and with it the group's way back into the text.
    append: (append ?? outer?.append) || undefined,
    backUp: backUp ?? (append === "" ? undefined : outer?.backUp),
  }
}

/** The templates of an item's own `<autocomplete>` children, or failing those, the ones that it inherits. */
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
export function readHelpText(builder: BluefishBuilder, children: readonly XmlElement[], rule: Rule): void {
  const text = children.findLast(child => child.name === "reference")?.text.trim()
  if (text && builder.options.get("load_reference") !== false)
    rule.reference = builder.helpTexts.push(text) - 1
}

type NewCompletion = { -readonly [Key in keyof Completion]: Completion[Key] }

/** Makes a completion that inserts `insert`, and leaves out what has its default value. */
export function completion(
  builder: BluefishBuilder,
  at: XmlElement,
  insert: string,
  { label = oneLine(insert), backUp = 0, reopen, condition, inBlock, type }: Partial<Completion>,
): NewCompletion {
  builder.spend(at, insert.length)
  const made: NewCompletion = { label, type }
  if (insert !== label) made.insert = insert
  if (backUp > 0) made.backUp = Math.min(backUp, insert.length)
  if (reopen) made.reopen = true
  if (condition) made.condition = condition
  if (inBlock) made.inBlock = inBlock
  return made
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim() || text
}

/** Adds a completion to a rule. It shows the rule's help text, and the icon of its style. */
export function offer(
  builder: BluefishBuilder,
  at: XmlElement,
  rule: Rule,
  insert: string,
  details: Partial<Completion>,
): void {
  const made = completion(builder, at, insert, details)
  made.type ??= builder.completionType(rule.kind)
  if (rule.reference !== undefined) made.reference = rule.reference
  if (rule.completions) rule.completions.push(made)
  else rule.completions = [made]
}

/** Offers an element's completions. One that only appends to the pattern is listed by the pattern alone. */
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
