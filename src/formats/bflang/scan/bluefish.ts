import { PLAIN_WORD } from "../../../match/table.js"
import type { MarkType } from "../../../module/marks.js"
import type { LanguageModule } from "../../../module/module.js"
import type { Scan } from "../../../module/scan.js"
import type { Completion, Condition, Grammar, GrammarHost, Rule } from "../grammar.js"
import type { Action } from "./action.js"
import { GrammarRuntime, type ReadyContext } from "./runtime.js"
import { ScanLoop } from "./loop.js"
import { type Frame, MAX_DEPTH, sameChain, sameState, type ScanState } from "./state.js"

/** An entry of the stack of blocks, which is kept only for a language that tests or colours them. */
interface OpenBlock {
  readonly key: string
  readonly parent: OpenBlock | undefined
  readonly depth: number
  /** The kind that this block or one around it gives its text, and the depth of contexts where it opened. */
  readonly kind: number | undefined
  readonly kindDepth: number
}

interface BluefishState extends ScanState {
  readonly blocks?: OpenBlock
  /** The rule that makes an identifier of the next plain word. */
  readonly naming?: Rule
}

/** Adds what only Bluefish's dialect has: conditions, blocks in the state, and identifiers of a context. */
export class BluefishLanguage extends GrammarRuntime {
  /** Open blocks are part of the state only if they can change how text is scanned or completed. */
  readonly keepsBlocks: boolean
  /** No option changes them, and those of identifiers are added as they are met. */
  override readonly marks: MarkType[]
  private readonly identifierMarks = new Map<number, number>()

  constructor(grammar: Grammar, host: GrammarHost) {
    super(grammar, host)
    this.marks = [...grammar.marks]
    const testsBlocks = ({ condition }: Pick<Rule, "condition">): boolean => condition?.block !== undefined
    this.keepsBlocks =
      grammar.rules.some(
        rule => rule.blockKind !== undefined || testsBlocks(rule) || rule.completions?.some(testsBlocks),
      ) || grammar.contexts.some(context => context.completions?.some(testsBlocks))
  }

  override scan(scan: Scan, state: BluefishState): BluefishState {
    return new BluefishLoop(this, scan, state).run()
  }

  override overrides(module: LanguageModule<ScanState>): Partial<LanguageModule<ScanState>> {
    const { startState } = module
    return {
      // Its options are settled as its files are read.
      withOptions: this.host.withOptions,
      // The root context's highlight holds only where that context is entered again.
      startState: { ...startState, frame: Object.assign(startState.frame, { kind: 0 }) },
      sameState: (a: BluefishState, b: BluefishState) =>
        a.naming === b.naming && sameState(a, b) && sameChain(a.blocks, b.blocks, sameBlock),
      contextOf: state => ({
        ...module.contextOf!(state),
        scope: String(state.frame.context.index),
        prefix: "token",
      }),
    }
  }

  override isEvent(action: Action): boolean {
    const { rule, marks } = action
    return super.isEvent(action) && !(rule.condition || rule.identifier || (this.keepsBlocks && marks.length))
  }

  override offers({ condition }: Completion, { frame, blocks }: BluefishState): boolean {
    return holds(condition, frame, blocks)
  }

  /** The mark for an identifier, which belongs to the context that it is found in. */
  identifierMark({ jump, complete }: NonNullable<Rule["identifier"]>, context: ReadyContext): number {
    const key = context.index * 4 + +jump * 2 + +complete
    if (!this.identifierMarks.has(key)) {
      this.identifierMarks.set(key, this.marks.length)
      this.marks.push({ role: "identifier", jump, complete, scope: String(context.index) })
    }
    return this.identifierMarks.get(key)!
  }
}

class BluefishLoop extends ScanLoop {
  declare readonly language: BluefishLanguage
  private blocks: OpenBlock | undefined = undefined
  private naming: Rule | undefined = undefined

  constructor(language: BluefishLanguage, scan: Scan, state: BluefishState) {
    super(language, scan, state)
    this.blocks = state.blocks
    this.naming = state.naming
  }

  override get state(): BluefishState {
    const { frame, flag, queue, resumeRow } = this
    return { frame, flag, queue, resumeRow, blocks: this.blocks, naming: this.naming }
  }

  override kindOf({ kind, rule }: Action): number {
    return kind >= 0 && holds(rule.condition, this.frame, this.blocks) ? kind : this.plainKind
  }

  /** The tokens that enter and leave a context or a block lie outside its highlight. */
  override apply(action: Action, from: number, to: number): number {
    const { scan, language } = this
    const { rule, enter } = action
    if (!holds(rule.condition, this.frame, this.blocks)) {
      scan.run(this.plainKind, to)
      return to
    }
    const type = language.keepsBlocks ? language.marks[action.marks.at(-1)!] : undefined
    this.frame = this.frame.leave(action.leave)
    if (type?.role === "close") this.closeBlock(type.key)
    const kind = action.kind < 0 ? this.plainKind : action.kind
    if (type?.role === "open") this.openBlock(type.key, rule.blockKind)
    if (enter.length && enter[0] !== this.frame.context) this.frame = this.frame.enter(enter[0], "", "")

    this.naming = rule.identifier?.mode === 1 ? rule : undefined
    if (rule.identifier?.mode === 2)
      scan.mark(language.identifierMark(rule.identifier, this.frame.context), from, to)
    this.mark(action, from, to, 0)
    scan.run(kind, to)
    return to
  }

  override scanOwnRules(pos: number, limit: number): number {
    return this.naming ? this.scanOneToken(pos) : super.scanOwnRules(pos, limit)
  }

  protected override applyToken(entry: number, from: number, to: number): number {
    if (entry === PLAIN_WORD && this.naming) {
      this.scan.mark(this.language.identifierMark(this.naming.identifier!, this.frame.context), from, to)
      this.naming = undefined
    }
    return super.applyToken(entry, from, to)
  }

  private get plainKind(): number {
    const blocks = this.blocks
    return blocks?.kind !== undefined && blocks.kindDepth >= this.frame.kindDepth
      ? blocks.kind
      : this.frame.kind
  }

  private closeBlock(key: string | undefined): void {
    let block = this.blocks
    while (block && key !== undefined && block.key !== key) block = block.parent
    if (block) this.blocks = block.parent
  }

  private openBlock(key: string, kind: number | undefined): void {
    const parent = this.blocks?.depth === MAX_DEPTH ? this.blocks.parent : this.blocks
    const kindDepth = kind === undefined ? (parent?.kindDepth ?? 0) : this.frame.depth
    this.blocks = { key, parent, depth: (parent?.depth ?? 0) + 1, kind: kind ?? parent?.kind, kindDepth }
  }
}

function sameBlock(a: OpenBlock, b: OpenBlock): boolean {
  return a.key === b.key && a.kind === b.kind && a.kindDepth === b.kindDepth
}

function holds(condition: Condition | undefined, frame: Frame, blocks: OpenBlock | undefined): boolean {
  if (!condition) return true
  const { context, block, relation } = condition
  let found = false
  // The root context is not on the stack.
  for (let at = frame, below = 0; at.parent && !found; at = at.parent, below++) {
    found = at.context.index === context && (relation < 0 || relation === below)
  }
  for (let at = block === undefined ? undefined : blocks, below = 0; at && !found; at = at.parent, below++) {
    found = at.key === block && (relation < 0 || relation === below)
  }
  return found !== !!condition.negate
}
