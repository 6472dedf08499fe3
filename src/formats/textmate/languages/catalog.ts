// The list behind the entry `/textmate/languages`: our own languages, and a grammar for each of the others.
import type { LanguageModule } from "../../../module/module.js"
import type { CatalogEntry } from "../../bflang/catalog.js"
import type { GrammarSource, TextMateOptions } from "../options.js"
import { shikiGrammars } from "./shiki-grammars.js"

export interface GrammarEntry extends CatalogEntry {
  /** The language with other settings, such as a theme. It is made anew on each call. */
  loadWith(options: TextMateOptions): Promise<LanguageModule>
}

/** Vue's array holds these, but their `injectTo` lacks the scope that its grammar has. */
const vueInjections = ["vue.directives", "vue.interpolations", "vue.sfc.style.variable.injection"]

/**
 * Fetches the grammar of a scope name from `@shikijs/langs`. It serves as the `grammars` setting of `loadTextMate`.
 *
 * @example
 * loadTextMate(await import("@shikijs/langs/markdown"), { theme, grammars: findGrammar })
 */
export function findGrammar(scopeName: string): Promise<GrammarSource> | undefined {
  return shikiGrammars.find(([, , scope]) => scope === scopeName)?.[4]()
}

/** An entry for each language of `@shikijs/langs`. Until one is loaded, so is none of the code that runs grammars. */
export function grammarCatalog(): GrammarEntry[] {
  return shikiGrammars.map(([names, name, , fileList, loadGrammar]) => {
    const aliases = names.split(" ")
    const written = fileList.split(" ").filter(Boolean)
    const files = {
      suffixes: written.filter(each => each.startsWith("*.")).map(each => each.slice(1)),
      names: written.filter(each => !each.startsWith("*.")),
    }
    const injections = aliases[0] === "vue" ? vueInjections : []
    async function loadWith(options: TextMateOptions): Promise<LanguageModule> {
      const [grammar, { parsedTextMate }] = await Promise.all([loadGrammar(), import("../parsed.js")])
      return parsedTextMate(grammar, { grammars: findGrammar, injections, ...options }, { name, files })
    }
    return {
      id: aliases[0],
      name,
      aliases: [...new Set([...aliases, name.toLowerCase()])],
      files,
      loadWith,
      load: once(() => loadWith({})),
    }
  })
}

/** Loads only once, unless that fails: a download may succeed the next time. */
export function once<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let loading: Promise<Value> | undefined
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined
      throw error
    }))
}

/**
 * Our own languages, and then the grammars of all others. One of ours takes over the other names of the grammar that
 * it replaces, and its files unless another of ours has them.
 */
export function withGrammars(own: readonly CatalogEntry[]): CatalogEntry[] {
  const takenNames = new Set(own.flatMap(entry => entry.aliases))
  const takenFiles = new Set(own.flatMap(({ files }) => [...(files.suffixes ?? []), ...(files.names ?? [])]))
  const free = (list: readonly string[] = [], taken = takenFiles): string[] =>
    list.filter(each => !taken.has(each))
  const merged = [...own]
  for (const grammar of grammarCatalog()) {
    const index = own.findIndex(entry => entry.aliases.includes(grammar.id) || entry.name === grammar.name)
    const ours: CatalogEntry | undefined = index < 0 ? undefined : merged[index]
    merged[ours ? index : merged.length] = {
      ...(ours ?? grammar),
      aliases: [...(ours?.aliases ?? []), ...free(grammar.aliases, takenNames)],
      files: {
        ...ours?.files,
        suffixes: [...(ours?.files.suffixes ?? []), ...free(grammar.files.suffixes)],
        names: [...(ours?.files.names ?? []), ...free(grammar.files.names)],
      },
    }
  }
  return merged
}
