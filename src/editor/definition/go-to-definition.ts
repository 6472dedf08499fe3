// Go to definition: from the name at the caret to where the document, or the host, defines it.
import type { EditorState, StateCommand } from "@codemirror/state"
import { EditorView, type KeyBinding, logException } from "@codemirror/view"
import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { resolveAt } from "../../runs/names/resolve.js"
import { compareFits, type Fit, Spot } from "../../runs/names/unscoped.js"
import { runsOf } from "../core/field.js"
import { type ExternalName, namesFromHost } from "./external-names.js"

/** A use of a name, and where a jump from it leads. */
export interface Link extends Span {
  readonly target: (Span & { readonly name: string }) | ExternalName
}

// A host may pass on another document's identifiers, offsets and all, so only `open` tells them apart.
const isHere = (target: Link["target"]): target is Span & { name: string } => !("open" in target)

/** The link of the name at a position, as far as the text is scanned. */
export function linkAt(state: EditorState, pos: number): Link | undefined {
  const runs = runsOf(state)
  if (!runs) return undefined
  const use = resolveAt(runs, pos)
  const external = externalLink(state, runs, pos)
  const definition = use?.next ?? use?.definition
  if (!use || !definition) return external
  // The host's name wins if it is longer, as `Shape::area` is than `area`. It also follows the last definition here.
  const isOnLast = !!use.next && use.next.from <= use.from
  if (external && (external.length > use.to - use.from || isOnLast)) return external
  const { from, to, name } = definition
  return { from: use.from, to: use.to, target: { from, to, name: name.text } }
}

/** The link to the host's name that best fits the text at a position. */
function externalLink(state: EditorState, runs: DocumentRuns, pos: number): (Link & Fit) | undefined {
  const names = namesFromHost(state).filter(name => name.open)
  if (!names.length) return undefined
  const after = new Spot(runs, pos)
  const spot = after.text || !pos ? after : new Spot(runs, pos - 1)
  let best: (Link & Fit) | undefined
  for (const target of names) {
    const fit = spot.fit(target.name, target.language)
    if (fit && (!best || compareFits(fit, best) > 0)) best = { ...fit, target }
  }
  return best
}

/** Selects a link's target, or lets the host open it. */
export function follow({ state, dispatch }: Parameters<StateCommand>[0], { target }: Link): void {
  if (isHere(target)) {
    const { from, to, name } = target
    const effects = [
      EditorView.scrollIntoView(from, { y: "nearest", yMargin: 80 }),
      EditorView.announce.of(state.phrase("Definition of $1, line $2", name, state.doc.lineAt(from).number)),
    ]
    return dispatch(state.update({ selection: { anchor: from, head: to }, effects, userEvent: "select" }))
  }
  try {
    ;(target as ExternalName).open!()
  } catch (error) {
    logException(state, error, "Opening a definition")
  }
}

/**
 * Selects the definition of the name at the caret. It first scans the whole document.
 *
 * @example
 * keymap.of([{ key: "Mod-b", run: goToDefinition }])
 */
export const goToDefinition: StateCommand = target => {
  const { state } = target
  const { from, to } = state.selection.main
  runsOf(state)?.scanTo(Infinity)
  // In a selected `Shape::area` the last word is the one that counts.
  const link = linkAt(state, to) ?? (from < to ? linkAt(state, from) : undefined)
  if (link) follow(target, link)
  return !!link
}

/** Binds `goToDefinition` to F12. */
export const definitionKeymap: readonly KeyBinding[] = [{ key: "F12", run: goToDefinition }]
