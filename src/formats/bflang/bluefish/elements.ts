import { parseRegex } from "../../../match/bluefish/pattern.js"
import type { XmlElement } from "../../xml/element.js"
import { quote } from "../../io/source.js"
import type { Rule } from "../grammar.js"
import { offerForElement, readHelpText, templatesOf } from "./completions.js"
import { readCondition } from "./conditions.js"
import { type Defaults, inherit } from "./defaults.js"
import { blockKey, type BluefishBuilder } from "./builder.js"
import { bluefishLimits } from "./limits.js"

/** Reads the `<context>` among an item's children, if there is one. */
export type InnerContextReader = (children: readonly XmlElement[]) => number | undefined

const childNames = ["context", "reference", "autocomplete"]

/** Reads an `<element>` and appends its pattern to a context. */
export function readElement(
  builder: BluefishBuilder,
  element: XmlElement,
  context: number,
  outer: Defaults,
  readInnerContext: InnerContextReader,
): void {
  const { options } = builder
  const pattern = options.text(element, "pattern")
  // Most elements are words in a long list, and have no attribute but this one.
  const isBare = pattern !== undefined && element.attributes.size === 1
  const id = isBare ? undefined : options.text(element, "id")
  const idref = isBare ? undefined : options.text(element, "idref")
  if (idref && (builder.ruleIds.has(idref) || !id || !pattern))
    return builder.useRuleById(element, context, idref)
  if (!pattern) return builder.warn(element, "This <element> has no pattern and is passed over.")

  const { highlight, regex, ignoreCase, templates } = isBare ? outer : inherit(options, element, outer)
  const kind = builder.kind(element, highlight)
  const rule: Rule = { pattern, syntax: regex ? "regex" : "literal", ignoreCase, kind }
  const index = builder.addRule(element, context, rule)
  if (!isBare) readEffects(builder, element, context, index)
  builder.ruleIds.set(id ?? pattern, index)
  if (builder.wantsWarnings) checkPattern(builder, element, rule)

  const children = builder.childrenOf(element, childNames)
  readHelpText(builder, children, rule)
  offerForElement(builder, element, rule, templatesOf(builder, children, templates))
  const inner = children.length ? readInnerContext(children) : undefined
  if (inner !== undefined) enterInstead(rule, inner)
}

/** Makes a rule enter a context. In Bluefish a pattern that does so leaves none. */
export function enterInstead(rule: Rule, context: number): void {
  rule.enter = [context]
  rule.leave = 0
}

function readEffects(builder: BluefishBuilder, element: XmlElement, context: number, index: number): void {
  const rule = builder.grammar.rules[index]
  readBlock(builder, element, index)
  readIdentifier(builder, element, rule)
  if (builder.options.flag(element, "tagclose_from_blockstack")) builder.offerClosingTags(context, index)
  const condition = readCondition(builder, element)
  if (condition) rule.condition = condition
  const leave = builder.options.number(element, "ends_context") ?? 0
  if (leave > 0) rule.leave = leave
}

function readBlock(builder: BluefishBuilder, element: XmlElement, index: number): void {
  const { options } = builder
  const starts = options.flag(element, "starts_block")
  if (options.flag(element, "ends_block")) {
    if (!starts) readBlockEnd(builder, element, index, "close")
  } else if (options.flag(element, "stretch_blockstart")) {
    readBlockEnd(builder, element, index, "stretch")
  }
  if (!starts) return

  const rule = builder.grammar.rules[index]
  const isTag = rule.syntax === "regex" ? /^<[a-z_[(]/i.test(rule.pattern) : /^<[a-z_]/i.test(rule.pattern)
  builder.openBlock(element, index, options.text(element, "block_name"), isTag)
  const blockKind = builder.kind(element, options.text(element, "blockhighlight"))
  if (blockKind !== undefined) rule.blockKind = blockKind
}

/** Lets a rule close, or stretch the opener of, the block that its `blockstartelement` starts. */
function readBlockEnd(
  builder: BluefishBuilder,
  element: XmlElement,
  index: number,
  role: "close" | "stretch",
): void {
  const id = builder.options.text(element, "blockstartelement")
  if (id === undefined)
    return builder.warn(element, `Without "blockstartelement" there is no block to ${role}.`)
  const opener = builder.ruleIds.get(id)
  if (opener !== undefined) builder.addMark(element, index, { role, key: blockKey(opener) })
  else
    builder.warn(
      element,
      `No pattern has the id ${quote(id)} at this point, so there is no block to ${role}.`,
    )
}

function readIdentifier({ options }: BluefishBuilder, element: XmlElement, rule: Rule): void {
  const mode = options.number(element, "identifier_mode")
  if (mode !== 1 && mode !== 2) return
  const jump = options.flag(element, "identifier_jump") ?? false
  const complete = options.flag(element, "identifier_autocomp") ?? false
  if (jump || complete) rule.identifier = { mode, jump, complete }
}

function checkPattern(
  builder: BluefishBuilder,
  element: XmlElement,
  { pattern, syntax, ignoreCase = false }: Rule,
): void {
  const warn = (message: string) => builder.warn(element, `In the pattern ${quote(pattern)}: ${message}`)
  if (/[^\0-~]/.test(pattern)) warn("Bluefish's tables do not tell one non-ASCII character from another.")
  if (syntax === "regex" && (builder.regexText += pattern.length) <= bluefishLimits.checkedText)
    parseRegex(pattern, ignoreCase, warn)
}
