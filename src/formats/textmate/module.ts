// Makes a `LanguageModule` of a TextMate grammar.
import type { Layout } from "../../module/layout.js"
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
import { CommentFinder } from "./structure/comments.js"
import { type Configuration, readConfiguration } from "./structure/configuration.js"
import { Definitions, type Naming } from "./structure/definitions.js"
import { LineMarks } from "./structure/line-marks.js"
import { type TextClass, textClassOf } from "./structure/text-class.js"

/** All that follows from a stack of scopes. */
interface Look {
  readonly coloring: Coloring
  readonly textClass: TextClass
  readonly naming: Naming
}

export interface TextMateModule extends LanguageModule<LineState<Look>> {
  readonly tokenizer: Tokenizer<Look>
}

/** Whether a character is an ASCII letter. Setting bit 32 gives its lower case. */
const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122

/** Adds the runs of a line that starts at `scan.pos` and ends at `to`. */
function addRuns(scan: Scan, { count, ends, scopes }: Tokens<Look>, line: string, to: number): void {
  const start = scan.pos
  let pending = 0
  for (let i = 0, from = 0; i < count; from = ends[i++]) {
    const { kind, wordKind } = scopes[i].look.coloring
    const own = wordKind !== kind && isLetter(line.charCodeAt(from)) ? wordKind : kind
    if (own !== pending) scan.run(pending, start + from)
    pending = own
  }
  scan.run(pending, to)
}

/** Unless a pattern says which lines move out, nothing is known of how blocks end, so written lines stay put. */
function layoutOf({ patterns, offSide }: Configuration): Layout {
  return offSide || !patterns?.decreaseIndentPattern ? { patterns, offsides: [{}] } : { patterns }
}

export function textMateModule(definition: TextMateDefinition): TextMateModule {
  const { theme } = definition
  const library = new Library(definition.grammar, definition.find, definition.onWarning)
  const configuration = definition.configuration
    ? readConfiguration(definition.configuration, library.warn)
    : {}
  const editorColors = theme && editorColorsOf(theme.data)
  const textTheme = theme && editorColors && new Theme(theme.data, editorColors.foreground)
  const palette = new Palette(textTheme, textClassOf(library.base.scopeName, 1, undefined).code)
  const definitions = new Definitions(library.base.scopeName, definition.outline)
  const tokenizer = new Tokenizer<Look>(
    library,
    new Injections(library, definition.injections),
    (scope, outer) => ({
      coloring: palette.coloringOf(scope, outer, outer?.look.coloring),
      textClass: textClassOf(scope, (outer?.depth ?? 0) + 1, outer?.look.textClass),
      naming: definitions.namingOf(scope, outer, outer?.look.naming),
    }),
  )
  const marks = new LineMarks(tokenizer.tokens, definitions, configuration)
  const comments = new CommentFinder(tokenizer, library, configuration.comments)

  const module: TextMateModule = {
    ...identityOf(library),
    ...definition.identity,
    kinds: palette.kinds,
    marks: marks.types,
    layout: layoutOf(configuration),
    editorColors,
    tokenizer,
    startState: startState(tokenizer),
    sameState,

    scan(scan, state) {
      library.waits.clear()
      const next = scanLines(tokenizer, scan, state, {
        line(line, to, before, after) {
          marks.addTo(
            scan,
            line,
            before.contentScopes.look.textClass.enclosed,
            after.contentScopes.look.textClass.enclosed,
          )
          addRuns(scan, tokenizer.tokens, line, to)
        },
        unscanned: to => scan.run(0, to),
      })
      for (const wait of library.waits) scan.waitFor(wait)
      return next
    },

    contextOf: ({ frame }) => ({
      language: module,
      closeBrackets: configuration.closeBrackets,
      wordChars: configuration.wordChars,
      // These two take some work, and most callers want neither.
      get stack() {
        return frame.contentScopes.toArray()
      },
      get comments() {
        return comments.at(frame)
      },
    }),
  }
  return module
}
