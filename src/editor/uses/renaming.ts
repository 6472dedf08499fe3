// While the uses of a name are selected, the editor has some more extensions. They leave with the extra selections.
import {
  Compartment,
  type EditorSelection,
  EditorState,
  type Extension,
  type StateCommand,
  StateEffect,
  Transaction,
} from "@codemirror/state"
import { drawSelection, keymap } from "@codemirror/view"

const renaming = /* @__PURE__ */ new Compartment()

const endWithOneSelection = /* @__PURE__ */ EditorState.transactionExtender.of(tr =>
  tr.startState.selection.ranges.length > 1 && tr.newSelection.ranges.length === 1
    ? { effects: renaming.reconfigure([]) }
    : null,
)

/**
 * The history joins edits that come in quick succession. With one time for them all, a slow typist has one undo too.
 */
function typedAt(time: number): Extension {
  return EditorState.transactionFilter.of(tr =>
    tr.isUserEvent("input.type") || tr.isUserEvent("delete")
      ? [{ annotations: Transaction.time.of(time) }, tr]
      : tr,
  )
}

const keepMainSelection: StateCommand = ({ state, dispatch }) => {
  dispatch(state.update({ selection: state.selection.asSingle(), userEvent: "select" }))
  return true
}

/** For an editor that has no multiple selections, and so perhaps no way to show them or to leave them. */
function multipleSelections(): Extension {
  return [
    EditorState.allowMultipleSelections.of(true),
    drawSelection(),
    keymap.of([{ key: "Escape", run: keepMainSelection }]),
  ]
}

function install(state: EditorState, extension: Extension): StateEffect<unknown> {
  return renaming.get(state)
    ? renaming.reconfigure(extension)
    : StateEffect.appendConfig.of(renaming.of(extension))
}

/** Sets a selection whose ranges the user is about to type over. */
export function startRenaming(
  target: Parameters<StateCommand>[0],
  selection: EditorSelection,
  announce: StateEffect<string>,
): void {
  let { state } = target
  const effects: StateEffect<unknown>[] = [announce]
  if (selection.ranges.length > 1 && !isRenaming(state)) {
    const support = [endWithOneSelection, typedAt(Date.now())]
    if (state.facet(EditorState.allowMultipleSelections)) {
      effects.push(install(state, support))
    } else {
      // It is the state before a transaction that decides whether that may select several ranges.
      const allowing = state.update({ effects: install(state, [support, multipleSelections()]) })
      target.dispatch(allowing)
      // A view has moved on, perhaps further than we sent it. A plain target has not.
      state = target.state === state ? allowing.state : target.state
    }
  }
  target.dispatch(state.update({ selection, effects, userEvent: "select" }))
}

function isRenaming(state: EditorState): boolean {
  const content = renaming.get(state)
  return Array.isArray(content) && content.length > 0
}
