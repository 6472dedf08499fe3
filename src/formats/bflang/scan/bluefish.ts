import type { Code } from "../../../match/dfa/code.js"
import type { Matcher } from "../../../match/matcher.js"
import type { Table } from "../../../match/table.js"
import type { LanguageContext } from "../../../module/context.js"
import type { MarkType } from "../../../module/marks.js"
import type { Scan } from "../../../module/scan.js"
import { cached } from "../../../util/cache.js"
import type { Condition, Context, Grammar, Rule } from "../grammar.js"
import type { Action } from "./action.js"
import { withBodies } from "./bluefish-bodies.js"
import { NamePatterns, wordIn } from "./bluefish-names.js"
import { encodedWordsIn } from "./bluefish-spelling.js"
import type { ReadyContext } from "./ready-context.js"
import { type LiveState, MAX_DEPTH, type OpenBlock, type ScanState } from "./state.js"

type Identifier = Pick<NonNullable<Rule["identifier"]>, "jump" | "complete">

/** A scan in progress. */
interface Scanning {
  readonly scan: Scan
  readonly matcher: Matcher
  readonly state: LiveState
}

/** How a name starts that is also a match. This keeps out numbers and operators. */
const nameStart = /[\p{L}_$]/u

/**
 * What Bluefish's dialect adds to the scanner: conditions, blocks that colour their text, and identifiers that belong
 * to a context. `Effects` calls on it at each step where that dialect differs.
 */
export class BluefishLanguage {
  /** The grammar's marks, and then those of identifiers, which are added as they are met. */
  readonly marks: MarkType[]
  readonly unspelledIn: typeof encodedWordsIn | undefined
  /** Open blocks are part of the state only if they can change how text is scanned or completed. */
  private readonly keepsBlocks: boolean
  private readonly identifierMarks = new Map<number, number>()
  /** By context. */
  private readonly namePatterns: (NamePatterns | null)[] = []

  constructor(
    grammar: Grammar<Code>,
    private readonly tables: { buildTable(context: Context): Table },
  ) {
    const { rules, contexts } = grammar
    this.marks = withBodies(grammar)
    this.unspelledIn = grammar.spellsEntities ? encodedWordsIn : undefined
    const testsBlocks = ({ condition }: { condition?: Condition }): boolean => condition?.block !== undefined
    this.keepsBlocks =
      rules.some(
        rule => rule.blockKind !== undefined || testsBlocks(rule) || rule.completions?.some(testsBlocks),
      ) || contexts.some(context => context.completions?.some(testsBlocks))
  }

  /** Whether a match of this action reads or changes what is kept here, so that a joined table must stop for it. */
  mustSee({ rule, marks }: Action): boolean {
    return !!rule.condition || !!rule.identifier || (this.keepsBlocks && marks.length > 0)
  }

  /** Whether the condition of a rule or a completion holds, if it has one. */
  holds(condition: Condition | undefined, state: ScanState): boolean {
    if (!condition) return true
    const found = findsContext(condition, state) || findsBlock(condition, state)
    return condition.negate ? !found : found
  }

  /** The kind of unmatched text: that of the innermost block or context that has one. */
  plainKind({ blocks, frame }: ScanState): number {
    return blocks?.kind !== undefined && blocks.kindDepth >= frame.kindDepth ? blocks.kind : frame.kind
  }

  /**
   * Closes or opens the block of a match, after it has left its contexts and before it enters any. Returns the kind
   * of the text at that moment: the tokens that start and end a block or a context lie outside its highlight.
   */
  crossBlock({ marks, rule }: Action, state: LiveState): number {
    const mark = this.keepsBlocks && marks.length ? this.marks[marks[marks.length - 1]] : undefined
    if (mark?.role === "close") state.blocks = afterClosing(state.blocks, mark.key)
    const kind = this.plainKind(state)
    if (mark?.role === "open") state.blocks = afterOpening(state, mark.key, rule.blockKind)
    return kind
  }

  /**
   * Marks the name in a token, if one was announced or if a rule of mode 2 would have matched but for other patterns.
   * `rule` is the token's own. See `bluefish-names.ts`.
   */
  markNameIn(scanning: Scanning, rule: Rule<Code> | undefined, from: number, to: number): void {
    const { scan, matcher, state } = scanning
    if (rule?.identifier?.mode === 2 || state.resumeRow) return
    if (this.markAnnouncedName(scanning, rule !== undefined, from, to)) return
    const found = this.namePatternsOf(state.frame.context)?.find(matcher, from, to)
    if (found?.rule.identifier && this.holds(found.rule.condition, state))
      scan.mark(this.identifierMark(found.rule.identifier, state), from, found.to)
  }

  /** Does what a rule's own `identifier_mode` says, once the rule has entered its context. */
  applyIdentifier({ scan, state }: Scanning, rule: Rule<Code>, from: number, to: number): void {
    const { identifier } = rule
    const announced = state.naming?.identifier
    if (identifier?.mode === 2) {
      const jump = identifier.jump || !!announced?.jump
      const complete = identifier.complete || !!announced?.complete
      scan.mark(this.identifierMark({ jump, complete }, state), from, to)
    }
    if (identifier?.mode === 1) state.naming = rule
    // Any match but white space ends the wait for a name, as the `(` of `function (a)` must.
    else if (announced && scan.text.slice(from, to).trim()) state.naming = undefined
  }

  /** What the editor's features must know of this dialect. */
  contextOf({ frame }: ScanState): Partial<LanguageContext> {
    return { scope: namespaceOf(frame.context), prefix: "token" }
  }

  private markAnnouncedName(
    { scan, matcher, state }: Scanning,
    isMatch: boolean,
    from: number,
    to: number,
  ): boolean {
    const identifier = state.naming?.identifier
    const word = identifier && wordIn(matcher, state.frame.context.source.symbols ?? "", from, to)
    if (!word || (isMatch && !(word.from === from && nameStart.test(scan.text[from])))) return false
    scan.mark(this.identifierMark(identifier, state), word.from, word.to)
    scan.read(word.to + 1)
    state.naming = undefined
    return true
  }

  /** The patterns of the names that any token of a context can hold, or `null` if `markNameIn` need not see them all. */
  namePatternsOf(context: ReadyContext): NamePatterns | null {
    const known = this.namePatterns[context.index]
    if (known !== undefined) return known
    return (this.namePatterns[context.index] = NamePatterns.of(context, source =>
      this.tables.buildTable(source),
    ))
  }

  /** The index of the mark for an identifier in the current context. */
  private identifierMark({ jump, complete }: Identifier, { frame: { context } }: ScanState): number {
    // One number for the three things that tell such marks apart.
    const key = context.index * 4 + (jump ? 2 : 0) + (complete ? 1 : 0)
    const add = (): number =>
      this.marks.push({ role: "identifier", jump, complete, scope: namespaceOf(context) }) - 1
    return cached(this.identifierMarks, key, add)
  }
}

/** Each context is a namespace: completion offers an identifier only in the context where it was found. */
function namespaceOf(context: ReadyContext): string {
  return String(context.index)
}

/** A closer ends the nearest block with its key, and all inside that. Without a key it ends the innermost. */
function afterClosing(innermost: OpenBlock | undefined, key: string | undefined): OpenBlock | undefined {
  let block = innermost
  while (block && key !== undefined && block.key !== key) block = block.parent
  return block ? block.parent : innermost
}

function afterOpening({ blocks, frame }: ScanState, key: string, kind: number | undefined): OpenBlock {
  const parent = blocks?.depth === MAX_DEPTH ? blocks.parent : blocks
  const kindDepth = kind === undefined ? (parent?.kindDepth ?? 0) : frame.depth
  return { key, parent, depth: (parent?.depth ?? 0) + 1, kind: kind ?? parent?.kind, kindDepth }
}

function findsContext({ context, relation }: Condition, { frame }: ScanState): boolean {
  // For Bluefish, the root context is not on the stack.
  for (let at = frame, below = 0; at.parent; at = at.parent, below++)
    if (at.context.index === context && (relation < 0 || relation === below)) return true
  return false
}

function findsBlock({ block, relation }: Condition, { blocks }: ScanState): boolean {
  if (block === undefined) return false
  for (let at = blocks, below = 0; at; at = at.parent, below++)
    if (at.key === block && (relation < 0 || relation === below)) return true
  return false
}
