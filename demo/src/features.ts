import { startCompletion } from "@codemirror/autocomplete"
import { indentSelection, toggleComment } from "@codemirror/commands"
import { foldAll, toggleFold, unfoldAll } from "@codemirror/language"
import { nextDiagnostic } from "@codemirror/lint"
import type { Command } from "@codemirror/view"
import {
  blockNames,
  cursorMatchingBlock,
  focusOutline,
  foldBlocks,
  goToDefinition,
  lookUpReference,
  scanStats,
  selectNextUse,
  selectUses,
  toggleOutline,
  unfoldBlocks,
} from "codemirror-syntax-runs"
import { byId, element, heading, labelledSwitch, say, sayError } from "./dom.js"
import { lezerLanguages } from "./lezer.js"
import type { Workbench } from "./workbench.js"

const mac = /Mac|iPhone|iPad/.test(navigator.platform)

function keyName(keys: string): string {
  return mac ? keys.replace("Ctrl ", "⌘").replace("Shift ", "⇧").replace("Alt ", "⌥") : keys
}

const findInOutline: Command = view => {
  // At phone width the outline is a tab beside this one.
  if (!byId("outline-tab").hidden) byId("outline-tab").click()
  return focusOutline(view)
}

/** The switch that leaves the language to CodeMirror's own package, and a line that says what is in force. */
function lezerSwitch(workbench: Workbench): HTMLElement[] {
  const note = element("p", { id: "lezer-note" })
  workbench.on(["language"], () => {
    const { id, name } = workbench.file.language
    if (!workbench.settings.besideLezer) note.textContent = ""
    else if (lezerLanguages.has(id)) note.textContent = "Lezer colours, folds and indents. We only navigate."
    else note.textContent = `This page has no Lezer grammar for ${name}. Try JavaScript or Python.`
    note.hidden = !note.textContent
  })
  const onChange = (on: boolean) => workbench.runBesideLezer(on).catch(sayError)
  return [labelledSwitch("Run beside Lezer", workbench.settings.besideLezer, onChange), note]
}

/** A button for each feature, with its key. Returns a way to bring it up to date. */
export function featureList(workbench: Workbench): () => void {
  const { view } = workbench
  /** `hint` says why the command did not apply. */
  const runner = (run: Command, hint: string) => () => {
    view.focus()
    if (!run(view)) say(hint)
  }
  const command = (label: string, keys: string, run: Command, hint = "") =>
    element(
      "button",
      { className: "quiet command", onclick: runner(run, hint) },
      label,
      keys && element("kbd", {}, keys),
    )

  const blockPicker = element("select", { ariaLabel: "Block name" })
  const forBlocks = (label: string, make: (name: string) => Command) =>
    element(
      "button",
      {
        onclick: runner(
          view => make(blockPicker.value)(view),
          `There is no such block to ${label.toLowerCase()}.`,
        ),
      },
      label,
    )
  const blockRow = element(
    "div",
    { className: "row" },
    blockPicker,
    forBlocks("Fold", foldBlocks),
    forBlocks("Unfold", unfoldBlocks),
  )
  let listed = false
  const listBlocks = () => {
    if (byId("features").hidden || scanStats(view.state).exactTo < view.state.doc.length) return
    listed = true
    const { value } = blockPicker
    // Listing the blocks of a large document would hold up the page, so it keeps the names of its sample.
    const names =
      view.state.doc.length > 1e6
        ? [...blockPicker.options].map(option => option.value)
        : blockNames(view.state)
    blockPicker.replaceChildren(...names.map(name => new Option(name, name, false, name === value)))
    blockRow.hidden = !names.length
  }
  blockRow.onpointerenter = blockPicker.onfocus = listBlocks
  workbench.on(["language"], () => {
    listed = false
    listBlocks()
  })
  workbench.onUpdate(() => listed || listBlocks())

  byId("features").append(
    heading("Navigate"),
    ...lezerSwitch(workbench),
    command("Go to definition", "F12", goToDefinition, "Put the caret on a name that the text defines."),
    command("Next use", "F7", selectNextUse, "Put the caret on a name."),
    command("Next unpaired block", "F8", nextDiagnostic, "There is no other. Delete a bracket to see one."),
    command(
      "Other end of the block",
      keyName("Ctrl Shift \\"),
      cursorMatchingBlock,
      "Put the caret on a bracket, a tag or a word such as end.",
    ),
    command("Find in the outline", keyName("Ctrl Shift O"), findInOutline),
    command("Show or hide the outline", "", toggleOutline),
    element("p", {}, `${mac ? "⌘" : "Ctrl"}-click a name to go to its definition.`),
    heading("Write"),
    command("Complete", "Ctrl Space", startCompletion),
    command("Rename", "F2", selectUses, "Put the caret on a name."),
    command("Toggle comment", keyName("Ctrl /"), toggleComment, "The language has no comments here."),
    command("Indent the selection", keyName("Ctrl Alt \\"), indentSelection),
    labelledSwitch("Check spelling in prose", workbench.settings.spelling, spelling =>
      workbench.change({ spelling }),
    ),
    heading("Fold"),
    command("Fold or unfold here", "", toggleFold, "There is no block at the caret."),
    command("Fold all", "Ctrl Alt [", foldAll, "There is nothing to fold."),
    command("Unfold all", "Ctrl Alt ]", unfoldAll),
    blockRow,
    heading("Read"),
    command("Look up on the web", "Shift F1", lookUpReference, "The language names no page for this word."),
    element(
      "p",
      {},
      "Hover over a word for its reference text, as in the ",
      element("a", { href: "#example-sketch" }, "Sketch example"),
      ".",
    ),
  )
  return listBlocks
}
