import type { Reference } from "../../module/context.js"
import type { ReferenceSource } from "./grammar.js"
import { patternAtStart } from "./scan/context.js"
import type { ReadyContext } from "./scan/language.js"

/** The reference texts of a language. A compiled language imports this only if it has some. */
export class References {
  readonly #load: ReferenceSource
  #texts: readonly string[] | undefined

  constructor(load: ReferenceSource) {
    this.#load = load
  }

  at(index: number | undefined): Reference | undefined {
    if (index === undefined) return undefined
    return () => {
      const texts = this.#texts ?? this.#load()
      const pick = (texts: readonly string[]): string | undefined => (this.#texts = texts)[index]
      return "then" in texts ? texts.then(pick) : pick(texts)
    }
  }

  /** That of the rule which matches a token. */
  forToken(context: ReadyContext, token: string): Reference | undefined {
    return this.at(context.rules[patternAtStart(context, token)]?.reference)
  }
}
