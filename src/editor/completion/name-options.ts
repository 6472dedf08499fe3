// Makes CodeMirror's options of the document's names and words, and of the host's names.
import type { Completion } from "@codemirror/autocomplete"
import type { EditorState } from "@codemirror/state"
import { foldCase } from "../../module/context.js"
import { PLAIN_NAMESPACE } from "../../module/names.js"
import { namesOffered } from "../../runs/names/offered.js"
import type { Place } from "../../runs/names/places.js"
import { namingOf, type Sort } from "../../runs/names/sorts.js"
import { MAX_WORD, sigilOf } from "../../runs/names/words.js"
import { namesFromHost } from "../definition/external-names.js"
import type { Site } from "./site.js"

/** The boost of the nearest name. It is below what CodeMirror gives a word that is typed in full. */
const NEAREST_BOOST = 60

/** The icon for a name, whose type may be an outline kind. */
function iconOf(type = "variable"): string {
  if (type === "prototype") return "function"
  const stock = /^(class|constant|enum|function|interface|keyword|method|namespace|property|text|type)$/
  return stock.test(type) ? type : "variable"
}

/** The names for a site, each once. */
export class NameOptions {
  /** By label, as the context compares them. */
  readonly options = new Map<string, Completion>()
  /** Where the text starts that they replace. It is before the site's own start if a sigil is typed. */
  from: number
  /** No name that starts with the typed word is missing. */
  isWhole = true
  /** The text before the typed word, and that word. */
  private readonly before: string
  private readonly word: string
  private nextBoost = NEAREST_BOOST

  constructor(
    private readonly state: EditorState,
    private readonly site: Site,
    private readonly explicit: boolean,
  ) {
    this.from = site.from
    this.before = state.sliceDoc(site.wordFrom - MAX_WORD, site.wordFrom)
    this.word = state.sliceDoc(site.wordFrom, site.pos).toLowerCase()
  }

  addFromDocument(place: Place): void {
    const { context, pos } = this.site
    const module = context.language
    const namespaces = context.offer?.names ?? [PLAIN_NAMESPACE]
    const naming = namingOf(module)
    const isCode = this.site.text === "code" || !!place.mark
    const allows = (sort: Sort): boolean => this.allows(sort, isCode)
    for (const namespace of namespaces) {
      const { sigils } = naming.namespace(namespace)
      const sigil = sigils?.find(sigil => this.before.endsWith(sigil))
      if (sigil) this.from = Math.min(this.from, this.site.wordFrom - sigil.length)
      const { names, isWhole } = namesOffered(place, { module, namespace, pos, prefix: this.word, allows })
      this.isWhole &&= isWhole
      for (const { name, sort } of names) {
        const isWord = sort.role === "word"
        const label = sigil && !isWord ? sigil + name.text.slice(sigilOf(name.text).length) : name.text
        this.add(
          label,
          name.type ?? sort.binding?.type ?? (sort.role === "use" ? "property" : undefined),
          isWord,
        )
      }
    }
  }

  addFromHost(): void {
    const { context, text } = this.site
    if (text !== "code" || context.offer?.names?.includes(PLAIN_NAMESPACE) === false) return
    for (const { name, language = context.language.id, type, detail } of namesFromHost(this.state)) {
      const key = foldCase(name, context)
      if (language === context.language.id && !this.options.has(key) && this.takesSigil(name))
        this.options.set(key, { label: name, type: iconOf(type), detail })
    }
  }

  private allows(sort: Sort, isCode: boolean): boolean {
    const { context, kind, text, takesEntries } = this.site
    if (sort.role === "word") return text === "code" || this.explicit || !!kind?.completable
    if (sort.context !== undefined) return sort.context === context.scope
    // A context that asks for names gets them, even if its text is a string or prose.
    return isCode || (takesEntries && !!context.offer?.names) || (this.explicit && text !== "literal")
  }

  private add(label: string, type: string | undefined, isWord: boolean): void {
    const key = foldCase(label, this.site.context)
    if (this.options.has(key) || !this.takesSigil(label)) return
    let boost: number | undefined
    // In a value, the language's own entries say more than words that stand in other values.
    if (isWord) boost = this.site.text === "literal" ? -3 : undefined
    else if (label.toLowerCase().startsWith(this.word, sigilOf(label).length))
      boost = Math.max(1, this.nextBoost--)
    this.options.set(key, { label, type: iconOf(type), boost })
  }

  /** Whether a name's sigil, if it has one, is typed or not needed. A typed one becomes part of what is replaced. */
  private takesSigil(label: string): boolean {
    const sigil = sigilOf(label)
    if (!sigil) return true
    const { from, wordFrom } = this.site
    if (this.before.endsWith(sigil)) {
      this.from = Math.min(this.from, wordFrom - sigil.length)
      return true
    }
    return this.explicit || (from < wordFrom && sigil.startsWith(this.before.slice(from - wordFrom)))
  }
}
