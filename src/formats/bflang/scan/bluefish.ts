import type { Code } from "../../../match/dfa/code.js"
import { PLAIN_WORD } from "../../../match/table.js"
import type { LanguageContext } from "../../../module/context.js"
import type { MarkType } from "../../../module/marks.js"
import type { Scan } from "../../../module/scan.js"
import { cached } from "../../../util/cache.js"
import type { Condition, Grammar, Rule } from "../grammar.js"
import type { Action } from "./action.js"
import { type LiveState, MAX_DEPTH, type OpenBlock, type ScanState } from "./state.js"

type Identifier = NonNullable<Rule["identifier"]>

/**
 * What Bluefish's dialect adds to the scanner: conditions, blocks that colour their text, and identifiers that belong
 * to a context. `Effects` calls on it at each step where that dialect differs.
 */
export class BluefishLanguage {
  /** The grammar's marks, and then those of identifiers, which are added as they are met. */
  readonly marks: MarkType[]
  /** Open blocks are part of the state only if they can change how text is scanned or completed. */
  private readonly keepsBlocks: boolean
  private readonly identifierMarks = new Map<number, number>()

  constructor({ marks, rules, contexts }: Grammar<Code>) {
    this.marks = [...marks]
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

  /** Marks a match that is an identifier, or notes that the next word will be one. */
  markIdentifier({ rule }: Action, scan: Scan, state: LiveState, from: number, to: number): void {
    const { identifier } = rule
    state.naming = identifier?.mode === 1 ? rule : undefined
    if (identifier?.mode === 2) scan.mark(this.identifierMark(identifier, state), from, to)
  }

  /** Marks unmatched text as the identifier that an earlier match announced. */
  markPlainName(outcome: number, scan: Scan, state: LiveState, from: number, to: number): void {
    if (outcome !== PLAIN_WORD || !state.naming?.identifier) return
    scan.mark(this.identifierMark(state.naming.identifier, state), from, to)
    state.naming = undefined
  }

  /** What the editor's features must know of this dialect. */
  contextOf(state: ScanState): Partial<LanguageContext> {
    return { scope: namespaceOf(state), prefix: "token" }
  }

  /** The index of the mark for an identifier in the current context. */
  private identifierMark({ jump, complete }: Identifier, state: ScanState): number {
    // One number for the three things that tell such marks apart.
    const key = state.frame.context.index * 4 + (jump ? 2 : 0) + (complete ? 1 : 0)
    const add = (): number =>
      this.marks.push({ role: "identifier", jump, complete, scope: namespaceOf(state) }) - 1
    return cached(this.identifierMarks, key, add)
  }
}

/** Each context is a namespace: completion offers an identifier only in the context where it was found. */
function namespaceOf({ frame }: ScanState): string {
  return String(frame.context.index)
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
