import type { CharSet } from "./char-set.js"
import { GAVE_UP } from "./attempt.js"
import type { Pattern } from "./pattern.js"
import { childrenOf, type Node } from "./syntax.js"

/** A text on which a pattern spends its budget: `prefix`, then `repeated` many times, then `suffix`. */
interface Runaway {
  readonly prefix: string
  readonly repeated: string
  readonly suffix: string
}

const REPEATS = 40
const MAX_SAMPLES = 12
const MAX_SAMPLE_LENGTH = 200
/** The search itself stops after so many steps. */
const MAX_WORK = 5_000_000

const preferred = "a0 _xA-.\n\\\"'/*"

function memberOf(set: CharSet): string {
  const liked = [...preferred].find(character => set.has(character.charCodeAt(0)))
  if (liked) return liked
  for (let code = 126; code >= 0; code--) if (set.has(code)) return String.fromCharCode(code)
  for (let code = 128; code < 0x3100; code++) if (set.has(code)) return String.fromCharCode(code)
  return ""
}

/** Looks for a text of a few lines on which a pattern runs away. Each find is tried, so none is a false alarm. */
export function findRunaway(pattern: Pattern): Runaway | undefined {
  const known = new Map<Node, string[]>()

  /** Short texts that a node is likely to match, the plainest first. */
  function samples(node: Node, depth = 0): string[] {
    if (!known.has(node) && depth < 500) {
      known.set(node, [""]) // For a node that calls itself.
      const texts = build(node, child => samples(child, depth + 1)).map(text =>
        text.slice(0, MAX_SAMPLE_LENGTH),
      )
      if (texts.length) known.set(node, [...new Set(texts)].slice(0, MAX_SAMPLES))
    }
    return known.get(node) ?? [""]
  }

  function build(node: Node, of: (child: Node) => string[]): string[] {
    switch (node.type) {
      case "set":
        return [memberOf(node.set)]
      case "sequence":
        return node.items
          .map(of)
          .reduce(
            (heads, tails) =>
              [...heads.map(head => head + tails[0]), ...tails.slice(1).map(tail => heads[0] + tail)].slice(
                0,
                MAX_SAMPLES,
              ),
            [""],
          )
      case "repeat": {
        const texts = of(node.body).map(text =>
          text.repeat(Math.min(Math.max(1, node.min), MAX_SAMPLE_LENGTH)),
        )
        return node.min ? texts : ["", ...texts]
      }
      case "look":
        return [""]
      case "call":
      case "backreference":
        return node.groups.slice(0, 1).flatMap(of)
      default:
        return childrenOf(node).flatMap(of)
    }
  }

  let work = 0
  function tryLoop(prefix: string, body: Node): Runaway | undefined {
    for (const repeated of samples(body).filter(Boolean)) {
      for (const suffix of ["", "\0", "\n"]) {
        if (work > MAX_WORK) return undefined
        if (pattern.match(prefix + repeated.repeat(REPEATS) + suffix, 0) === GAVE_UP)
          return { prefix, repeated, suffix }
        work += pattern.steps + 100
      }
    }
    return undefined
  }

  // Each node, with a text that leads up to it.
  const prefixes = new Map<Node, string>([[pattern.syntax.root, ""]])
  for (const [node, prefix] of prefixes) {
    const loops = node.type === "repeat" && node.max >= REPEATS
    const found = loops ? tryLoop(prefix, node.body) : undefined
    if (found) return found
    let before = prefix
    for (const child of node.type === "call" ? node.groups : childrenOf(node)) {
      if (!prefixes.has(child)) prefixes.set(child, before)
      if (node.type === "sequence" && before.length < MAX_SAMPLE_LENGTH) before += samples(child)[0]
    }
  }
  // What is left is a pattern that calls itself before it takes any text.
  const [text] = samples(pattern.syntax.root).filter(Boolean)
  return text && pattern.match(text, 0) === GAVE_UP ? { prefix: "", repeated: text, suffix: "" } : undefined
}
