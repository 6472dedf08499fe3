import { MATCH } from "../../../match/table.js"
import { Matcher } from "../../../match/matcher.js"
import type { CommentTokens, CompletionEntry, LanguageContext, Reference } from "../../../module/context.js"
import type { LanguageModule } from "../../../module/module.js"
import type { Comment, Completion, Rule } from "../grammar.js"
import type { Language, ReadyContext } from "./language.js"
import type { Frame, ScanState } from "./state.js"

/** The completions of a context, and the lists made from them for each outcome of their conditions. */
interface Offers {
  readonly all: readonly Completion[]
  readonly conditional: readonly Completion[]
  readonly lists: Map<string, readonly CompletionEntry[]>
}

/** How many lists a context keeps. */
const MAX_LISTS = 64

/** The pattern of a context that matches at the start of `text`, or a negative number. */
export function patternAtStart(context: ReadyContext, text: string): number {
  const { table } = context
  const matcher = new Matcher(text, text.length, { passes: () => false })
  const column = table.columns[10]
  // With a space before it, the text escapes the rules of each line.
  const row = [column, table.columns[32]]
    .map(before => table.next[before] || table.build(0, before))
    .find(row => row > 0)!
  return MATCH - matcher.match(table, row, 0)
}

/** Tells the editor's features what holds in a state. */
export class ContextReader {
  readonly #offers = new Map<ReadyContext, Offers>()
  #references: readonly string[] | undefined

  constructor(
    private readonly language: Language,
    private readonly module: LanguageModule,
  ) {}

  contextOf(state: ScanState): LanguageContext {
    const { grammar, isBluefish } = this.language
    const { frame } = state
    const { source } = frame.context
    const frames: Frame[] = []
    for (let at: Frame | undefined = frame; at; at = at.parent) frames.push(at)
    const stack = frames.map(({ context }) => context.source.name).reverse()

    const inner = this.language.embeddedIn(frame)
    if (inner && !(inner instanceof Promise)) {
      const context = inner.contextOf?.(frame.inner ? frame.inner.state : inner.startState) ?? {
        language: inner,
      }
      return { ...context, stack: [...stack, ...(context.stack ?? [])] }
    }

    const inherited = <Key extends "lineComment" | "blockComment" | "spellcheck">(key: Key) =>
      frames.find(({ context }) => context.source[key] !== undefined)?.context.source[key]
    return {
      language: this.module,
      stack,
      scope: isBluefish ? String(frame.context.index) : undefined,
      completions: () => this.#completions(state, frames),
      prefix: isBluefish ? "token" : "word",
      ignoreCase: source.ignoreCase,
      closesTags: source.closesTags,
      referenceFor: token => this.#referenceFor(token, state, frames),
      comments: commentTokens(grammar.comments ?? [], inherited("lineComment"), inherited("blockComment")),
      indentAfter: grammar.indentAfter,
      outdentBefore: grammar.outdentBefore,
      closeBrackets: grammar.closeBrackets,
      wordChars: source.wordChars ?? grammar.wordChars,
      spellcheck: inherited("spellcheck") ?? grammar.spellcheck,
    }
  }

  #referenceFor(token: string, state: ScanState, frames: readonly Frame[]): Reference | undefined {
    const { context } = state.frame
    const index = context.rules[patternAtStart(context, token)]?.reference
    if (index !== undefined || this.language.isBluefish) return this.#reference(index)
    return this.#completions(state, frames).find(entry => entry.label === token)?.reference
  }

  #reference(index: number | undefined): Reference | undefined {
    if (index === undefined) return undefined
    return () => {
      const texts = this.#references ?? this.language.host.references?.() ?? []
      const pick = (texts: readonly string[]): string | undefined => (this.#references = texts)[index]
      return "then" in texts ? texts.then(pick) : pick(texts)
    }
  }

  #completions(state: ScanState, frames: readonly Frame[]): readonly CompletionEntry[] {
    const { frame, flag } = state
    const { all, conditional, lists } = this.#offersOf(frame.context)
    const fold = (name: string): string => (frame.context.source.ignoreCase ? name.toLowerCase() : name)
    const names = frames.map(({ name }) => name).filter(Boolean)
    const path = fold(names.reduce((path, name, i) => (name === names[i - 1] ? path : "/" + name + path), ""))
    const applies = (offer: Completion): boolean =>
      (this.language.offers?.(offer, state) ?? true) &&
      (offer.after?.includes(flag) ?? true) &&
      (offer.for?.some(name => path.endsWith("/" + fold(name))) ?? true)
    const key = conditional.map(offer => +applies(offer)).join("")
    if (!lists.has(key)) {
      if (lists.size >= MAX_LISTS) lists.clear()
      const entries = all.filter(applies).flatMap(offer => this.#entriesOf(offer))
      const distinct = new Map(
        entries.reverse().map(entry => [[entry.label, entry.insert, entry.inBlock].join("\0"), entry]),
      )
      lists.set(key, [...distinct.values()].reverse())
    }
    return lists.get(key)!
  }

  #offersOf(context: ReadyContext): Offers {
    if (!this.#offers.has(context)) {
      const all = [...context.rules.flatMap(offersOfRule), ...(context.source.completions ?? [])].filter(
        offer => this.language.allows(offer.when),
      )
      const conditional = all.filter(offer => offer.condition || offer.for || offer.after)
      this.#offers.set(context, { all, conditional, lists: new Map() })
    }
    return this.#offers.get(context)!
  }

  #entriesOf({
    label,
    list,
    insert,
    backUp,
    type,
    reopen,
    inBlock,
    reference: index,
  }: Completion): CompletionEntry[] {
    const reference = this.#reference(index)
    return (list ? label.split(" ") : [label]).map(label => {
      const text = list ? insert?.split("%").join(label) : insert
      return { label, insert: text, backUp, type, reopen, inBlock, reference }
    })
  }
}

function offersOfRule({
  offersWords: type,
  pattern,
  after,
  reference,
  completions = [],
}: Rule): Completion[] {
  // Words that need a certain flag are always offered, since a rule of each line may be about to set it.
  const flags = after?.includes(0) ? after : undefined
  return type ? [{ label: pattern, list: true, type, reference, after: flags }] : completions
}

function commentTokens(comments: readonly Comment[], lineIndex?: number, blockIndex?: number): CommentTokens {
  const line: Comment | undefined = comments[lineIndex ?? comments.findIndex(({ end }) => end === undefined)]
  const block: Comment | undefined =
    comments[blockIndex ?? comments.findIndex(({ end }) => end !== undefined)]
  return {
    ...(line && { line: line.start }),
    ...(block?.end !== undefined && { block: { open: block.start, close: block.end } }),
  }
}
