import { cpp } from "@codemirror/lang-cpp"
import { css } from "@codemirror/lang-css"
import { html } from "@codemirror/lang-html"
import { javascript } from "@codemirror/lang-javascript"
import { python } from "@codemirror/lang-python"
import { StreamLanguage } from "@codemirror/language"
import { c as streamC } from "@codemirror/legacy-modes/mode/clike"
import { css as streamCss } from "@codemirror/legacy-modes/mode/css"
import { javascript as streamJavascript } from "@codemirror/legacy-modes/mode/javascript"
import { python as streamPython } from "@codemirror/legacy-modes/mode/python"
import { html as streamHtml } from "@codemirror/legacy-modes/mode/xml"
import { syntaxRuns } from "codemirror-syntax-runs"

const lezerModes = { javascript, css, c: cpp, python, html }
const streamModes = {
  javascript: streamJavascript,
  css: streamCss,
  c: streamC,
  python: streamPython,
  html: streamHtml,
}

export const ours = async name =>
  syntaxRuns((await import(`codemirror-syntax-runs/languages/${name}`)).default)
export const lezer = name => lezerModes[name]()
export const stream = name => StreamLanguage.define(streamModes[name])
