import { LanguageError, type LanguageModule, type LanguageWarning } from "codemirror-syntax-runs"
import { loadBflang } from "codemirror-syntax-runs/bflang"
import { loadCodeless } from "codemirror-syntax-runs/codeless"
import { loadLanguage } from "codemirror-syntax-runs/languages"
import { loadTextMate } from "codemirror-syntax-runs/textmate"
import { findGrammar } from "codemirror-syntax-runs/textmate/languages"
import { baseName } from "./catalog.js"
import { decode } from "./decode.js"

export interface Problem extends LanguageWarning {
  readonly severity: "error" | "warning"
}

/** The files of a language as the user has edited them, and the last module that they gave. */
export class Definition {
  module: LanguageModule | undefined
  /** Those of the last load. */
  problems: Problem[] = []
  /** The main file and its includes. */
  readonly used = new Set<string>()
  /** Hears of the warnings that come after a load, as tables are built. */
  onLateWarning: (() => void) | undefined

  constructor(
    readonly main: string,
    readonly files: Map<string, string | Uint8Array>,
  ) {
    this.used.add(main)
  }

  /** A module in code is shown, but nothing that is typed here ever runs. */
  get isCode(): boolean {
    return this.main.endsWith(".ts")
  }

  private get loader(): typeof loadBflang | typeof loadCodeless | typeof loadTextMate {
    if (/\.bflang2$/i.test(this.main)) return loadBflang
    // A `.plist` can be a grammar too.
    const isCodeless = /\.plist$/i.test(this.main) && !this.textOf(this.main)?.includes("scopeName")
    return isCodeless ? loadCodeless : loadTextMate
  }

  get error(): Problem | undefined {
    return this.problems.find(({ severity }) => severity === "error")
  }

  /** Nothing for a binary property list. */
  textOf(name: string): string | undefined {
    const content = this.files.get(name)!
    const text = typeof content === "string" ? content : decode(content)
    return text.startsWith("bplist") ? undefined : text
  }

  /** Loads the files as they are now. If they do not load, the module stays as it was. */
  load(): LanguageModule | undefined {
    if (this.isCode) return undefined
    const problems: Problem[] = []
    const config = {
      file: this.main,
      languages: loadLanguage,
      grammars: findGrammar,
      include: (name: string) => this.include(name),
      onWarning: ({ file, line, column, message }: LanguageWarning) => {
        // Changing an option reads the definition again.
        if (problems.some(known => known.line === line && known.file === file && known.message === message))
          return
        problems.push({ file, line, column, message, severity: "warning" })
        // Tables are built within an editor's update, where nothing may be dispatched.
        if (this.problems === problems) queueMicrotask(() => this.onLateWarning?.())
      },
    }
    try {
      this.module = this.loader(this.files.get(this.main)!, config)
    } catch (error) {
      if (!(error instanceof LanguageError)) throw error
      const { file, line, column, reason } = error
      problems.unshift({ file, line, column, message: reason, severity: "error" })
    }
    this.problems = problems
    return this.module
  }

  /** The name under which a file is kept. Dropped files have lost their folders. */
  nameOf(path: string): string {
    return this.files.has(path) ? path : baseName(path)
  }

  private include(path: string): string | Uint8Array {
    const name = this.nameOf(path)
    const content = this.files.get(name)
    if (content === undefined) throw new Error("Drop it on the page too.")
    this.used.add(name)
    return content
  }
}
