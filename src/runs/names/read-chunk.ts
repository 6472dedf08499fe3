// The one reader of names. It turns a chunk's marks, notes and words into the events that `ScopeWalk` takes.
import type { LanguageModule } from "../../module/module.js"
import { type NameMark, PLAIN_NAMESPACE, type ScopeMark, type ScopeType } from "../../module/names.js"
import type { MarkValue } from "../../module/scan.js"
import { memoized } from "../../util/cache.js"
import { detach } from "../../util/detach.js"
import type { DocumentRuns } from "../document-runs.js"
import { definesName } from "../outline/outline-marks.js"
import { contextOf } from "../scan/context.js"
import { flatText } from "../scan/flat-text.js"
import { Scanner } from "../scan/scanner.js"
import { type Chunk, eachChunkRun, eachMark } from "../store/chunk.js"
import type { ScanFunction } from "../store/chunk-builder.js"
import type { MarkInfo } from "../store/vocabulary.js"
import { eventOf, ScopeEvent, type Step } from "./events.js"
import { type Group, groupOf, type Name } from "./groups.js"
import { noteGroups, scopeOfNote } from "./notes.js"
import { keyOf, namingOf, onlyWithin, type Sort } from "./sorts.js"
import { MAX_WORD, sigilOf, wordPatterns } from "./words.js"

const MAX_NAME = 500
/** How many names are remembered for each type of mark. */
const MAX_KNOWN = 1000

/** The events of a chunk that starts at `offset`, in order, with offsets from its start. */
export function readEvents(runs: DocumentRuns, chunk: Chunk, offset: number): ScopeEvent[] {
  const text = new ChunkText(runs, offset, chunk)
  const events: ScopeEvent[] = []
  const words: Group[] = []
  let hasMarksOnRequest = false
  eachChunkRun(chunk, 0, (id, from, to) => {
    const { kind, module } = runs.vocabulary.kinds[id]
    if (module.names?.onRequest) hasMarksOnRequest = true
    if (kind.completable && to - from > 1) addWords(words, wordsOf(module, runs), text.slice(from, to), from)
  })
  const marked = hasMarksOnRequest ? withAllMarks(runs, chunk, offset) : chunk
  eachMark(marked, 0, runs.vocabulary, (info, from, to, value) =>
    readerOf(info)?.(events, from, to, value, text),
  )
  for (const group of [...noteGroups(chunk.notes.filter(note => !scopeOfNote(note))), ...words])
    events.push(eventOf(group))
  return events
}

/** Scans a chunk's text again, this time with the marks that only this index wants. */
function withAllMarks(runs: DocumentRuns, chunk: Chunk, offset: number): Chunk {
  const { doc, module, vocabulary, fault } = runs
  const scanFunctionAt = (offset: number): ScanFunction => runs.scanFunctionAt(offset)
  const scanner = new Scanner({ doc, module, vocabulary, fault, scanFunctionAt, wantsNames: true })
  return scanner.chunk(offset, offset + chunk.length, chunk.startState)
}

/** The text that a chunk has read, fetched when it is first needed. */
class ChunkText {
  private text: string | undefined

  constructor(
    private readonly runs: DocumentRuns,
    private readonly offset: number,
    private readonly chunk: Chunk,
  ) {}

  slice(from: number, to: number): string {
    const { doc } = this.runs
    this.text ??= flatText(doc, this.offset, Math.min(doc.length, this.offset + this.chunk.reach))
    return this.text.slice(from, to)
  }

  /** The text of a mark, as one line. */
  name(from: number, to: number): string {
    const text = this.slice(from, Math.min(to, from + MAX_NAME))
    return detach(/\s/.test(text) ? text.replace(/\s+/g, " ").trim() : text)
  }
}

/** The characters that a language adds to words, where none of its contexts says otherwise. */
export const wordCharsOf = /* @__PURE__ */ memoized(
  (module: LanguageModule, runs: DocumentRuns) =>
    contextOf(module, module.startState, runs.fault).wordChars ?? "",
)

const wordsOf = /* @__PURE__ */ memoized((module: LanguageModule, runs: DocumentRuns) => ({
  pattern: wordPatterns(wordCharsOf(module, runs)).words,
  sort: namingOf(module).sort({ role: "word", namespace: PLAIN_NAMESPACE }),
}))

function addWords(
  into: Group[],
  { pattern, sort }: ReturnType<typeof wordsOf>,
  run: string,
  from: number,
): void {
  for (let match; (match = pattern.exec(run));) {
    const text = detach(match[0])
    into.push(groupOf(sort, from + match.index, from + pattern.lastIndex, { text, key: text, type: "text" }))
  }
}

/** Adds the events of one mark. */
type MarkReader = (events: ScopeEvent[], from: number, to: number, value: MarkValue, text: ChunkText) => void

/** The reader for a type of mark, or `null` if it means nothing to names. */
const readerOf = /* @__PURE__ */ memoized((info: MarkInfo): MarkReader | null => {
  const { type, module } = info
  switch (type.role) {
    case "open":
    case "level":
    case "close":
      return type.key === undefined ? null : blockReader(info, type.key)
    case "scope":
      return scopeReader(module, type)
    case "name":
      return nameReader(module, type)
    case "identifier":
      return definitionReader(module, type.type, {
        noJump: !type.jump,
        noCompletion: !type.complete,
        context: type.scope,
      })
    case "entry":
      if (!(type.defines ?? definesName(type.kind))) return null
      return definitionReader(module, type.kind, { needsBody: type.bodilessKind === null })
    default:
      return null
  }
})

function blockReader({ type: { role }, module, key }: MarkInfo, keyName: string): MarkReader | null {
  const naming = namingOf(module)
  const scope = naming.scopeOfBlock(keyName)
  if (!scope) return null
  if (role === "close") return stepsReader([{ type: "close", key }])
  const open: Step = {
    type: "open",
    key,
    isLevel: role === "level",
    scope,
    bodyOf: naming.scopesWithBody(keyName),
  }
  return stepsReader(role === "level" ? [{ type: "outdent", key }, open] : [open])
}

function scopeReader(module: LanguageModule, { ends, closes, starts = [] }: ScopeMark): MarkReader {
  const naming = namingOf(module)
  const named = (names: readonly string[]): ScopeType[] => names.map(name => naming.scope(name))
  const steps: Step[] = []
  if (ends)
    steps.push({ type: "end", scopes: ends.includes("*") ? naming.started : named(ends), justOne: false })
  if (closes) steps.push({ type: "end", scopes: named(closes), justOne: true })
  for (const scope of named(starts)) steps.push({ type: "start", scope })
  return stepsReader(steps)
}

function stepsReader(steps: readonly Step[]): MarkReader {
  return (events, from, to, value) => {
    for (const step of steps) events.push(new ScopeEvent(step, from, to, value))
  }
}

function nameReader(module: LanguageModule, mark: NameMark): MarkReader {
  const { defines, within, refers = PLAIN_NAMESPACE, sigil, type } = mark
  const naming = namingOf(module)
  let sort: Sort | undefined
  if (defines === "*") sort = onlyWithin(naming.sort({ role: "undecided", namespace: refers }), within)
  else if (defines !== undefined) sort = onlyWithin(naming.sortOfBinding(defines), within)
  else if (naming.namespace(refers).offersUses) sort = naming.sort({ role: "use", namespace: refers })
  const namespace = naming.namespace(sort?.namespace ?? refers)
  const step: Step = { type: "name", module, namespace: refers, sort }
  // Most names come again and again, and sharing one record saves time and memory.
  const known = new Map<string, Name>()
  return (events, from, to, _, source) => {
    const written = source.slice(from, to)
    let name = known.get(written)
    if (!name) {
      let text = source.name(from, to)
      if (!text) return
      if (sigil !== undefined) text = sigil + text.slice(sigilOf(text).length)
      name = { text, key: keyOf(text, namespace), type }
      if (known.size === MAX_KNOWN) known.clear()
      if (written.length <= MAX_WORD) known.set(written === text ? text : detach(written), name)
    }
    events.push(new ScopeEvent(step, from, to, 0, name))
  }
}

/** Reads the definitions that have no binding: identifier marks and outline entries. */
function definitionReader(module: LanguageModule, type: string | undefined, more: Partial<Sort>): MarkReader {
  const naming = namingOf(module)
  const sort = naming.sort({ role: "definition", namespace: PLAIN_NAMESPACE, ...more })
  const namespace = naming.namespace(PLAIN_NAMESPACE)
  return (events, from, to, _, source) => {
    const text = source.name(from, to)
    const name: Name = { text, key: keyOf(text, namespace), type }
    if (text) events.push(eventOf(groupOf(sort, from, to, name)))
  }
}
