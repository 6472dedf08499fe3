import type { EditorColors } from "../../../module/kinds.js"
import { type Data, isData } from "../read/data-file.js"
import { colorOf, entriesOf } from "./theme.js"

/** Whether a colour such as `#123` or `#112233ff` is nearer to black than to white. */
function isDark(color: string): boolean {
  const digits = color.length < 7 ? color.replace(/[\da-f]/gi, "$&$&") : color
  const [red, green, blue] = [1, 3, 5].map(at => parseInt(digits.slice(at, at + 2), 16))
  return 0.3 * red + 0.59 * green + 0.11 * blue < 128
}

/** The editor's colours. A VS Code theme has them in `colors`, and a `.tmTheme` in an entry without a scope. */
export function editorColorsOf(theme: Data): EditorColors {
  const colors = isData(theme.colors) ? theme.colors : {}
  const settings = entriesOf(theme).find(entry => !entry.scope)?.settings ?? {}
  const pick = (name: string, setting?: string): string | undefined =>
    (setting && colorOf(settings[setting])) ?? colorOf(colors[name])

  const given = colorOf(theme.bg) ?? pick("editor.background", "background")
  const dark =
    typeof theme.type === "string" ? !/light/i.test(theme.type) : given === undefined || isDark(given)
  const background = given ?? (dark ? "#1e1e1e" : "#ffffff")
  const foreground =
    colorOf(theme.fg) ?? pick("editor.foreground", "foreground") ?? (dark ? "#bbbbbb" : "#333333")
  // What a theme leaves out is much as VS Code has it.
  return {
    dark,
    background,
    foreground,
    caret: pick("editorCursor.foreground", "caret") ?? foreground,
    selection: pick("editor.selectionBackground", "selection") ?? (dark ? "#264f78" : "#add6ff"),
    activeLine: pick("editor.lineHighlightBackground", "lineHighlight") ?? "#80808014",
    gutterBackground: pick("editorGutter.background", "gutter") ?? background,
    gutterForeground: pick("editorLineNumber.foreground", "gutterForeground") ?? "#858585",
    activeGutterForeground: pick("editorLineNumber.activeForeground") ?? foreground,
  }
}
