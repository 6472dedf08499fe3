import type { Code } from "../../../match/dfa/code.js"
import type { Table } from "../../../match/table.js"
import type { MarkType } from "../../../module/marks.js"
import type { Context, Grammar } from "../grammar.js"
import type { HelpTexts } from "../help-texts.js"
import type { GrammarHost } from "../host.js"
import type { BluefishLanguage } from "./bluefish.js"
import type { Containers } from "./containers.js"
import type { Embedding } from "./embedding.js"
import { type ContextOwner, ReadyContext } from "./ready-context.js"
import { Frame, type ScanState } from "./state.js"

/** A host whose builder of tables knows its grammar. */
type BoundHost = Omit<GrammarHost, "buildTable"> & Pick<ContextOwner, "buildTable">

/** A grammar under one setting of its options, with all that its scans share. It holds nothing of any document. */
export class GrammarRuntime implements ContextOwner {
  readonly marks: readonly MarkType[]
  readonly flagCount: number
  /** What Bluefish's dialect adds to the scanner. A grammar in the runs dialect has none. */
  readonly bluefish: BluefishLanguage | undefined
  readonly embedding: Embedding | undefined
  readonly Containers: typeof Containers | undefined
  readonly helpTexts: HelpTexts | undefined
  readonly buildTable: (context: Context) => Table
  private readonly contexts: ReadyContext[] = []

  constructor(
    readonly grammar: Grammar<Code>,
    host: BoundHost,
  ) {
    this.flagCount = grammar.flagCount ?? 1
    this.bluefish = host.Language && new host.Language(grammar, host)
    this.embedding = host.embedding
    this.Containers = host.Containers
    this.helpTexts = host.references
    this.buildTable = host.buildTable
    this.marks = this.bluefish?.marks ?? grammar.marks.map(mark => this.underFoldOption(mark))
  }

  startState(): ScanState {
    const root = this.context(0)
    // In Bluefish the root context's highlight holds only where a rule enters that context again.
    const frame = new Frame(root, undefined, "", "", undefined, this.bluefish ? 0 : root.kind)
    return { frame, flag: 0, queue: undefined, resumeRow: 0, blocks: undefined, naming: undefined }
  }

  context(index: number): ReadyContext {
    return this.contexts[index] ?? this.makeContext(index)
  }

  /** Whether the options let a rule or a completion exist. `["a", "!b"]` wants `a` on and `b` off. */
  allows(when: readonly string[] | undefined): boolean {
    return !when || when.every(test => (test[0] === "!" ? !this.option(test.slice(1)) : this.option(test)))
  }

  private makeContext(index: number): ReadyContext {
    const { contexts, rules } = this.grammar
    const allowed = contexts[index].rules.filter(rule => this.allows(rules[rule].when))
    const source = { ...contexts[index], rules: allowed }
    const ownRules = allowed.map(rule => rules[rule])
    return (this.contexts[index] = new ReadyContext(index, source, ownRules, this))
  }

  /** An option named `NAME_foldable` can turn off the folding of the blocks named `NAME`. */
  private underFoldOption(mark: MarkType): MarkType {
    const turnedOff = "name" in mark && this.option(mark.name + "_foldable") === false
    return turnedOff ? { ...mark, foldable: false } : mark
  }

  private option(name: string): boolean | undefined {
    return this.grammar.options?.find(option => option.name === name)?.value
  }
}
