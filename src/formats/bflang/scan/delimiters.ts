import type { DelimiterTest } from "../grammar.js"
import type { Action } from "./action.js"
import type { Effects } from "./effects.js"
import { type Captures, type Frame, MAX_DEPTH, sameCaptures, sameChain } from "./state.js"

/**
 * What raw strings and here-documents take: tests against a captured delimiter, and contexts that wait for the next
 * line. A compiled language imports this only if it has either.
 */
export class Delimiters {
  /** Whether a match agrees with the captured delimiter. */
  passes(effects: Effects, pattern: number, from: number, to: number): boolean {
    const { text, frame } = effects
    const action = frame.context.action(pattern)
    const { matches, parts } = action
    if (matches && !compares(matches, frame.delimiter, text, from, to)) return false
    const ends = effects.divide(action, from, to)
    for (let i = 0; i < parts.length; from = ends[i++]) {
      const test = parts[i].matches
      if (test && !compares(test, frame.delimiter, text, from, ends[i])) return false
    }
    return true
  }

  enqueue(queue: Queue | undefined, action: Action, delimiter: string, name: string): Queue {
    return queue?.depth === MAX_DEPTH ? queue : new Queue(action, delimiter, name, queue)
  }
}

/** Contexts that will be entered when the next line starts. The newest comes first and is scanned last. */
export class Queue implements Captures {
  readonly depth: number

  constructor(
    readonly action: Action,
    readonly delimiter: string,
    readonly name: string,
    readonly parent: Queue | undefined,
  ) {
    this.depth = (parent?.depth ?? 0) + 1
  }

  /** Enters them all. The one that has waited longest ends up innermost. */
  enterFrom(frame: Frame): Frame {
    for (const context of this.action.enter) frame = frame.enter(context, this.delimiter, this.name)
    return this.parent?.enterFrom(frame) ?? frame
  }

  equals(other: Queue | undefined): boolean {
    return sameChain<Queue>(this, other, (a, b) => a.action.rule === b.action.rule && sameCaptures(a, b))
  }
}

/** A delimiter as it is written at the other end: back to front, with each opening bracket closed. */
function mirror(delimiter: string): string {
  return [...delimiter].reduce((result, char) => (")]}>"["([{<".indexOf(char)] ?? char) + result, "")
}

/** Compares a stretch of text to a captured delimiter. */
function compares(test: DelimiterTest, delimiter: string, text: string, from: number, to: number): boolean {
  const excess = to - from - delimiter.length
  switch (test) {
    case "same":
      return excess === 0 && text.startsWith(delimiter, from)
    case "mirror":
      return excess === 0 && text.startsWith(mirror(delimiter), from)
    case "extends":
      return excess >= 0 && text.startsWith(delimiter, from)
    case "longer":
      return excess > 0
    case "not_longer":
      return excess <= 0
    case "shorter":
      return excess < 0
  }
}
