// The TextMate grammars that the picker offers: those of Shiki, for each language that is not bundled.
import type { LanguageModule } from "codemirror-syntax-runs"
import { languages as bundled } from "codemirror-syntax-runs/languages"
import { scopesOf } from "codemirror-syntax-runs/textmate"
import { findGrammar, languages, loadLanguage } from "codemirror-syntax-runs/textmate/languages"

export const grammarLanguages = languages.filter(({ name }) => !bundled.some(own => own.name === name))

export { loadLanguage as loadGrammarLanguage }

/** No sample comes with a grammar, so this is a comment that asks for one. */
export function invitation(module: LanguageModule): string {
  const { line, block } = module.contextOf?.(module.startState).comments ?? {}
  const words = `Type some ${module.name} here, or drop a file on the page.`
  if (line) return `${line} ${words}\n`
  return block ? `${block.open} ${words} ${block.close}\n` : ""
}

/** The grammar that a module was made of, as JSON that can be edited. */
export async function grammarText(module: LanguageModule): Promise<string> {
  const [{ scopes }] = scopesOf(module, " ")
  const { default: grammars } = (await findGrammar(scopes[0])) as { default: object[] }
  return JSON.stringify(grammars.at(-1), null, 2)
}

/** The scopes of a character, if the module is made of a TextMate grammar. */
export function scopesAt(module: LanguageModule, text: string, pos: number): string[] | undefined {
  try {
    for (const { to, scopes } of scopesOf(module, text)) if (to > pos) return scopes
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
  }
  return undefined
}
