import { outlineIsOpen, toggleOutline } from "codemirror-syntax-runs"
import type { DefinitionView } from "./definition-view.js"
import { byId, sayError } from "./dom.js"
import type { Workbench } from "./workbench.js"

/** The same width is in the style sheets. */
export const narrowScreen = matchMedia("(width < 860px)")
/** Two editors, the outline and the tools fit side by side. */
const wideScreen = matchMedia("(width >= 1600px)")

function showTools(shown: boolean): void {
  byId("tools").hidden = !shown
  byId("show-tools").ariaPressed = String(shown)
}

/** The tabs of the tools. `draw` has a function for each one that is drawn only while it shows. */
export function toolTabs(workbench: Workbench, draw: Record<string, () => void>): void {
  const tabs = [...byId("tools").querySelectorAll<HTMLElement>("[role=tab]")]
  const panelOf = (tab: HTMLElement) => byId(tab.getAttribute("aria-controls")!)
  let selected: HTMLElement
  const select = (chosen: HTMLElement) => {
    selected = chosen
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen)
      tab.tabIndex = tab === chosen ? 0 : -1
      panelOf(tab).hidden = tab !== chosen
    }
    if (chosen.id === "outline-tab" && !outlineIsOpen(workbench.view.state)) toggleOutline(workbench.view)
    if (workbench.file) draw[panelOf(chosen).id]?.()
  }
  for (const tab of tabs) {
    tab.onclick = () => select(tab)
    tab.onkeydown = ({ key }) => {
      const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0
      if (!step) return
      const visible = tabs.filter(({ hidden }) => !hidden)
      select(visible.at((visible.indexOf(tab) + step) % visible.length)!)
      selected.focus()
    }
  }
  byId("show-tools").onclick = () => {
    showTools(!!byId("tools").hidden)
    select(selected)
  }

  const fit = () => {
    const narrow = narrowScreen.matches
    byId("outline-tab").hidden = !narrow
    workbench.change({ narrow })
    select(byId(narrow ? "outline-tab" : "features-tab"))
  }
  narrowScreen.onchange = fit
  fit()
  showTools(true)
}

/** The switch between the two views. Returns a way to show the language file. */
export function viewSwitch(workbench: Workbench): () => void {
  let definitionView: Promise<DefinitionView> | undefined
  // Unless there is room for all, the language file takes the place of the outline and the tools.
  const makeRoom = () => {
    const room = byId("definition").hidden || wideScreen.matches || narrowScreen.matches
    if (outlineIsOpen(workbench.view.state) !== room) toggleOutline(workbench.view)
  }
  const show = (withDefinition: boolean) => {
    byId("definition").hidden = !withDefinition
    byId("view-definition").ariaPressed = String(withDefinition)
    byId("view-editor").ariaPressed = String(!withDefinition)
    showTools(!withDefinition || wideScreen.matches)
    makeRoom()
    if (!withDefinition) return
    definitionView ??= import("./definition-view.js").then(
      ({ DefinitionView }) => new DefinitionView(workbench),
    )
    definitionView.then(view => view.follow()).catch(sayError)
  }
  workbench.on(["file"], makeRoom)
  byId("view-editor").onclick = () => show(false)
  byId("view-definition").onclick = () => show(true)
  return () => show(true)
}
