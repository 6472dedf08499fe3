import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint"
import { Compartment, EditorState, type Extension, type Text } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import { syntaxRuns } from "codemirror-syntax-runs"
import { loadLanguage } from "codemirror-syntax-runs/languages"
import { basics, foldMarkers } from "./basics.js"
import type { Language } from "./catalog.js"
import type { Definition, Problem } from "./definition.js"
import { byId, counted, element, sayError } from "./dom.js"
import { editorTheme } from "./theme.js"
import type { Workbench } from "./workbench.js"

const RELOAD_DELAY = 250
const MAX_LISTED = 100

const themeSlot = new Compartment()

function offsetOf(doc: Text, { line, column }: Problem): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)))
  return Math.min(from + column - 1, to)
}

function diagnosticOf(doc: Text, problem: Problem): Diagnostic {
  const from = offsetOf(doc, problem)
  const word = /^<?\/?[^\s<>]*/.exec(doc.sliceString(from, from + 80))![0]
  return { from, to: from + word.length, severity: problem.severity, message: problem.message }
}

async function languageFor({ main }: Definition): Promise<Extension> {
  const byEnding: Record<string, string> = { ts: "typescript", json: "json", bflang2: "bflang2" }
  const module = await loadLanguage(byEnding[main.split(".").pop()!.toLowerCase()] ?? "xml")
  return module ? syntaxRuns(module) : []
}

/** The second editor. What is typed there becomes the sample's language as soon as it loads. */
export class DefinitionView {
  private readonly view = new EditorView({ parent: byId("definition-editor") })
  private readonly picker = byId<HTMLSelectElement>("definition-file")
  private shown: { language: Language; definition: Definition; support: Extension; file: string } | undefined
  /** Each file's state, with its history, and the content that the state stands for. */
  private readonly states = new WeakMap<Definition, Map<string, { state: EditorState; content: unknown }>>()
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(private readonly workbench: Workbench) {
    workbench.on(["language"], () => void this.follow().catch(sayError))
    workbench.on(["settings"], () => this.view.dispatch({ effects: themeSlot.reconfigure(this.theme) }))
    this.picker.onchange = () => this.showFile(this.picker.value)
    byId("definition-save").onclick = () => this.download()
  }

  /** Shows the files of the sample's language. */
  async follow(): Promise<void> {
    if (byId("definition").hidden) return
    const { language } = this.workbench.file
    const definition = await language.definition()
    const support = await languageFor(definition)
    if (language !== this.workbench.file.language) return
    if (this.shown?.definition === definition) return this.showFile(this.shown.file)
    this.flush()
    // A bundled language runs precompiled, so its files have not been read yet.
    if (!definition.module && !definition.error) definition.load()
    definition.onLateWarning = () => this.drawProblems()
    this.shown = { language, definition, support, file: definition.main }
    this.showFile(definition.main)
  }

  private get theme(): Extension {
    const { dark, stockThemes, narrow } = this.workbench.settings
    return [editorTheme(dark, stockThemes), narrow ? [] : EditorView.lineWrapping]
  }

  private showFile(file: string): void {
    const shown = this.shown!
    const { definition } = shown
    if (file !== shown.file) this.flush()
    shown.file = file
    const states = this.states.get(definition) ?? new Map()
    this.states.set(definition, states)
    const content = definition.files.get(file)
    // Dropping a file again replaces what was shown of it.
    if (states.get(file)?.content !== content) states.set(file, { state: this.stateOf(file), content })
    if (this.view.state !== states.get(file).state) {
      this.view.setState(states.get(file).state)
      this.view.dispatch({ effects: themeSlot.reconfigure(this.theme) })
    }
    this.drawProblems()
  }

  private stateOf(file: string): EditorState {
    const { definition, support } = this.shown!
    const text = definition.textOf(file)
    return EditorState.create({
      doc: text ?? "A binary property list cannot be edited here.",
      extensions: [
        basics,
        support,
        foldMarkers(),
        lintGutter(),
        themeSlot.of(this.theme),
        EditorState.readOnly.of(definition.isCode || text === undefined),
        EditorView.contentAttributes.of({ "aria-label": file }),
        EditorView.updateListener.of(({ state, docChanged }) => {
          this.states.get(definition)!.get(file)!.state = state
          if (!docChanged) return
          clearTimeout(this.timer)
          this.timer = setTimeout(() => this.flush(), RELOAD_DELAY)
        }),
      ],
    })
  }

  /** Loads what was typed, if anything. */
  private flush(): void {
    if (this.timer === undefined) return
    clearTimeout(this.timer)
    this.timer = undefined
    const { language, definition, file } = this.shown!
    const content = this.view.state.doc.toString()
    definition.files.set(file, content)
    this.states.get(definition)!.get(file)!.content = content
    const module = definition.load()
    if (module && !definition.error) this.workbench.setModule(language, module)
    this.drawProblems()
  }

  private drawProblems(): void {
    const { definition, file } = this.shown!
    const { problems, error } = definition
    this.picker.replaceChildren(
      ...[...definition.used].map(name => new Option(name, name, false, name === file)),
    )

    const status = byId("definition-status")
    status.classList.toggle("failed", !!error)
    if (definition.isCode) status.textContent = "Code is shown read-only"
    else if (error)
      status.textContent = definition.module ? "The last good version is in force" : "Does not load"
    else
      status.textContent = problems.length
        ? `Live, with ${counted(problems.length, "warning")}`
        : "Edits are live"

    byId("problems").replaceChildren(
      ...problems.slice(0, MAX_LISTED).map(problem => this.problemItem(problem)),
    )
    // Places refer to the text as it was loaded. Marks that are there already follow the edits since.
    if (this.timer !== undefined) return
    const { state } = this.view
    const here = problems.filter(problem => definition.nameOf(problem.file) === file)
    this.view.dispatch(
      setDiagnostics(
        state,
        here.map(problem => diagnosticOf(state.doc, problem)),
      ),
    )
  }

  private problemItem(problem: Problem): HTMLElement {
    const { definition } = this.shown!
    const onclick = () => {
      const file = definition.nameOf(problem.file)
      if (definition.used.has(file)) this.showFile(file)
      const anchor = offsetOf(this.view.state.doc, problem)
      this.view.dispatch({
        selection: { anchor },
        effects: EditorView.scrollIntoView(anchor, { y: "center" }),
      })
      this.view.focus()
    }
    const place = element("code", {}, `${problem.file}:${problem.line}:${problem.column}`)
    return element(
      "li",
      { className: problem.severity },
      element("button", { className: "quiet", onclick }, place, problem.message),
    )
  }

  private download(): void {
    if (!this.shown) return
    this.flush()
    const { definition, file } = this.shown
    const href = URL.createObjectURL(new Blob([definition.files.get(file) as BlobPart]))
    element("a", { href, download: file }).click()
    URL.revokeObjectURL(href)
  }
}
