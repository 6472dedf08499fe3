import { Stream, type StreamRules } from "../../../match/stream.js"
import { builtTable, NO_MATCH, type Table } from "../../../match/table.js"
import type { MarkType } from "../../../module/marks.js"
import type { LanguageModule } from "../../../module/module.js"
import type { Context, DelimiterTest, Grammar, GrammarHost, Piece, Rule } from "../grammar.js"
import type { Frame } from "./state.js"

/** A `Piece` in one fixed shape, which keeps the code that reads it fast. */
export class ReadyPiece {
  /** -1 for none. */
  readonly kind: number
  readonly marks: readonly number[]
  readonly levelMark: number
  readonly level: number | undefined
  readonly capture: Piece["capture"]
  readonly matches: DelimiterTest | undefined

  constructor(piece: Piece, types: readonly MarkType[]) {
    this.kind = piece.kind ?? -1
    this.marks = piece.marks ?? []
    this.levelMark = this.marks.find(mark => types[mark].role === "level") ?? -1
    this.level = piece.level
    this.capture = piece.capture
    this.matches = piece.matches
  }
}

const plainPiece = /* @__PURE__ */ new ReadyPiece({ pattern: "" }, [])

/** The same for a `Rule`. */
export class Action {
  readonly whole: ReadyPiece
  readonly parts: readonly ReadyPiece[]
  readonly leave: number
  readonly enter: readonly ReadyContext[]
  readonly sets: number
  readonly peek: boolean
  readonly eachLine: boolean
  readonly nextLine: boolean
  readonly pairsByName: boolean
  readonly ignoreCase: boolean
  readonly captures: boolean
  /** It needs one of the things that only Bluefish's dialect has. */
  readonly rare: boolean

  constructor(
    readonly rule: Rule,
    language: Language,
  ) {
    this.whole = new ReadyPiece(rule, language.marks)
    this.parts = (rule.parts ?? []).map(part => new ReadyPiece(part, language.marks))
    this.leave = rule.leave ?? 0
    this.enter = (rule.enter ?? []).map(index => language.context(index))
    this.sets = rule.sets ?? 0
    this.peek = !!rule.peek
    this.eachLine = !!rule.eachLine
    this.nextLine = !!rule.nextLine
    this.pairsByName = !!rule.pairsByName
    this.ignoreCase = !!rule.ignoreCase
    this.captures = !!rule.capture || this.parts.some(part => part.capture)
    this.rare = !!(rule.condition || rule.identifier || (language.keepsBlocks && rule.marks?.length))
  }
}

/** A context, whose table is built when it first scans. */
export class ReadyContext implements StreamRules {
  /** The rules that the options leave, by pattern. */
  readonly rules: readonly Rule[]
  readonly embed: string | undefined
  readonly kind: number | undefined
  /** By event of the stream. The first two stand for none and for plain text. */
  readonly events = [plainPiece, plainPiece]
  #streamed: Stream | undefined
  #built: Table | undefined
  readonly #actions: (Action | undefined)[]

  constructor(
    readonly index: number,
    readonly source: Context,
    readonly language: Language,
  ) {
    const { rules } = language.grammar
    this.source = { ...source, rules: source.rules.filter(rule => language.allows(rules[rule].when)) }
    this.rules = this.source.rules.map(rule => rules[rule])
    this.embed = source.embed
    this.kind = source.kind
    this.#actions = this.rules.map(() => undefined)
  }

  get table(): Table {
    return this.#built ?? this.#build()
  }

  get stream(): Stream {
    return (this.#streamed ??= new Stream(this.table, this.language.grammar.flagCount ?? 1, this))
  }

  /** A match is an event if its kind and its marks say all that it does. */
  eventOf(pattern: number): number {
    const { whole, parts, leave, enter, peek, pairsByName, rare } = this.action(pattern)
    if (leave || enter.length || peek || parts.length || pairsByName || rare) return 0
    const { events } = this
    const known = events.findLastIndex(
      ({ kind, marks, level }) =>
        kind === whole.kind && level === whole.level && marks.join() === whole.marks.join(),
    )
    return known < 0 ? events.push(whole) - 1 : known
  }

  flagAfter(pattern: number, flag: number): number {
    const { sets } = this.action(pattern)
    return sets < 0 ? flag : sets
  }

  action(pattern: number): Action {
    return (this.#actions[pattern] ??= new Action(this.rules[pattern], this.language))
  }

  #build(): Table {
    const { grammar, host } = this.language
    const table = host.buildTable(this.source, grammar)
    if (!table) {
      const { name, place = { file: grammar.name, line: 1, column: 1 } } = this.source
      const message = `The table of the context ${JSON.stringify(name)} is too big, so its text stays plain. Simplify its patterns, or divide them among contexts.`
      host.onWarning?.({ ...place, message })
    }
    return (this.#built = table ?? emptyTable(grammar.flagCount ?? 1))
  }
}

function emptyTable(flagCount: number): Table {
  const width = 2
  const start = flagCount * width
  const next = new Int32Array(start + width).fill(start).fill(NO_MATCH, start)
  return builtTable(next, width, new Uint8Array(128).fill(1), 1)
}

/** A grammar with what is worked out from it as text needs it. */
export class Language {
  readonly isBluefish: boolean
  /** Open blocks are part of the state only if they can change how text is scanned or completed. */
  readonly keepsBlocks: boolean
  readonly marks: MarkType[]
  readonly #contexts: ReadyContext[] = []
  readonly #identifierMarks = new Map<number, number>()
  /** The embedded languages that were found, by name. `null` is one that failed to load. */
  private readonly embedded = new Map<string, LanguageModule | Promise<unknown> | null>()

  constructor(
    readonly grammar: Grammar,
    readonly host: GrammarHost,
  ) {
    this.isBluefish = grammar.dialect === "bluefish"
    const testsBlocks = ({ condition }: Pick<Rule, "condition">): boolean => condition?.block !== undefined
    this.keepsBlocks =
      grammar.rules.some(
        rule => rule.blockKind !== undefined || testsBlocks(rule) || rule.completions?.some(testsBlocks),
      ) || grammar.contexts.some(context => context.completions?.some(testsBlocks))
    this.marks = grammar.marks.map(mark =>
      !this.isBluefish && "name" in mark && this.#option(mark.name + "_foldable") === false
        ? { ...mark, foldable: false }
        : mark,
    )
  }

  #option(name: string): boolean | undefined {
    return this.grammar.options?.find(option => option.name === name)?.value
  }

  allows(when: readonly string[] | undefined): boolean {
    return !when || when.every(test => (test[0] === "!" ? !this.#option(test.slice(1)) : this.#option(test)))
  }

  context(index: number): ReadyContext {
    return (this.#contexts[index] ??= new ReadyContext(index, this.grammar.contexts[index], this))
  }

  /** The mark for an identifier of Bluefish's dialect, which belongs to the context that it is found in. */
  identifierMark({ jump, complete }: NonNullable<Rule["identifier"]>, context: ReadyContext): number {
    const key = context.index * 4 + +jump * 2 + +complete
    if (!this.#identifierMarks.has(key)) {
      this.#identifierMarks.set(key, this.marks.length)
      this.marks.push({ role: "identifier", jump, complete, scope: String(context.index) })
    }
    return this.#identifierMarks.get(key)!
  }

  /** The language that a frame embeds, or a promise that settles once asking again is worth it. */
  embeddedIn({
    context: { embed = "" },
    inner,
    name: captured,
  }: Frame): LanguageModule | Promise<unknown> | undefined {
    if (inner) return inner.module
    const { embedded } = this
    const name = embed === "*" ? captured.toLowerCase() : embed
    if (!embedded.has(name)) {
      const found = name ? this.host.languages?.(name) : undefined
      if (!found) return undefined
      const failed = (error: unknown): never => {
        embedded.set(name, null)
        throw error
      }
      embedded.set(
        name,
        "then" in found
          ? Promise.resolve(found).then(module => embedded.set(name, module ?? null), failed)
          : found,
      )
    }
    return embedded.get(name) ?? undefined
  }
}
