import type { EditorView } from "@codemirror/view"
import { memoized } from "../../util/cache.js"
import type { LanguageContext } from "../../module/context.js"
import type { LanguageModule } from "../../module/module.js"
import { Budget } from "../../runs/scan/budget.js"
import type { Chunk } from "../../runs/store/chunk.js"
import { contextOf } from "../../runs/scan/context.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { flatText } from "../../runs/scan/flat-text.js"
import { readNames, noteNames } from "../../runs/names/identifiers.js"
import type { Placed } from "../../runs/store/run-list.js"
import { eachRun } from "../../runs/runs.js"
import { runsOf } from "../core/field.js"
import { idleJob } from "./idle-job.js"
import { MAX_WORD, SIGIL, wordClass } from "../core/words.js"

/** This many of the nearest names are offered whatever is typed, so that CodeMirror can match them loosely. */
const LOOSE_NAMES = 1000
/** The most names that are offered at once. */
const MAX_NAMES = 2000
/** How much text one completion may read for names. Idle time reads the rest. */
const FRESH_CHARACTERS = 1 << 17

/** Names that are alike in all but their text. */
interface Group {
  readonly module: LanguageModule
  readonly scope: string | undefined
  readonly type: string
  /** Each name follows a line break. One string takes little room, and one pattern searches it. */
  readonly names: string
}

const groupsByChunk = /* @__PURE__ */ new WeakMap<Chunk, readonly Group[]>()

const wordPattern = /* @__PURE__ */ memoized((module: LanguageModule, runs: DocumentRuns): RegExp => {
  const part = wordClass(contextOf(module, module.startState, runs.fault))
  return RegExp(`(?<!${part})(?!\\d)${part}{2,${MAX_WORD}}(?!${part})`, "gu")
})

/** The names and words of a chunk, or without one the names that belong to no chunk, less the one at `caret`. */
function readGroups(runs: DocumentRuns, chunk?: Placed<Chunk>, caret = -1): Group[] {
  const groups: Group[] = []
  const sets: Set<string>[] = []
  const { node, from: offset = 0, to: end = 0 } = chunk ?? {}
  const add = (
    name: string,
    from: number,
    to: number,
    module: LanguageModule,
    type = "variable",
    scope?: string,
  ): void => {
    if ((from <= caret && caret <= to) || name.includes("\n")) return
    let index = groups.findIndex(
      group => group.module === module && group.type === type && group.scope === scope,
    )
    if (index < 0) index = groups.push({ module, type, scope, names: "" }) - 1
    ;(sets[index] ??= new Set([""])).add(name)
  }
  for (const { name, module, type, scope, complete, from, to } of node
    ? readNames(node, offset, runs)
    : noteNames(runs.documentNotes()))
    if (complete) add(name, offset + from, offset + to, module, type, scope)
  let text: string | undefined
  eachRun(runs, offset, end, ({ kind, module }, from, to) => {
    if (!kind.completable || to - from < 2) return
    text ??= flatText(runs.doc, offset, end)
    const run = text.slice(from - offset, to - offset)
    const pattern = wordPattern(module, runs)
    for (let match; (match = pattern.exec(run));)
      add(match[0], from + match.index, from + pattern.lastIndex, module, "text")
  })
  return groups.map((group, index) => ({ ...group, names: [...sets[index]].join("\n") }))
}

function groupsOf(runs: DocumentRuns, chunk: Placed<Chunk>, budget: Budget): readonly Group[] | undefined {
  if (!groupsByChunk.has(chunk.node) && !budget.spent) {
    groupsByChunk.set(chunk.node, readGroups(runs, chunk))
    budget.spend(chunk.node.length)
  }
  return groupsByChunk.get(chunk.node)
}

/** Reads more of an editor's chunks, and tells whether some may be left. */
function readAhead({ state }: EditorView, budget: Budget): boolean | undefined {
  const runs = runsOf(state)
  return runs?.list.chunks().some(chunk => !groupsOf(runs, chunk, budget))
}

/**
 * The document's names and words that may complete `prefix`, with their types. The one being typed is left out.
 * `whole` tells that no name which starts with the prefix is missing.
 */
export function namesFor(
  runs: DocumentRuns,
  context: LanguageContext,
  caret: number,
  prefix: string,
  view?: EditorView,
): { names: Map<string, Group>; whole: boolean } {
  const reader = view?.plugin(idleJob)
  const budget = new Budget(reader ? FRESH_CHARACTERS : Infinity)
  // With the `u` flag, ignoring case is several times slower.
  const prefixed = RegExp(`\\n${SIGIL}*${prefix.replace(/\W/g, "\\$&")}.*`, "gi")
  const names = new Map<string, Group>()
  let whole = runs.complete
  const take = (groups: readonly Group[] | undefined): void => {
    if (!groups) {
      whole = false
      return reader!.start(time => readAhead(view!, time))
    }
    for (const group of groups) {
      if (group.module.id !== context.language.id || (group.scope ?? context.scope) !== context.scope)
        continue
      for (const line of group.names.match(names.size < LOOSE_NAMES ? /\n.+/g : prefixed) ?? []) {
        const name = line.slice(1)
        // A defined name says more than the same word does.
        if ((names.get(name)?.type ?? "text") === "text") names.set(name, group)
      }
    }
  }
  const distance = ({ from, to }: Placed<Chunk>): number => Math.max(0, from - caret, caret - to)
  take(readGroups(runs, undefined, caret))
  for (const chunk of runs.list.chunks().sort((a, b) => distance(a) - distance(b))) {
    if (names.size >= MAX_NAMES) return { names, whole: false }
    take(distance(chunk) ? groupsOf(runs, chunk, budget) : readGroups(runs, chunk, caret))
  }
  return { names, whole }
}
