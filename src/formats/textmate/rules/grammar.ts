import { LanguageError, type LanguageWarning } from "../../../module/errors.js"
import { printable } from "../../io/source.js"
import {
  type Data,
  type DataFile,
  isData,
  type Path,
  pathFinder,
  showPath,
  textOf,
} from "../read/data-file.js"
import { type Repository, Rule, type RuleSource } from "./rule.js"

/** Takes a function, since finding a warning's place is work that is often not wanted. */
export type Warn = (describe: () => LanguageWarning) => void

/** The scope name of a grammar. Throws a `LanguageError` if the file is no grammar. */
export function scopeNameOf({ data, placeOf }: DataFile): string {
  const scopeName = textOf(data.scopeName)
  if (!scopeName)
    throw new LanguageError(
      'This is not a TextMate grammar: it needs a "scopeName", such as "source.js".',
      placeOf([]),
    )
  if (data.patterns !== undefined && !Array.isArray(data.patterns))
    throw new LanguageError('The "patterns" of a grammar must be a list of rules.', placeOf(["patterns"]))
  return scopeName
}

function lookUp(name: string, innermost: Repository): Data | undefined {
  for (let repository: Repository | undefined = innermost; repository; repository = repository.outer) {
    const found = Object.hasOwn(repository.rules, name) ? repository.rules[name] : undefined
    if (isData(found)) return found
  }
  return undefined
}

/** One grammar's rules. */
export class Grammar implements RuleSource {
  readonly scopeName: string
  readonly root: Rule
  private readonly repository: Repository
  private readonly rules = new Map<Data, Rule>()
  private readonly warned = new Map<Data, Set<string>>()
  private pathTo: ((data: Data) => Path) | undefined

  constructor(
    readonly file: DataFile,
    private readonly report: Warn,
  ) {
    const { data } = file
    this.scopeName = scopeNameOf(file)
    this.repository = { rules: isData(data.repository) ? data.repository : {}, outer: undefined }
    this.root = this.ruleOf({ patterns: data.patterns ?? [] })
  }

  /** The rules that have been reached so far. */
  get knownRules(): Iterable<Rule> {
    return this.rules.values()
  }

  ruleOf(data: Data): Rule {
    return this.rules.get(data) ?? this.reach(data)
  }

  named(name: string, repository = this.repository): Rule | undefined {
    const data = lookUp(name, repository)
    return data && this.ruleOf(data)
  }

  warn(data: Data, fault: string, key?: string): void {
    const given = this.warned.get(data) ?? new Set()
    if (given.has(key ?? fault)) return
    this.warned.set(data, given.add(key ?? fault))
    this.report(() => {
      const path = (this.pathTo ??= pathFinder(this.file.data))(data)
      const name = textOf(data.name) ? ` (${printable(String(data.name))})` : ""
      const rule = `rule ${printable(showPath(path) || "patterns", 200)}${name} in ${printable(this.scopeName)}`
      const message = key ? `The "${key}" of the ${rule} ${fault}` : `The ${rule} ${fault}`
      return { ...this.file.placeOf(key ? [...path, key] : path), message }
    })
  }

  /**
   * Makes a rule, and all in this grammar that it leads to. The order matters: VS Code goes depth first, captures
   * before patterns, and a rule keeps the repository that was in force where it was first reached.
   */
  private reach(start: Data): Rule {
    const stack: [Data, Repository][] = [[start, this.repository]]
    for (let next; (next = stack.pop());) {
      const [data, outer] = next
      if (this.rules.has(data)) continue
      const rule = new Rule(this, data, outer)
      this.rules.set(data, rule)
      const inner = rule.type === "group" ? [] : capturesWithPatterns(data)
      for (const entry of rule.entries) {
        const include = textOf(entry.include)
        const target = include ? include[0] === "#" && lookUp(include.slice(1), rule.repository) : entry
        if (target) inner.push(target)
      }
      for (const child of inner.reverse()) stack.push([child, rule.repository])
    }
    return this.rules.get(start)!
  }
}

function capturesWithPatterns(data: Data): Data[] {
  const found: Data[] = []
  for (const captures of [data.beginCaptures, data.captures, data.endCaptures, data.whileCaptures]) {
    if (!isData(captures)) continue
    for (const capture of Object.values(captures))
      if (isData(capture) && capture.patterns) found.push(capture)
  }
  return found
}
