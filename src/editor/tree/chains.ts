// Finds the chains of touching siblings that make one node: an embedded language, a string, a comment or a run.

import type { LanguageModule } from "../../module/module.js"
import type { Span } from "../../module/span.js"
import { Chunk, eachChunkRun } from "../../runs/store/chunk.js"
import { Branch, type Node } from "../../runs/store/run-list.js"
import type { Vocabulary } from "../../runs/store/vocabulary.js"
import { memoized } from "../../util/cache.js"
import { siblingsOf } from "./siblings.js"
import type { Reach, Sibling, Portion } from "./portion.js"
import { Role, type Traits } from "./traits.js"

/** What the siblings of a chain have in common. */
export const enum Bond {
  Language,
  String,
  Comment,
  /** They are pieces of one run or word, which the end of a chunk has cut. */
  Run,
}

export interface Chain extends Span {
  /** The traits of its first member. */
  readonly traits: Traits
}

const enum Side {
  Start,
  End,
}

function roleOf(traits: Traits, bond: Bond, chained: Traits): Role {
  if (!traits.language || traits.language !== chained.language) return Role.Stop
  if (bond === Bond.String) return traits.inString
  if (bond === Bond.Comment) return traits.inComment
  return bond === Bond.Language || (traits === chained && traits.leaf) ? Role.Member : Role.Stop
}

/**
 * The chains in a list that take in more than one sibling. A chain within one part is left to that part's portion.
 * A language other than `around` is a chain even if it has just one piece or block.
 */
export function chainsIn(siblings: readonly Sibling[], bond: Bond, around: LanguageModule): Chain[] {
  const chains: Chain[] = []
  const canStart = (traits: Traits): boolean => bond !== Bond.Language || traits.language !== around
  /** The traits of the first member of the chain in progress. */
  let first: Traits | undefined
  let from = 0
  /** The end of its last member, once it is worth reporting. */
  let to: number | undefined
  const endChain = (): void => {
    if (first && to !== undefined) chains.push({ from, to, traits: first })
    first = to = undefined
  }

  for (let i = 0; i < siblings.length; i++) {
    const sibling = siblings[i]
    if (sibling.is !== "part") {
      const { traits } = sibling
      const role = first ? roleOf(traits, bond, first) : Role.Stop
      if (role === Role.Member) to = sibling.to
      if (role !== Role.Stop) continue
      endChain()
      if (roleOf(traits, bond, traits) !== Role.Member || !canStart(traits)) continue
      first = traits
      from = sibling.from
      if (bond === Bond.Language) to = sibling.to
      continue
    }
    if (first && roleOf(traitsAt(sibling.portion, Side.Start), bond, first) !== Role.Stop) {
      const head = reachOf(sibling.portion, Side.Start, bond)
      if (head.farthest) to = sibling.from + head.length
      if (head.passes) continue
    }
    endChain()
    if (i === siblings.length - 1 || !canStart(traitsAt(sibling.portion, Side.End))) continue
    const tail = reachOf(sibling.portion, Side.End, bond)
    first = tail.farthest
    from = sibling.to - tail.length
  }
  endChain()
  return chains
}

/** A quick test that is true of most lists: there is no chain with any bond in this one. */
export function hasNoChains(siblings: readonly Sibling[], around: LanguageModule): boolean {
  /** The traits at the end of the sibling before, and whether a string or a comment could go on after that. */
  let previous: Traits | undefined
  let inString = false
  let inComment = false
  for (let i = 0; i < siblings.length; i++) {
    const sibling = siblings[i]
    const portion = sibling.is === "part" ? sibling.portion : undefined
    const first = sibling.is === "part" ? traitsAt(sibling.portion, Side.Start) : sibling.traits
    if (first.language !== around || (first === previous && first.leaf)) return false
    if ((inString && first.inString !== Role.Stop) || (inComment && first.inComment !== Role.Stop))
      return false
    previous = portion ? traitsAt(portion, Side.End) : first
    if (previous.language !== around) return false
    inString = endsInChain(previous.inString, portion, Bond.String)
    inComment = endsInChain(previous.inComment, portion, Bond.Comment)
  }
  return true
}

/** Whether a sibling whose end has this role leaves a chain open. A part's last filler may follow a member. */
function endsInChain(role: Role, portion: Portion | undefined, bond: Bond): boolean {
  if (role !== Role.Filler) return role === Role.Member
  return portion !== undefined && reachOf(portion, Side.End, bond).farthest !== undefined
}

/** The traits of the first piece or block in a list of siblings, which must not be empty. */
export function firstTraits(siblings: readonly Sibling[]): Traits {
  const sibling = siblings[0]
  return sibling.is === "part" ? traitsAt(sibling.portion, Side.Start) : sibling.traits
}

function traitsAt(portion: Portion, side: Side): Traits {
  return reachOf(portion, side, Bond.Run).outermost
}

function reachOf(portion: Portion, side: Side, bond: Bond): Reach {
  const index = bond * 2 + side
  return (portion.reaches[index] ??= measure(portion, siblingsOf(portion), side, bond))
}

function measure(portion: Portion, siblings: readonly Sibling[], side: Side, bond: Bond): Reach {
  const fromSide = (index: number): Sibling =>
    siblings[side === Side.Start ? index : siblings.length - 1 - index]
  const traitsOf = (sibling: Sibling): Traits =>
    sibling.is === "part" ? traitsAt(sibling.portion, side) : sibling.traits
  const outermost = traitsOf(fromSide(0))
  // Without this, the end of a long script would be sought by building all of it.
  if (bond === Bond.Language && onlyLanguage(portion.source.node, portion.source.vocabulary)) {
    return { outermost, length: portion.to - portion.from, farthest: outermost, passes: true }
  }
  let length = 0
  let farthest: Traits | undefined
  let passed = 0
  for (let i = 0; i < siblings.length; i++) {
    const sibling = fromSide(i)
    const role = roleOf(traitsOf(sibling), bond, outermost)
    if (role === Role.Stop) return { outermost, length, farthest, passes: false }
    if (sibling.is === "part") {
      const inner = reachOf(sibling.portion, side, bond)
      if (inner.farthest) {
        length = passed + inner.length
        farthest = inner.farthest
      }
      if (!inner.passes) return { outermost, length, farthest, passes: false }
    } else if (role === Role.Member) {
      length = passed + sibling.to - sibling.from
      farthest = sibling.traits
    }
    passed += sibling.to - sibling.from
  }
  return { outermost, length, farthest, passes: true }
}

/** The language of all the runs in a node, or `null` if they have several or some text is not scanned. */
const onlyLanguage = /* @__PURE__ */ memoized((node: Node, vocabulary: Vocabulary): LanguageModule | null => {
  const found = new Set<LanguageModule | null>()
  if (node instanceof Branch) for (const child of node.children) found.add(onlyLanguage(child, vocabulary))
  else if (node instanceof Chunk) eachChunkRun(node, 0, kind => found.add(vocabulary.kinds[kind].module))
  return found.size === 1 ? [...found][0] : null
})
