import type { LanguageModule } from "../../module/module.js"
import type { Span } from "../../module/span.js"
import type { TextMateModule } from "./module.js"
import { type LineHandler, scanLines, startState } from "./scan/lines.js"
import type { ScopeStack } from "./scan/scope-stack.js"
import type { Tokenizer } from "./scan/tokenizer.js"

/** A stretch of text whose characters all have the same scopes. */
export interface ScopedSpan extends Span {
  /** Outermost first: `["source.js", "string.quoted.double.js"]`. */
  readonly scopes: string[]
}

/**
 * The scopes of a text, as VS Code's "Inspect Editor Tokens and Scopes" shows them. The spans tile the text, and none
 * goes on past a line break. Only `\n` breaks lines. A grammar that is still loading is left out.
 *
 * @throws TypeError if the module is not made from a TextMate grammar.
 * @example
 * for (const { from, to, scopes } of scopesOf(lua, "local x = 1")) console.log(from, to, scopes.join(" "))
 */
export function scopesOf(module: LanguageModule, text: string): Iterable<ScopedSpan> {
  const { tokenizer } = module as Partial<TextMateModule>
  if (!tokenizer) throw new TypeError(`${module.name} has no scopes: it is not made from a TextMate grammar.`)
  if (typeof text !== "string") throw new TypeError("The text must be a string.")
  return { [Symbol.iterator]: () => spansOf(tokenizer, text) }
}

function* spansOf<Look>(tokenizer: Tokenizer<Look>, text: string): Generator<ScopedSpan> {
  const scan = { text, pos: 0, limit: 0, end: text.length, partial: false, read() {} }
  const spans: ScopedSpan[] = []
  function add(scopes: ScopeStack, to: number): void {
    if (to > scan.pos) spans.push({ from: scan.pos, to, scopes: scopes.toArray() })
    scan.pos = to
  }
  const handler: LineHandler<Look> = {
    line(_line, to) {
      const { count, ends, scopes } = tokenizer.tokens
      const start = scan.pos
      for (let i = 0; i < count; i++) add(scopes[i], Math.min(to, start + ends[i]))
    },
    unscanned: (to, frame) => add(frame.contentScopes, to),
  }
  // Each line is finished before its spans are handed out, since the caller may use the tokenizer meanwhile.
  for (let state = startState(tokenizer); scan.pos < text.length; yield* spans.splice(0)) {
    scan.limit = text.indexOf("\n", scan.pos) + 1 || text.length
    state = scanLines(tokenizer, scan, state, handler)
  }
}
