// Static HTML: a text in colour, with no editor and no DOM.
import { classHighlighter, type Highlighter } from "@lezer/highlight"
import { ownStyle, runClass } from "../util/css.js"
import { parseTags, tagsOf } from "../module/kinds.js"
import type { LanguageModule } from "../module/module.js"
import { inheritedStyles } from "../runs/blocks/styles.js"
import type { DocumentRuns } from "../runs/document-runs.js"
import { eachRun } from "../runs/runs.js"
import type { KindInfo } from "../runs/store/vocabulary.js"
import { cached } from "../util/cache.js"
import { escapeHtml } from "./escape.js"
import { readScanned, readSettled } from "./scanned.js"

/** Settings for static HTML. */
export interface HtmlOptions {
  /**
   * What gives the classes, such as a `HighlightStyle`. It applies to all the text, whatever its `scope`.
   * @default classHighlighter
   */
  readonly highlighter?: Highlighter | readonly Highlighter[]
  /** Gives each run that is not plain the class `cm-run-` and its kind. @default false */
  readonly runClasses?: boolean
  /** Writes the colours that a language gives its own kinds, as `style` attributes. @default true */
  readonly colors?: boolean
}

/**
 * A text as HTML, to be put inside a `<pre>`: escaped, with a `<span>` around each styled run. No span
 * crosses a line break. An embedded language that is not loaded yet shows plain.
 *
 * @example
 * ```js
 * const html = `<pre>${highlightToHtml(javascript, "1 < 2")}</pre>`
 * ```
 */
export function highlightToHtml(module: LanguageModule, text: string, options: HtmlOptions = {}): string {
  return readScanned(module, withNewlines(text), runs => render(runs, text, options))
}

/** `highlightToHtml`, after loading the embedded languages that the text needs. */
export async function highlightToHtmlAsync(
  module: LanguageModule,
  text: string,
  options: HtmlOptions = {},
): Promise<string> {
  return readSettled(module, withNewlines(text), runs => render(runs, text, options))
}

/** The text as an editor holds it, which is what languages are written for. */
function withNewlines(text: string): string {
  if (typeof text !== "string") throw new TypeError("The text to highlight must be a string.")
  return text.replace(/\r\n?/g, "\n")
}

/** The `<span …>` for a kind in blocks with some styles, or "" if nothing styles it. */
function openingTag({ kind, plain }: KindInfo, inherited: readonly string[], options: HtmlOptions): string {
  const { highlighter = classHighlighter, runClasses = false, colors = true } = options
  const tagLists = [...inherited.map(style => parseTags(style) ?? []), tagsOf(kind)]
  const classes = tagLists.flatMap(tags => [highlighter].flat().map(each => each.style(tags)))
  if (runClasses && !plain) classes.push(runClass(kind.name))
  const names = [...new Set(classes)].filter(Boolean).join(" ")
  const style = colors ? ownStyle(kind) : ""
  const attributes = (names && ` class="${escapeHtml(names)}"`) + (style && ` style="${escapeHtml(style)}"`)
  return attributes && `<span${attributes}>`
}

/** `runs` are those of the text with `\n` alone. The result has the line breaks of the `original`. */
function render(runs: DocumentRuns, original: string, options: HtmlOptions): string {
  const text = withNewlines(original)
  const lineBreaks = original.includes("\r") ? original.match(/\r\n?|\n/g)! : []
  const tags = new Map<KindInfo, Map<string, string>>()
  let html = ""
  let lineEnd = text.indexOf("\n")
  let line = 0
  let start = 0
  let current = ""

  const writePart = (end: number): void => {
    if (end <= start) return
    const part = escapeHtml(text.slice(start, end))
    html += current ? `${current}${part}</span>` : part
  }
  const writeUpTo = (end: number): void => {
    for (; lineEnd >= 0 && lineEnd < end; lineEnd = text.indexOf("\n", start)) {
      writePart(lineEnd)
      html += lineBreaks[line++] ?? "\n"
      start = lineEnd + 1
    }
    writePart(end)
    start = end
  }
  const startSpan = (from: number, info: KindInfo, inherited: readonly string[]): void => {
    const byStyles = cached(tags, info, () => new Map())
    const tag = cached(byStyles, inherited.join(), () => openingTag(info, inherited, options))
    if (tag === current) return
    // A tag between the halves of a surrogate pair would spoil the character.
    writeUpTo(from > 0 && text.codePointAt(from - 1)! > 0xffff ? from + 1 : from)
    current = tag
  }
  const changes = inheritedStyles(runs)
  let next = 0
  eachRun(runs, 0, text.length, (info, from, to) => {
    for (let pos = from; pos < to; pos = changes[next]?.pos ?? to) {
      while (next < changes.length && changes[next].pos <= pos) next++
      startSpan(pos, info, changes[next - 1]?.styles ?? [])
    }
  })
  writeUpTo(text.length)
  // An HTML parser drops a line break that directly follows `<pre>`.
  return /^[\r\n]/.test(html) ? `<span></span>${html}` : html
}
