import type { CompletionEntry } from "../../module/context.js"
import { LanguageError, type Place } from "../../module/errors.js"
import type { Keywords } from "../common/keywords.js"
import type { RunKind } from "../../module/kinds.js"
import type { MarkType } from "../../module/marks.js"
import { readWordLists, type WordLists } from "../common/word-lists.js"
import type { KindTable } from "../common/kind-table.js"
import { tableKinds } from "./kinds.js"
import { readMarks, type RuleMark } from "./marks.js"
import { RulePattern } from "./rule-pattern.js"
import { checkTableKeys, isObject, RULE_KEYS } from "./shape.js"
import type { StateRule, StateTable, StateTableConfig } from "./spec.js"

/** How a rule enters another language. Without a terminator, a rule with `stop:` ends it. */
export interface Entrance {
  readonly language: string
  readonly state?: string
  readonly terminator?: string
}

/** A rule of a state, with its names resolved. */
export interface TableRule {
  readonly place: Place
  /** Says which rule this is, in messages. */
  readonly label: string
  /** `null` for the rule that matches the line break. */
  readonly pattern: RulePattern | null
  readonly lineStart: boolean
  readonly kind: number
  /** The kinds of the matches that are in a word list. */
  readonly words: Keywords<number> | null
  readonly pop: boolean
  readonly next: TableState | null
  readonly push: TableState | null
  readonly enters: Entrance | null
  /** The inner languages that end where this rule matches. */
  readonly stops: readonly string[]
  readonly marks: readonly RuleMark[]
  /** The template of a definition, such as `$1:$2`. */
  readonly symbol: string | null
}

export interface TableState {
  readonly name: string
  /** All rules but the one for the line break, which is `lineEnd`. */
  readonly rules: TableRule[]
  lineEnd: TableRule | null
  /** The rules that can match at each ASCII character, filled in as the characters are met. */
  readonly candidates: (readonly TableRule[] | undefined)[]
  readonly completions: CompletionEntry[]
}

interface ReadTable {
  readonly states: ReadonlyMap<string, TableState>
  readonly kinds: readonly RunKind[]
  readonly marks: readonly MarkType[]
}

/** Checks a table and resolves its names. A place's line counts states, and its column the state's rules. */
export function readTable(table: StateTable, config: StateTableConfig): ReadTable {
  const top = { file: typeof table?.name === "string" ? table.name : "state table", line: 1, column: 1 }
  if (top.file !== table?.name || !isObject(table.states))
    throw new LanguageError("A state table is an object with a `name` and `states`.", top)
  checkTableKeys(table, top)
  const reader = new RuleReader(table, config)
  if (!reader.states.has("start"))
    throw new LanguageError('There is no state "start". Add one: scanning begins there.', top)

  Object.entries(table.states).forEach(([name, rules], index) => {
    const place = { ...top, line: index + 1 }
    if (!Array.isArray(rules)) throw new LanguageError(`State "${name}" must be an array of rules.`, place)
    for (const [column, rule] of rules.entries()) reader.addRule(name, rule, { ...place, column: column + 1 })
  })
  return { states: reader.states, kinds: reader.kinds.list, marks: reader.marks }
}

/** Reads the rules one by one. `place` and `label` are those of the rule in hand, for its errors. */
class RuleReader {
  readonly states = new Map<string, TableState>()
  readonly kinds: KindTable
  readonly marks: MarkType[] = []
  private readonly settings: Map<string, RegExp | string>
  private place!: Place
  private label = ""

  constructor(
    private readonly table: StateTable,
    private readonly config: StateTableConfig,
  ) {
    this.kinds = tableKinds(table)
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
    const rule: TableRule = {
      place,
      label: this.label,
      pattern,
      lineStart: !!spec.lineStart,
      kind: this.kinds.indexOf(spec.tag ?? "plain"),
      words: spec.words ? this.words(spec.words, !!pattern?.ignoreCase, state) : null,
      pop: !!spec.pop,
      push: spec.push == null ? null : this.state(spec.push),
      ...this.actions(spec.then ?? ""),
      marks: readMarks(spec, pattern?.groups ?? 0, this.marks, this.table.names, reason => this.fail(reason)),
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
    const ways = [regex != null, regexSetting != null, lineEnd].filter(Boolean)
    if (ways.length !== 1) this.fail("needs exactly one of `regex`, `regexSetting` and `lineEnd`.")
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

  /**
   * Reads `then` in both of Bespin's spellings, which differ in the number of colons: `sql:start:%>` and `start:sql`.
   */
  private actions(then: string): Pick<TableRule, "next" | "enters" | "stops"> {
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
    const { keywords, completions } = readWordLists(lists, this.kinds, ignoreCase)
    for (const entry of completions) state.completions.push(entry)
    return keywords
  }
}
