import type { CompletionEntry, LanguageContext, Reference } from "../../module/context.js"
import { renderPango } from "./pango.js"
import type { ReadyContext } from "./scan/ready-context.js"

/** Gives the help texts of a language. It is called when one is first shown. */
export type HelpTextSource = () => readonly string[] | PromiseLike<readonly string[]>

/** The help texts of a language, from its `<reference>` elements. They load when one is first shown. */
export class HelpTexts {
  private texts: readonly string[] | undefined = undefined

  constructor(private readonly load: HelpTextSource) {}

  /** The help text that a rule or a completion names by its index. */
  at(index: number | undefined): Reference | undefined {
    if (index === undefined) return undefined
    const pick = (texts: readonly string[]): string | undefined => {
      this.texts = texts
      return texts[index]
    }
    return () => {
      const texts = this.texts ?? this.load()
      return "then" in texts ? texts.then(pick) : pick(texts)
    }
  }

  /** The help in a context. A token has the text of the rule that matches it, or else that of its completion. */
  helpIn(
    context: ReadyContext,
    completions?: () => readonly CompletionEntry[],
  ): Pick<LanguageContext, "referenceFor" | "renderReference"> {
    return {
      referenceFor: token =>
        this.at(context.ruleAtStartOf(token)?.reference) ??
        completions?.().find(completion => completion.label === token)?.reference,
      renderReference: renderPango,
    }
  }
}
