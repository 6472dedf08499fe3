import type { EditorState } from "@codemirror/state"
import { blocks, contextStack, type LanguageModule, runsIn, scanStats } from "codemirror-syntax-runs"
import { byId, counted, element, heading } from "./dom.js"
import { scopesAt } from "./grammars.js"
import type { Workbench } from "./workbench.js"

const MAX_TEXT = 300
const MAX_LISTED = 30
/** Scopes are not stored, so finding them scans the text up to the caret again. */
const MAX_SCOPED = 200_000

function facts(rows: Record<string, string>): HTMLElement {
  const cells = Object.entries(rows).flatMap(([name, value]) => [
    element("dt", {}, name),
    element("dd", {}, element("code", {}, value)),
  ])
  return element("dl", {}, ...cells)
}

/** The innermost items of a stack, numbered from the outermost. */
function stack(className: string, items: readonly string[]): HTMLElement {
  if (!items.length) return element("p", {}, "None")
  const shown = items.slice(-MAX_LISTED)
  return element(
    "ol",
    { className, start: items.length - shown.length + 1 },
    ...shown.map(item => element("li", {}, item)),
  )
}

function report(state: EditorState, module: LanguageModule): HTMLElement[] {
  const { doc, selection } = state
  const pos = selection.main.from
  // The queries are exact, so they would scan all the way to a caret that is far ahead.
  const { exactTo } = scanStats(state)
  if (exactTo < Math.min(pos + 1, doc.length)) return [element("p", {}, "The scan has not got here yet.")]

  const line = doc.lineAt(pos)
  const character = pos === line.to && line.length ? pos - 1 : Math.min(pos, doc.length - 1)
  const [run] = runsIn(state, character, character + 1)
  if (!run) return [element("p", {}, "There is no text to inspect.")]
  const around = exactTo === doc.length ? [...blocks(state, pos, pos)] : []
  const scopes =
    line.to <= MAX_SCOPED ? scopesAt(module, state.sliceDoc(0, line.to + 1), character) : undefined
  return [
    heading("Run at the caret"),
    element("pre", {}, state.sliceDoc(run.from, Math.min(run.to, run.from + MAX_TEXT))),
    facts({
      Kind: run.kind,
      Language: run.language,
      Range: `${run.from}–${run.to}`,
      Length: counted(run.to - run.from, "character"),
      Caret: `line ${line.number}, column ${pos - line.from + 1}`,
    }),
    heading(scopes ? "Scopes" : "Context stack"),
    scopes ? stack("scopes", scopes) : stack("contexts", contextStack(state, pos)),
    heading("Blocks around it"),
    stack(
      "blocks",
      around.map(
        ({ name, open, close }) =>
          `${name || "block"} ${doc.lineAt(open.from).number}–${doc.lineAt(close.to).number}`,
      ),
    ),
  ]
}

/** Shows the run, kind, language, contexts or scopes, and blocks at the caret. Returns a way to draw it anew. */
export function inspector(workbench: Workbench): () => void {
  const dom = byId("inspector")
  const draw = () => {
    if (dom.hidden || byId("tools").hidden) return
    const { module } = workbench.current
    if (module) dom.replaceChildren(...report(workbench.view.state, module))
    else dom.replaceChildren(element("p", {}, "The language file has not loaded."))
  }
  workbench.onUpdate(update => update.transactions.length && draw())
  workbench.on(["language"], draw)
  return draw
}
