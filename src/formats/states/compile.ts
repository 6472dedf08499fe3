import type { CompletionEntry } from "../../module/context.js"
import { LanguageError, type Place } from "../../module/errors.js"
import type { Keywords } from "../common/keywords.js"
import type { RunKind } from "../../module/kinds.js"
import type { MarkType } from "../../module/marks.js"
import { readWordLists, type WordLists } from "../common/word-lists.js"
import { compileMarks, type RuleMark } from "./marks.js"
import { RulePattern } from "./pattern.js"
import { checkTableKeys, isObject, RULE_KEYS } from "./shape.js"
import type { StateRule, StateTable, StateTableConfig } from "./table.js"
import { TagList } from "./tags.js"

/** How a rule enters another language. Without a terminator, a rule with `stop:` ends it. */
export interface Entrance {
  readonly language: string
  readonly state?: string
  readonly terminator?: string
}

export interface Rule {
  readonly place: Place
  /** Says which rule this is, in messages. */
  readonly label: string
  /** `null` for the rule that matches the line break. */
  readonly pattern: RulePattern | null
  readonly lineStart: boolean
  readonly kind: number
  readonly words: Keywords<number> | null
  readonly pop: boolean
  readonly next: TableState | null
  readonly push: TableState | null
  readonly enters: Entrance | null
  readonly stops: readonly string[]
  readonly marks: readonly RuleMark[]
  readonly symbol: string | null
}

export interface TableState {
  readonly name: string
  readonly rules: Rule[]
  lineEnd: Rule | null
  /** The rules that can match at each ASCII character, filled in as the characters are met. */
  readonly candidates: (readonly Rule[] | undefined)[]
  readonly completions: CompletionEntry[]
}

interface CompiledTable {
  readonly states: ReadonlyMap<string, TableState>
  readonly kinds: readonly RunKind[]
  readonly marks: readonly MarkType[]
}

/** Checks a table and resolves its names. A place's line counts states, and its column the state's rules. */
export function compileTable(table: StateTable, config: StateTableConfig): CompiledTable {
  const top = { file: typeof table?.name === "string" ? table.name : "state table", line: 1, column: 1 }
  if (top.file !== table?.name || !isObject(table.states))
    throw new LanguageError("A state table is an object with a `name` and `states`.", top)
  checkTableKeys(table, top)
  const compiler = new Compiler(table, config)
  if (!compiler.states.has("start"))
    throw new LanguageError('There is no state "start". Add one: scanning begins there.', top)

  Object.entries(table.states).forEach(([name, rules], index) => {
    const place = { ...top, line: index + 1 }
    if (!Array.isArray(rules)) throw new LanguageError(`State "${name}" must be an array of rules.`, place)
    for (const [column, rule] of rules.entries())
      compiler.addRule(name, rule, { ...place, column: column + 1 })
  })
  return { states: compiler.states, kinds: compiler.tags.list, marks: compiler.marks }
}

class Compiler {
  readonly states = new Map<string, TableState>()
  readonly tags: TagList
  readonly marks: MarkType[] = []
  private readonly settings: Map<string, RegExp | string>
  private place!: Place
  private label = ""

  constructor(
    table: StateTable,
    private readonly config: StateTableConfig,
  ) {
    this.tags = new TagList(table.tags)
    this.settings = new Map(Object.entries({ ...table.settings, ...config.settings }))
    for (const name of Object.keys(table.states))
      this.states.set(name, { name, rules: [], lineEnd: null, candidates: Array(128), completions: [] })
  }

  addRule(stateName: string, spec: StateRule, place: Place): void {
    this.place = place
    this.label = `Rule ${place.column} of state "${stateName}"`
    this.checkKeys(spec)
    const state = this.states.get(stateName)!
    const pattern = this.pattern(spec)
    const rule: Rule = {
      place,
      label: this.label,
      pattern,
      lineStart: !!spec.lineStart,
      kind: this.tags.indexOf(spec.tag ?? "plain"),
      words: spec.words ? this.words(spec.words, !!pattern?.ignoreCase, state) : null,
      pop: !!spec.pop,
      push: spec.push == null ? null : this.state(spec.push),
      ...this.actions(spec.then ?? ""),
      marks: compileMarks(spec, pattern?.groups ?? 0, this.marks, reason => this.fail(reason)),
      symbol: spec.symbol ?? null,
    }
    if (pattern) state.rules.push(rule)
    else if (state.lineEnd) this.fail("is the state's second `lineEnd` rule. Keep one.")
    else state.lineEnd = rule
  }

  private fail(reason: string, cause?: unknown): never {
    throw new LanguageError(`${this.label} ${reason}`, this.place, { cause })
  }

  private checkKeys(spec: StateRule): void {
    if (!isObject(spec)) this.fail("must be an object, such as {regex: /^\\d+/, tag: 'number'}.")
    for (const [key, value] of Object.entries(spec)) {
      const types = RULE_KEYS.get(key)
      if (!types)
        this.config.onWarning?.({ ...this.place, message: `${this.label} has the unknown key "${key}".` })
      else if (value != null && !types.includes(typeof value))
        this.fail(`needs a value of type ${types.join(" or ")} for \`${key}\`.`)
    }
  }

  private state(name: string): TableState {
    return (
      this.states.get(name) ?? this.fail(`leads to the unknown state "${name}". Add it, or fix the name.`)
    )
  }

  private pattern({ regex, regexSetting, lineEnd }: StateRule): RulePattern | null {
    if (Number(regex != null) + Number(regexSetting != null) + Number(!!lineEnd) !== 1)
      this.fail("needs exactly one of `regex`, `regexSetting` and `lineEnd`.")
    if (lineEnd) return null
    const given =
      regex ??
      this.settings.get(regexSetting!) ??
      this.fail(`uses the setting "${regexSetting}", which has no value. Give it one under \`settings\`.`)
    const { source, flags } = typeof given === "string" ? { source: given, flags: "" } : given
    if (typeof source !== "string") this.fail("needs a regular expression or a string as its pattern.")
    try {
      return new RulePattern(source, flags ?? "")
    } catch (error) {
      this.fail(`has a pattern that cannot be used, /${source}/: ${(error as Error).message}`, error)
    }
  }

  /** Reads `then` in both of Bespin's spellings, which differ in the number of colons. */
  private actions(then: string): Pick<Rule, "next" | "enters" | "stops"> {
    let next: TableState | null = null
    let enters: Entrance | null = null
    const stops: string[] = []
    for (const word of then.split(" ").filter(Boolean)) {
      const [first, second, ...rest] = word.split(":")
      const terminator = rest.join(":")
      if (second === undefined || this.states.has(word)) next = this.state(word)
      else if (first && second && terminator) enters ??= { language: first, state: second, terminator }
      else if (first === "start" && second && !rest.length) enters ??= { language: second }
      else if (first === "stop" && second && !rest.length) stops.push(second)
      else
        this.fail(
          `has "${word}" in \`then\`. Write a state, start:LANGUAGE, stop:LANGUAGE or LANGUAGE:STATE:TERMINATOR.`,
        )
    }
    return { next, enters, stops }
  }

  private words(lists: WordLists, ignoreCase: boolean, state: TableState): Keywords<number> {
    for (const [tag, list] of Object.entries(lists))
      if (![list].flat().every(word => typeof word === "string"))
        this.fail(`needs a string or an array of strings as its word list "${tag}".`)
    const { keywords, completions } = readWordLists(lists, this.tags, ignoreCase)
    for (const entry of completions) state.completions.push(entry)
    return keywords
  }
}
