import type { LanguageSupport } from "@codemirror/language"
import { Compartment, EditorState, type Extension, type Text } from "@codemirror/state"
import { EditorView, type ViewUpdate } from "@codemirror/view"
import {
  debugColoring,
  highlightUses,
  type LanguageModule,
  outlineBreadcrumb,
  outlinePanel,
  spellChecking,
  stickyScroll,
  syntaxIndex,
  syntaxRuns,
  type SyntaxRunsConfig,
} from "codemirror-syntax-runs"
import { lintBlocks } from "codemirror-syntax-runs/lint"
import { basics, foldMarkers } from "./basics.js"
import { baseName, builtInLanguages, type Language } from "./catalog.js"
import { byId, say } from "./dom.js"
import { lezerLanguages } from "./lezer.js"
import { namesInOtherFiles } from "./other-files.js"
import { flashRescans, timeUpdates } from "./rescans.js"
import { editorTheme } from "./theme.js"

/** A text that is open. It keeps its edits and its history while another is shown. */
export interface OpenFile {
  readonly name: string
  /** A sample gives way to the sample of the next language. Any other file stays, and takes that language. */
  readonly isSample: boolean
  language: Language
  state: EditorState
}

export interface Settings {
  readonly dark: boolean
  readonly stockThemes: boolean
  /** At phone width the outline is among the tools. */
  readonly narrow: boolean
  readonly breadcrumb: boolean
  /** Where CodeMirror has a package for the language, the editor uses that, and ours is only the index. */
  readonly besideLezer: boolean
  readonly uses: boolean
  readonly sticky: boolean
  readonly lint: boolean
  readonly spelling: boolean
  readonly flash: boolean
  readonly debug: boolean
  readonly features: SyntaxRunsConfig
}

/** What the user has made of one language. */
interface Customized {
  module: LanguageModule | undefined
  lezer?: LanguageSupport
  readonly options: Map<string, boolean>
  readonly colors: Map<string, string>
}

/** `"file"`: another is shown. `"language"`: its module is another. `"settings"`: any of them changed. */
type Change = "file" | "language" | "settings"

const languageSlot = new Compartment()
const looksSlot = new Compartment()

/** The sample's editor, and the choices that the controls around it share. */
export class Workbench {
  readonly view = new EditorView({ parent: byId("editor") })
  readonly languages = [...builtInLanguages]
  readonly files: OpenFile[] = []
  /** Set by the first `showSample`, before any listener is called. */
  file!: OpenFile
  private readonly customized = new Map<Language, Customized>()
  private readonly listeners: { changes: Change[]; listener: () => void }[] = []
  private readonly updateListeners: ((update: ViewUpdate) => void)[] = []
  /** Counts requests to show something, so that a slow one cannot overtake a later one. */
  private requests = 0

  constructor(public settings: Settings) {}

  get current(): Customized {
    return this.customized.get(this.file.language)!
  }

  on(changes: Change[], listener: () => void): void {
    this.listeners.push({ changes, listener })
  }

  onUpdate(listener: (update: ViewUpdate) => void): void {
    this.updateListeners.push(listener)
  }

  async chooseLanguage(language: Language): Promise<void> {
    await (this.file.isSample ? this.showSample(language) : this.show(this.file, language))
  }

  async showSample(language: Language): Promise<void> {
    const request = ++this.requests
    const [{ name, text }] = await Promise.all([language.sample(), this.load(language)])
    if (request !== this.requests) return
    const known = this.files.find(file => file.isSample && file.language === language)
    await this.show(known ?? this.add(name, text, language, true))
  }

  /** Adds a file without showing it. */
  add(name: string, doc: string | Text, language: Language, isSample = false): OpenFile {
    const extensions = [
      basics,
      languageSlot.of(this.languageExtension(language)),
      looksSlot.of([]),
      timeUpdates,
      namesInOtherFiles(this),
      EditorView.contentAttributes.of({ "aria-label": name }),
      EditorView.updateListener.of(update => {
        file.state = update.state
        for (const listener of this.updateListeners) listener(update)
      }),
    ]
    const file = { name, isSample, language, state: EditorState.create({ doc, extensions }) }
    this.files.push(file)
    return file
  }

  async show(file: OpenFile, language = file.language): Promise<void> {
    const request = ++this.requests
    await this.load(language)
    if (request !== this.requests) return
    const isNew = file !== this.file
    this.file = file
    file.language = language
    const effects = [
      languageSlot.reconfigure(this.languageExtension(language)),
      looksSlot.reconfigure(this.looks()),
    ]
    if (isNew) {
      this.view.setState((file.state = file.state.update({ effects }).state))
      this.view.dispatch({ effects: EditorView.scrollIntoView(file.state.selection.main, { y: "center" }) })
    } else {
      this.view.dispatch({ effects })
    }
    this.tell(isNew ? ["file", "language"] : ["language"])
  }

  async load(language: Language): Promise<void> {
    if (!this.customized.has(language)) {
      const module = await language.load()
      if (!this.customized.has(language))
        this.customized.set(language, { module, options: new Map(), colors: new Map() })
    }
    if (this.settings.besideLezer)
      this.customized.get(language)!.lezer ??= await lezerLanguages.get(language.id)?.()
  }

  async runBesideLezer(besideLezer: boolean): Promise<void> {
    this.change({ besideLezer })
    await this.show(this.file)
  }

  /** Puts another version of a language in force, with the options that the user set. */
  setModule(language: Language, module: LanguageModule): void {
    const customized = this.customized.get(language)
    if (!customized) return
    const set = [...customized.options].filter(([name]) =>
      module.options?.some(option => option.name === name),
    )
    customized.module = (set.length && module.withOptions?.(Object.fromEntries(set))) || module
    if (language !== this.file.language) return
    this.applyLanguage()
    this.tell(["language"])
  }

  /** Brings the editor up to date with the module, the colours and the features. */
  applyLanguage(): void {
    this.view.dispatch({ effects: languageSlot.reconfigure(this.languageExtension(this.file.language)) })
  }

  change(settings: Partial<Settings>): void {
    this.settings = { ...this.settings, ...settings }
    if (!this.file) return
    if (settings.features) this.applyLanguage()
    this.view.dispatch({ effects: looksSlot.reconfigure(this.looks()) })
    this.tell(["settings"])
  }

  private tell(happened: Change[]): void {
    for (const { changes, listener } of this.listeners)
      if (changes.some(change => happened.includes(change))) listener()
  }

  private languageExtension(language: Language): Extension {
    const { module, lezer, colors = [] } = this.customized.get(language) ?? {}
    if (module && lezer && this.settings.besideLezer)
      return [lezer, syntaxIndex(module, { definitions: this.settings.features.definitions }), foldMarkers()]
    const styles = Object.fromEntries([...colors].map(([kind, color]) => [kind, `color: ${color}`]))
    return module ? [syntaxRuns(module, { ...this.settings.features, styles }), foldMarkers()] : []
  }

  private looks(): Extension {
    const { dark, stockThemes, narrow, breadcrumb, uses, sticky, lint, spelling, flash, debug } =
      this.settings
    return [
      editorTheme(dark, stockThemes),
      outlinePanel({
        side: "left",
        width: "min(230px, 17vw)",
        parent: narrow ? byId("outline") : null,
        onInclude: ({ name }) => this.openInclude(name),
      }),
      breadcrumb ? outlineBreadcrumb() : [],
      uses ? highlightUses() : [],
      sticky ? stickyScroll() : [],
      lint ? lintBlocks() : [],
      spelling ? spellChecking() : [],
      flash ? flashRescans : [],
      debug ? debugColoring({ plain: true, report: () => {} }) : [],
    ]
  }

  private async openInclude(path: string): Promise<void> {
    const file = this.files.find(({ name }) => name === baseName(path))
    if (file) await this.show(file)
    else say(`${path} is not open. Drop it on the page, and this entry will lead there.`)
  }
}
