import { defaultHighlightStyle, foldGutter, syntaxHighlighting } from "@codemirror/language"
import { drawSelection, EditorView, highlightActiveLine, lineNumbers } from "@codemirror/view"
import markdown from "@shikijs/langs/markdown"
import theme from "@shikijs/themes/nord"
import { outlinePanel, syntaxRuns } from "codemirror-syntax-runs"
import { loadTextMate } from "codemirror-syntax-runs/textmate"

const doc = `# Title

Some **bold** text and a [link](https://example.test).

## Code

\`\`\`lua
local function area(size) -- of a square
  return size * size
end
\`\`\`
`
const allowed = new Promise(resolve => (window.letGrammarLoad = resolve))
const grammars = scope =>
  scope === "source.lua" ? allowed.then(() => import("@shikijs/langs/lua")) : undefined
const extensions = [
  syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
  syntaxRuns(loadTextMate(markdown, { theme, grammars })),
  [lineNumbers(), foldGutter(), drawSelection(), highlightActiveLine(), outlinePanel()],
]
window.view = new EditorView({ parent: document.body, doc, extensions, selection: { anchor: 9, head: 22 } })
window.view.focus()
