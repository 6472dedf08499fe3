// Makes a `LanguageModule` of a TextMate grammar.
import type { LanguageModule } from "../../module/module.js"
import type { Scan } from "../../module/scan.js"
import { editorColorsOf } from "./color/editor-colors.js"
import { type Coloring, Palette } from "./color/palette.js"
import { Theme } from "./color/theme.js"
import type { TextMateDefinition } from "./definition.js"
import { identityOf } from "./identity.js"
import { Injections } from "./rules/injections.js"
import { Library } from "./rules/library.js"
import { type LineState, sameState, scanLines, startState } from "./scan/lines.js"
import { Tokenizer } from "./scan/tokenizer.js"
import type { Tokens } from "./scan/tokens.js"

type Look = Coloring

export interface TextMateModule extends LanguageModule<LineState<Look>> {
  readonly tokenizer: Tokenizer<Look>
}

const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122

/** Adds the runs of a line that starts at `scan.pos` and ends at `to`. */
function addRuns(scan: Scan, { count, ends, scopes }: Tokens<Look>, line: string, to: number): void {
  const start = scan.pos
  let pending = 0
  for (let i = 0, from = 0; i < count; from = ends[i++]) {
    const { kind, wordKind } = scopes[i].look
    const own = wordKind !== kind && isLetter(line.charCodeAt(from)) ? wordKind : kind
    if (own !== pending) scan.run(pending, start + from)
    pending = own
  }
  scan.run(pending, to)
}

export function textMateModule(definition: TextMateDefinition): TextMateModule {
  const library = new Library(definition.grammar, definition.find, definition.onWarning)
  const editorColors = definition.theme && editorColorsOf(definition.theme.data)
  const palette = new Palette(definition.theme && new Theme(definition.theme.data, editorColors!.foreground))
  const injections = new Injections(library, definition.injections)
  const tokenizer = new Tokenizer<Look>(library, injections, (scope, outer) =>
    palette.coloringOf(scope, outer, outer?.look),
  )

  return {
    ...identityOf(library.base),
    kinds: palette.kinds,
    tokenizer,
    startState: startState(tokenizer),
    sameState,
    scan(scan, state) {
      library.waits.clear()
      const after = scanLines(tokenizer, scan, state, {
        line: (line, to) => addRuns(scan, tokenizer.tokens, line, to),
        unscanned: to => scan.run(0, to),
      })
      for (const wait of library.waits) scan.waitFor(wait)
      return after
    },
  }
}
