import type { CompletionEntry, LanguageContext, Reference } from "../../module/context.js"
import type { ReferenceSource } from "./grammar.js"
import { renderPango } from "./pango.js"
import { patternAtStart } from "./scan/context.js"
import type { ReadyContext } from "./scan/runtime.js"

/** The reference texts of a language. A compiled language imports this only if it has some. */
export class References {
  private readonly load: ReferenceSource
  private texts: readonly string[] | undefined = undefined

  constructor(load: ReferenceSource) {
    this.load = load
  }

  at(index: number | undefined): Reference | undefined {
    if (index === undefined) return undefined
    return () => {
      const texts = this.texts ?? this.load()
      const pick = (texts: readonly string[]): string | undefined => (this.texts = texts)[index]
      return "then" in texts ? texts.then(pick) : pick(texts)
    }
  }

  /** What the texts add to a context. A token has that of the rule which matches it, or else of its completion. */
  helpIn(
    context: ReadyContext,
    completions: () => readonly CompletionEntry[],
  ): Pick<LanguageContext, "referenceFor" | "renderReference"> {
    return {
      referenceFor: token => {
        const own = this.at(context.rules[patternAtStart(context, token)]?.reference)
        if (own || context.language.grammar.dialect === "bluefish") return own
        return completions().find(entry => entry.label === token)?.reference
      },
      renderReference: renderPango,
    }
  }
}
