import type { Span } from "../module/span.js"
import type { LanguageModule } from "../module/module.js"
import { exactBlocks } from "../runs/blocks/blocks.js"
import type { DocumentRuns } from "../runs/document-runs.js"
import { identifiersNow } from "../runs/names/identifiers.js"
import { outlineNow } from "../runs/outline/outline.js"
import { exactRuns } from "../runs/runs.js"
import { type Assertion, splitSample } from "./assertions.js"
import { readSettled } from "./scanned.js"

/** An assertion that does not hold. Its place is in the line that it speaks of. */
interface Failure {
  readonly line: number
  readonly column: number
  /** How many characters are wrong. */
  readonly length: number
  readonly message: string
}

interface SampleResult {
  readonly assertions: number
  readonly failures: readonly Failure[]
}

/** Where a claim is wrong, and what is there instead. */
interface Mismatch extends Span {
  readonly found: string
}

/** Answers claims about one scanned text. */
class Judge {
  private readonly entries
  private readonly definitions

  constructor(readonly runs: DocumentRuns) {
    this.entries = outlineNow(runs)
    this.definitions = identifiersNow(runs)
  }

  mismatch(claim: string, span: Span): Mismatch | undefined {
    if (!/^!?@/.test(claim)) return this.wrongKind(claim, span)
    const [, negated, subject, detail] = /^(!?)@(\S*)\s*(.*)/s.exec(claim)!
    const found = this.structureAt(subject, span)
    if (!found) return { ...span, found: "no such claim: there are @outline, @fold and @definition" }
    const holds = detail ? found.includes(detail) : found.length > 0
    if (holds === !negated) return undefined
    return { ...span, found: found.length ? `@${subject} ${found.join(" and ")}`.trim() : "none" }
  }

  private wrongKind(claim: string, { from, to }: Span): Mismatch | undefined {
    const run = exactRuns(this.runs, from, to).find(
      ({ kind, language }) => claim !== kind && claim !== `${language}:${kind}`,
    )
    if (!run) return undefined
    const named = claim.includes(":") || run.language !== this.runs.module.id
    const found = named ? `${run.language}:${run.kind}` : run.kind
    return { from: Math.max(from, run.from), to: Math.min(to, run.to), found }
  }

  /** The kinds or names of the things of one sort that hold a span. */
  private structureAt(subject: string, span: Span): string[] | undefined {
    const holds = ({ from, to }: Span) => from <= span.from && span.to <= to
    switch (subject) {
      case "outline":
        return this.entries.filter(entry => holds(entry.selection)).map(entry => entry.kind)
      case "definition":
        return this.definitions.filter(holds).map(definition => definition.name)
      case "fold": {
        // A block made by indentation may have an empty opener, so the whole line counts.
        const line = this.runs.doc.lineAt(span.from)
        return exactBlocks(this.runs, line.from, line.to)
          .filter(block => block.foldable && block.open.from >= line.from && block.open.from <= line.to)
          .map(block => block.name ?? "")
      }
    }
    return undefined
  }
}

function failureOf({ number, about, columns, claims }: Assertion, judge: Judge): Failure | undefined {
  const misplaced = (column: number, message: string) => ({ line: number, column, length: 1, message })
  if (!about)
    return misplaced(1, "There is no line above this assertion. Move it below the one that it tests.")
  const characters = [...about.text, "\n"]
  const indexOf = (column: number) => characters.slice(0, column).join("").length
  for (const { from, to } of columns) {
    if (about.offset + indexOf(to) > judge.runs.doc.length || to > characters.length)
      return misplaced(to, `This points past the end of line ${about.number}. A tab is one column.`)
    const span = { from: about.offset + indexOf(from), to: about.offset + indexOf(to) }
    for (const claim of claims) {
      const wrong = judge.mismatch(claim, span)
      if (!wrong) continue
      const message = claim
        ? `Expected ${claim}, found ${wrong.found}.`
        : `The assertion names no kind. The text is ${wrong.found}.`
      const column = wrong.from - about.offset + 1
      return { line: about.number, column, length: wrong.to - wrong.from, message }
    }
  }
  return undefined
}

/** Scans a sample, whose line breaks are `\n`, and tests its assertions. */
export function testSample(module: LanguageModule, sample: string): Promise<SampleResult> {
  const { text, assertions } = splitSample(sample)
  return readSettled(module, text, runs => {
    const judge = new Judge(runs)
    const failures = assertions.flatMap(assertion => failureOf(assertion, judge) ?? [])
    if (!assertions.length) {
      const message = 'The sample has no assertion. Below a line, add a comment such as "// ^^^ keyword".'
      failures.push({ line: 1, column: 1, length: 1, message })
    }
    return { assertions: assertions.length, failures }
  })
}
