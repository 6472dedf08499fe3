// Decides which named nodes a list of siblings becomes.

import type { NodeType } from "@lezer/common"
import { tags } from "@lezer/highlight"
import { kindIs } from "../../module/kinds.js"
import type { LanguageModule } from "../../module/module.js"
import type { Span } from "../../module/span.js"
import { Bond, type Chain, chainsIn, firstTraits, hasNoChains } from "./chains.js"
import type { End, NodeTypes } from "./node-types.js"
import { canCut } from "./siblings.js"
import { between, type Nest, type Sibling, type Portion } from "./portion.js"
import { isLiteral, type Traits } from "./traits.js"

/** Lezer's highlighter calls itself for each level, so what lies deeper than this is left flat. */
export const MAX_DEPTH = 500
/**
 * Bracket matching passes each child between two brackets. Where they are further apart than this, those children
 * are put in one `Content` node.
 */
export const LONG_BLOCK = 10_000

/** What lies around a list of siblings. */
export interface Within {
  readonly types: NodeTypes
  readonly language: LanguageModule
  readonly depth: number
  /** The traits of the string or comment that they lie directly in. */
  readonly literal: Traits | undefined
  /** The bracket that they lie directly in. */
  readonly end: End | undefined
}

/** A node to be made. */
export interface Plan extends Span {
  readonly type: NodeType
  /** Plans its children. A leaf has none. */
  readonly children: (() => Plan[]) | undefined
  /** It is a group, whose children are those of this portion. */
  readonly group: { readonly portion: Portion; readonly within: Within } | undefined
}

function node(type: NodeType, { from, to }: Span, children?: () => Plan[]): Plan {
  return { from, to, type, children, group: undefined }
}

function deeper({ types, language, depth }: Within, end?: End): Within {
  return { types, language, depth: depth + 1, literal: undefined, end }
}

/** The nodes for a list of siblings. */
export function plansFor(siblings: readonly Sibling[], within: Within): Plan[] {
  const plans: Plan[] = []
  if (within.depth >= MAX_DEPTH) addFlat(plans, siblings, within)
  else if (!hasNoChains(siblings, within.language)) addJoined(plans, siblings, within, Bond.Language)
  else for (const sibling of siblings) addSibling(plans, sibling, within)
  return plans
}

/** Adds a node for each chain with this bond, and leaves what lies between the chains to the next bond. */
function addJoined(plans: Plan[], siblings: readonly Sibling[], within: Within, bond: Bond): void {
  const addRest = (rest: readonly Sibling[]): void => {
    if (bond < Bond.Run) addJoined(plans, rest, within, within.literal ? Bond.Run : bond + 1)
    else for (const sibling of rest) addSibling(plans, sibling, within)
  }
  const chains = chainsIn(siblings, bond, within.language)
  if (chains.length === 0) return addRest(siblings)
  let pos = siblings[0].from
  for (const chain of chains) {
    addRest(between(siblings, pos, chain.from))
    if (bond === Bond.Run) addLeaf(plans, chain, within)
    else plans.push(planChain(chain, bond, siblings, within))
    pos = chain.to
  }
  addRest(between(siblings, pos, siblings[siblings.length - 1].to))
}

function planChain(chain: Chain, bond: Bond, siblings: readonly Sibling[], within: Within): Plan {
  const { traits } = chain
  const language = traits.language!
  const isTop = bond === Bond.Language
  const inside = { ...deeper(within), language, literal: isTop ? undefined : traits }
  const type = isTop ? within.types.topOf(language) : within.types.leaf(traits.leaf!)
  return node(type, chain, () => plansFor(between(siblings, chain.from, chain.to), inside))
}

function addSibling(plans: Plan[], sibling: Sibling, within: Within): void {
  const { types, literal } = within
  if (sibling.is === "piece") addLeaf(plans, sibling, within)
  else if (sibling.is === "nest") {
    plans.push(node(types.block(sibling.mark), sibling, () => planBlock(sibling, deeper(within))))
  } else {
    const { from, to, portion } = sibling
    const type = literal?.leaf && literal.leaf !== "word" ? types.groupIn(literal.leaf) : types.group
    plans.push({ from, to, type, children: undefined, group: { portion, within } })
  }
}

function addLeaf(plans: Plan[], piece: Chain, { types, literal, end }: Within): void {
  // A literal's own text gets no node in it, or `closeBrackets` would take a closing quote for an opening one.
  if (!piece.traits.leaf || piece.traits === literal) return
  plans.push(node(types.leaf(piece.traits.leaf, isLiteral(piece.traits) ? undefined : end), piece))
}

/** Adds the pieces of the siblings and of all blocks among them, without the blocks. */
function addFlat(plans: Plan[], siblings: readonly Sibling[], within: Within): void {
  const lists = [siblings]
  while (lists.length > 0) {
    const list = lists.pop()!
    const at = list.findIndex(sibling => sibling.is === "nest")
    addJoined(plans, at < 0 ? list : list.slice(0, at), within, Bond.Run)
    const nest = list[at]
    if (nest?.is === "nest") lists.push(list.slice(at + 1), nest.closer, nest.content)
  }
}

/** The children of a block: its opener, what it holds, and its closer. */
function planBlock(nest: Nest, within: Within): Plan[] {
  const { mark, from, to, openerTo, closerFrom, content, closer } = nest
  const { types } = within
  // The ends of a comment, of a string and of styled prose are no brackets, and get no nodes.
  const mayHaveEnds =
    within.depth < MAX_DEPTH && (mark.role === "block" || (mark.role === "open" && !mark.style))
  const hasOpener =
    mayHaveEnds && openerTo > from && !isLiteral(firstTraits(content)) && canCut(content, openerTo)
  if (!hasOpener) return plansFor(closer.length > 0 ? content.concat(closer) : content, within)

  const hasCloser = closer.length > 0 && !isLiteral(firstTraits(closer))
  const isTag = mark.role === "open" && mark.tag === true
  // A tag or a keyword may do without a closer, but bracket matching should point out a lone `(`.
  const isBracket = hasCloser || (closer.length === 0 && !isTag && isBracketRun(firstTraits(content)))
  const planEnd = (end: End, span: Span, siblings: readonly Sibling[]): Plan =>
    node(types.end(end, isTag, isBracket), span, () =>
      plansFor(siblings, deeper(within, isBracket ? end : undefined)),
    )

  const inner = { from: openerTo, to: hasCloser ? closerFrom : to }
  const held = between(content, openerTo, closerFrom)
  if (!hasCloser) for (const sibling of closer) held.push(sibling)
  const isLong = inner.to - inner.from > LONG_BLOCK
  const plans = isLong
    ? [node(types.content, inner, () => plansFor(held, deeper(within)))]
    : plansFor(held, within)
  plans.unshift(planEnd("opener", { from, to: openerTo }, between(content, from, openerTo)))
  if (hasCloser) plans.push(planEnd("closer", { from: closerFrom, to }, closer))
  return plans
}

function isBracketRun({ leaf }: Traits): boolean {
  return typeof leaf === "object" && kindIs(leaf, tags.bracket)
}
