import { parseRegex } from "../../../match/bluefish/pattern.js"
import type { XmlElement } from "../../text/element.js"
import { quote } from "../../text/source.js"
import type { Rule } from "../grammar.js"
import { offerForElement, readReference, templatesOf } from "./completions.js"
import { readCondition } from "./conditions.js"
import { type Defaults, inherit } from "./defaults.js"
import { blockKey, type Draft } from "./draft.js"
import { bluefishLimits } from "./limits.js"

/** Reads the `<context>` among an item's children, if there is one. */
export type InnerContextReader = (children: readonly XmlElement[]) => number | undefined

const childNames = ["context", "reference", "autocomplete"]

/** Reads an `<element>` and appends its pattern to a context. */
export function readElement(
  draft: Draft,
  element: XmlElement,
  context: number,
  outer: Defaults,
  readInnerContext: InnerContextReader,
): void {
  const { options } = draft
  const pattern = options.text(element, "pattern")
  // Most elements are words in a long list, and have no attribute but this one.
  const isBare = pattern !== undefined && element.attributes.size === 1
  const id = isBare ? undefined : options.text(element, "id")
  const idref = isBare ? undefined : options.text(element, "idref")
  if (idref && (draft.ruleIds.has(idref) || !id || !pattern))
    return draft.useRuleById(element, context, idref)
  if (!pattern) return draft.warn(element, "This <element> has no pattern and is passed over.")

  const { highlight, regex, ignoreCase, templates } = isBare ? outer : inherit(options, element, outer)
  const kind = draft.kind(element, highlight)
  const rule: Rule = { pattern, syntax: regex ? "regex" : "literal", ignoreCase, kind }
  const index = draft.addRule(element, context, rule)
  if (!isBare) readEffects(draft, element, context, index)
  draft.ruleIds.set(id ?? pattern, index)
  if (draft.wantsWarnings) checkPattern(draft, element, rule)

  const children = draft.childrenOf(element, childNames)
  readReference(draft, children, rule)
  offerForElement(draft, element, rule, templatesOf(draft, children, templates))
  const inner = children.length ? readInnerContext(children) : undefined
  if (inner !== undefined) Object.assign(rule, { enter: [inner], leave: 0 })
}

function readEffects(draft: Draft, element: XmlElement, context: number, index: number): void {
  const rule = draft.grammar.rules[index]
  readBlock(draft, element, index)
  readIdentifier(draft, element, rule)
  if (draft.options.flag(element, "tagclose_from_blockstack")) draft.offerClosingTags(context, index)
  const condition = readCondition(draft, element)
  if (condition) rule.condition = condition
  const leave = draft.options.number(element, "ends_context") ?? 0
  if (leave > 0) rule.leave = leave
}

function readBlock(draft: Draft, element: XmlElement, index: number): void {
  const { options } = draft
  const rule = draft.grammar.rules[index]
  const starts = options.flag(element, "starts_block")
  const ends = options.flag(element, "ends_block")
  const role = ends ? !starts && "close" : options.flag(element, "stretch_blockstart") && "stretch"
  if (role) {
    const id = options.text(element, "blockstartelement")
    const opener = id === undefined ? undefined : draft.ruleIds.get(id)
    if (opener !== undefined) draft.addMark(element, index, { role, key: blockKey(opener) })
    else if (id)
      draft.warn(
        element,
        `No pattern has the id ${quote(id)} at this point, so there is no block to ${role}.`,
      )
    else draft.warn(element, `Without "blockstartelement" there is no block to ${role}.`)
  }
  if (!starts) return
  const isTag = rule.syntax === "regex" ? /^<[a-z_[(]/i.test(rule.pattern) : /^<[a-z_]/i.test(rule.pattern)
  draft.openBlock(element, index, options.text(element, "block_name"), isTag)
  const blockKind = draft.kind(element, options.text(element, "blockhighlight"))
  if (blockKind !== undefined) rule.blockKind = blockKind
}

function readIdentifier({ options }: Draft, element: XmlElement, rule: Rule): void {
  const mode = options.number(element, "identifier_mode")
  if (mode !== 1 && mode !== 2) return
  const jump = options.flag(element, "identifier_jump") ?? false
  const complete = options.flag(element, "identifier_autocomp") ?? false
  if (jump || complete) rule.identifier = { mode, jump, complete }
}

function checkPattern(
  draft: Draft,
  element: XmlElement,
  { pattern, syntax, ignoreCase = false }: Rule,
): void {
  const warn = (message: string) => draft.warn(element, `In the pattern ${quote(pattern)}: ${message}`)
  if (/[^\0-~]/.test(pattern)) warn("Bluefish's tables do not tell one non-ASCII character from another.")
  if (syntax === "regex" && (draft.regexText += pattern.length) <= bluefishLimits.checkedText)
    parseRegex(pattern, ignoreCase, warn)
}
