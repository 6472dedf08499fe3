// The scan of a codeless module. This file takes the text token by token. `regions.ts` finds comments and strings,
// `word-kinds.ts` keywords, and `functions.ts` and `structure.ts` the functions and blocks.
import { Throttle } from "../../../match/backtrack/index.js"
import type { WordCharacters } from "../../common/word-characters.js"
import type { Scan } from "../../../module/scan.js"
import { patternKeys, type CodelessDefinition, type PatternRole, type PatternSource } from "../definition.js"
import { callsAny, PatternCompiler } from "../patterns.js"
import { columnOf, nextCharacter, TABLE_SIZE } from "./characters.js"
import { FunctionSearch } from "./functions.js"
import { Punctuation } from "./punctuation.js"
import { Regions } from "./regions.js"
import { Offsets, type CodelessState } from "./state.js"
import { StructureSearch } from "./structure.js"
import { WordKinds } from "./word-kinds.js"

// The flags in `starts`, for what can start at a character. A digit has `NUMBER | WORD`, for example.
const REGION = 1
const KEYWORD = 2
const NUMBER = 4
const WORD = 8

/** How much of a word that starts with a number is read to see whether it is a keyword. */
const LONGEST_NUMBER_WORD = 32

/** Colours text, and drives the searches for blocks and functions. It keeps nothing from one scan to the next. */
export class CodelessScanner {
  private readonly offsets = new Offsets()
  private readonly throttles = new Map<PatternRole, Throttle>()
  private readonly starts = new Uint8Array(TABLE_SIZE)
  private readonly regions: Regions
  private readonly wordKinds: WordKinds
  private readonly keyword: Throttle | undefined
  private readonly number: Throttle
  private readonly functions: FunctionSearch | undefined
  private readonly structure: StructureSearch | undefined
  /** How far past a place a test for a literal token may look. */
  private readonly margin: number

  constructor(
    private readonly definition: CodelessDefinition,
    private readonly words: WordCharacters,
  ) {
    const compiler = new PatternCompiler(definition)
    const { slots } = this.offsets
    const throttle = (role: PatternRole) => {
      const pattern = compiler.get(role)?.ignoreEmptyMatches()
      if (!pattern) return undefined
      const made = new Throttle(pattern)
      this.offsets.include(made.offsets)
      this.throttles.set(role, made)
      return made
    }
    this.regions = new Regions(definition, words, throttle("comment"), throttle("string"), slots)
    this.keyword = throttle("keyword")
    this.number = throttle("number")!
    const wanted = definition.scansFunctions ? throttle("function") : undefined
    this.functions = wanted && new FunctionSearch(wanted, throttle("skip"), slots)
    this.wordKinds = new WordKinds(definition, compiler)
    this.offsets.include(this.wordKinds.account.offsets)

    const { structure, delimiters, patternKinds } = definition
    const tokens: (string | undefined)[] = [
      ...Object.values(structure).flat(),
      ...delimiters.flatMap(({ open, close }) => [open, close]),
    ]
    // A token that ends in a letter also looks at the character after it, which may be a surrogate pair.
    this.margin = 4 + Math.max(0, ...tokens.map(token => token?.length ?? 0))
    if (structure.openBlock.length || structure.prefixes.length) {
      const isKeyword = (text: string, from: number, to: number) =>
        this.wordKinds.listed.get(text, from, to) === patternKinds.keyword
      this.structure = new StructureSearch(
        definition,
        new Punctuation(definition, words),
        this.regions,
        isKeyword,
        this.margin,
        slots,
      )
    }
    for (let code = 0; code < TABLE_SIZE; code++) {
      if (this.regions.starts[code]) this.starts[code] |= REGION
      if (this.keyword?.pattern.mayStartWith(code)) this.starts[code] |= KEYWORD
      if (this.number.pattern.mayStartWith(code)) this.starts[code] |= NUMBER
      if (code === 128 || words.ascii[code]) this.starts[code] |= WORD
    }
  }

  scan(scan: Scan, state: CodelessState): CodelessState {
    const { regions, offsets } = this
    const { text, end } = scan
    const limit = nextCharacter(text, scan.limit - 1, end)
    offsets.load(state, scan.pos)
    regions.current = state.region
    while (scan.pos < limit) {
      const from = regions.current ? scan.pos : this.scanCode(scan, limit)
      if (regions.current) this.emit(scan, regions.kind, regions.advance(scan, from, limit))
    }
    this.functions?.catchUp(scan)
    scan.read(Math.min(end + 1, scan.pos + this.margin))
    return offsets.save(regions.current, scan.pos, end)
  }

  /** Calls `report` for each pattern that has spent its budget so far, unless a pattern that it calls has too. */
  eachRunaway(report: (key: string, source: PatternSource | undefined) => void): void {
    const roles: PatternRole[] = []
    for (const [role, { gaveUp }] of this.throttles) {
      if (!gaveUp) continue
      const source = this.definition.patterns[role]
      if (!callsAny(source, roles)) report(patternKeys[role], source)
      roles.push(role)
    }
    for (const source of this.wordKinds.gaveUp) report("BBLMKeywordPatterns", source)
  }

  private emit(scan: Scan, kind: number, to: number) {
    scan.run(this.definition.colorsSyntax ? kind : 0, to)
  }

  /**
   * Colours code up to `limit`, and gives -1. At a comment or string it stops, opens that, and gives where to go on.
   */
  private scanCode(scan: Scan, limit: number): number {
    const { text, end, pos: from } = scan
    const { starts, words, wordKinds } = this
    const { patternKinds } = this.definition
    let pos = from
    let opened = -1
    while (pos < limit) {
      const flags = starts[columnOf(text.charCodeAt(pos))]
      if (flags === 0) {
        pos++
        continue
      }
      if (flags & REGION) opened = this.regions.open(scan, pos)
      if (opened >= 0) break
      let kind = patternKinds.keyword
      let to = flags & KEYWORD ? this.keyword!.match(scan, pos) : -1
      if (to <= pos && flags & NUMBER) {
        kind = patternKinds.number
        to = this.numberAt(scan, pos)
      }
      if (to <= pos) {
        to = flags & WORD ? words.skip(text, pos, end) : pos
        kind = to > pos ? wordKinds.kindOf(scan, pos, to) : 0
        if (to === pos) to = nextCharacter(text, pos, end)
      }
      if (kind !== 0) {
        scan.run(0, pos)
        this.emit(scan, kind, to)
      }
      pos = to
    }
    scan.run(0, pos)
    this.structure?.search(scan, from, pos)
    return opened
  }

  /** The end of a number at `pos`, unless it only starts a listed word, as `1` starts Forth's `1+`. */
  private numberAt(scan: Scan, pos: number): number {
    const to = this.number.match(scan, pos)
    if (to <= pos) return to
    const { listed } = this.wordKinds
    const wordEnd = this.words.skip(scan.text, pos, Math.min(scan.end, pos + LONGEST_NUMBER_WORD))
    scan.read(Math.min(scan.end + 1, wordEnd + 2))
    return wordEnd > to && listed.get(scan.text, pos, wordEnd) !== undefined ? -1 : to
  }
}
