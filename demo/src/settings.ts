import { highlightingFor } from "@codemirror/language"
import type { EditorView } from "@codemirror/view"
import { type Tag, tags } from "@lezer/highlight"
import { languageOptions, type ListedKind, listKinds, type SyntaxRunsConfig } from "codemirror-syntax-runs"
import { byId, element, heading, labelledSwitch } from "./dom.js"
import type { Workbench } from "./workbench.js"

const featureLabels = {
  folding: "Folding",
  blockMatching: "Matching block ends",
  definitions: "Go to definition",
  completion: "Completion",
  references: "Reference texts",
  comments: "Comment markers",
  indentation: "Smart indentation",
  closeBrackets: "The language's brackets",
  wordChars: "The language's word characters",
} satisfies { [Feature in keyof SyntaxRunsConfig]: string }

/** The tag that a name such as `variableName.function` stands for. */
function tagNamed(name: string): Tag {
  const [base, ...modifiers] = name.split(".").map(part => tags[part as keyof typeof tags])
  return modifiers.reduce((tag, modify) => (modify as (tag: Tag) => Tag)(tag as Tag), base) as Tag
}

/** The colour that a kind has unless the user sets one, as `#rrggbb`. */
function defaultColor(view: EditorView, kind: ListedKind): string {
  const className = highlightingFor(view.state, kind.tag?.match(/\S+/g)?.map(tagNamed) ?? []) ?? ""
  const probe = view.dom.appendChild(element("span", { className }))
  probe.style.color = kind.color ?? ""
  const channels = getComputedStyle(probe).color.match(/[\d.]+/g)!
  probe.remove()
  return (
    "#" +
    channels
      .slice(0, 3)
      .map(channel => Math.round(+channel).toString(16).padStart(2, "0"))
      .join("")
  )
}

function colorRow(workbench: Workbench, kind: ListedKind): HTMLElement {
  const { colors } = workbench.current
  const initial = defaultColor(workbench.view, kind)
  const input = element("input", { type: "color", value: colors.get(kind.name) ?? initial })
  const reset = element(
    "button",
    { className: "quiet", hidden: !colors.has(kind.name), ariaLabel: `Reset ${kind.label}` },
    "Reset",
  )
  input.oninput = () => {
    colors.set(kind.name, input.value)
    reset.hidden = false
    workbench.applyLanguage()
  }
  reset.onclick = () => {
    colors.delete(kind.name)
    reset.hidden = true
    input.value = initial
    input.focus()
    workbench.applyLanguage()
  }
  return element(
    "div",
    { className: "kind" },
    element("label", {}, input, element("span", {}, kind.label)),
    reset,
  )
}

function optionRows(workbench: Workbench): HTMLElement[] {
  const rows = languageOptions(workbench.view.state).map(({ name, description, value }) =>
    labelledSwitch(description ?? name, value, checked => {
      workbench.current.options.set(name, checked)
      workbench.setModule(workbench.file.language, workbench.current.module!)
    }),
  )
  return rows.length ? rows : [element("p", {}, "This language has none.")]
}

/** The language's options and colours, and switches for the editor's features. Returns a way to draw it anew. */
export function settingsPanel(workbench: Workbench): () => void {
  const dom = byId("settings")
  const draw = () => {
    if (dom.hidden) return
    const { settings } = workbench
    const { module } = workbench.current
    const controls = () => [...dom.querySelectorAll("input")]
    const focused = controls().indexOf(document.activeElement as HTMLInputElement)
    dom.replaceChildren(
      heading("Language options"),
      ...optionRows(workbench),
      heading("Editor"),
      labelledSwitch("Stock themes: default, One Dark", settings.stockThemes, stockThemes =>
        workbench.change({ stockThemes }),
      ),
      labelledSwitch("Breadcrumb", settings.breadcrumb, breadcrumb => workbench.change({ breadcrumb })),
      labelledSwitch("Sticky scroll", settings.sticky, sticky => workbench.change({ sticky })),
      labelledSwitch("Uses of the name at the caret", settings.uses, uses => workbench.change({ uses })),
      labelledSwitch("Unpaired blocks", settings.lint, lint => workbench.change({ lint })),
      labelledSwitch("Mark uncoloured text", settings.debug, debug => workbench.change({ debug })),
      ...Object.entries(featureLabels).map(([feature, label]) =>
        labelledSwitch(label, settings.features[feature as keyof typeof featureLabels] ?? true, on =>
          workbench.change({ features: { ...settings.features, [feature]: on } }),
        ),
      ),
      heading("Colours"),
      ...(module ? listKinds(module) : []).map(kind => colorRow(workbench, kind)),
    )
    controls()[focused]?.focus()
  }
  workbench.on(["language", "settings"], draw)
  return draw
}
