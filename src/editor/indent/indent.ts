import { getIndentation, IndentContext, indentString } from "@codemirror/language"
import { type EditorState, type StateCommand, Text } from "@codemirror/state"
import { tags } from "@lezer/highlight"
import type { LanguageContext } from "../../module/context.js"
import { kindIs } from "../../module/kinds.js"
import type { OpenMark } from "../../module/marks.js"
import type { Opened } from "../../runs/blocks/walk.js"
import { openBlocksAt } from "../../runs/blocks/blocks.js"
import { contextAt } from "../../runs/scan/context.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { eachRun, kindAt } from "../../runs/runs.js"
import { isOn } from "../core/features.js"
import { runsOf } from "../core/field.js"
import { escapePattern, inLiteral, isLiteral, MAX_WORD } from "../core/words.js"

/** How far back the code before a line is looked for. */
const LOOK_BACK = 2000

/** A pattern for any of these tokens, with `before` and `after` around the ends that are letters. */
function anyOf(tokens: readonly string[] = [], before: string, after: string): string {
  const source = (token: string): string =>
    (/^\w/.test(token) ? before : "") + escapePattern(token) + (/\w$/.test(token) ? after : "")
  return `(?:${tokens.filter(Boolean).map(source).join("|") || "[]"})`
}

const pattern = (source: string, context: LanguageContext): RegExp =>
  RegExp(source, context.ignoreCase ? "iu" : "u")

/** Matches a line that is indented anew as it is typed. One more letter makes `end` a name, which moves back. */
export function indentTrigger(context: LanguageContext): RegExp {
  return pattern(`^\\s*(?:[)\\]}]|</[^>]*>|${anyOf(context.outdentBefore, "", ".?")})$`, context)
}

/** Whether a block indents its lines. Those of comments, strings and directives do not. */
function indents(runs: DocumentRuns, { info, from, to }: Opened): boolean {
  const kind = kindAt(runs, from)?.kind
  if (info.type.role !== "open" || !kind) return false
  const text = runs.doc.sliceString(from, Math.min(to, from + MAX_WORD))
  return info.type.tag || /[([{]$/.test(text) || (/^\\?\w/.test(text) && kindIs(kind, tags.keyword))
}

/** The start of the line on which the statement at `pos` began, before any brackets or literals that span lines. */
function statementStart(runs: DocumentRuns, pos: number): number {
  for (const limit = pos - LOOK_BACK; ;) {
    const { from } = runs.doc.lineAt(pos)
    const closed = openBlocksAt(runs, from).find(({ closer }) => closer && closer.from < pos)
    if (pos < limit) return from
    if (closed && indents(runs, closed)) pos = closed.from
    else if (inLiteral(runs, from - 1) && inLiteral(runs, from)) pos = from - 1
    else return from
  }
}

/** A stretch of text with its comments blanked and its strings masked. */
function codeIn(state: EditorState, runs: DocumentRuns | undefined, from: number, to: number): string {
  let code = state.doc.sliceString(from, to)
  if (runs)
    eachRun(runs, from, to, ({ kind }, start, end) => {
      if (!isLiteral(kind)) return
      const mask = (kindIs(kind, tags.comment) ? " " : '"').repeat(Math.min(end, to) - Math.max(start, from))
      code = code.slice(0, Math.max(0, start - from)) + mask + code.slice(end - from)
    })
  return code.trimEnd()
}

/**
 * The indentation of the line at `cx.pos`, or `null` to leave it as it is. Inside another parser's language
 * there are no runs, and the rules of `outermost` apply to the bare text.
 */
export function indentation(cx: IndentContext & { pos: number }, outermost: LanguageContext): number | null {
  const { state, pos, unit } = cx
  const runs = runsOf(state)
  const breaking = cx.simulatedBreak === pos
  const inside = [pos - 1, pos, pos + +(state.doc.sliceString(pos, pos + 1) === "\n")].every(at =>
    inLiteral(runs, at),
  )
  if (inside || !isOn(state, "indentation")) return null
  const context = runs ? contextAt(runs, pos).context : outermost
  const startOf = (at: number): number => cx.lineIndent(runs ? statementStart(runs, at) : at, -1)

  const after = cx.textAfterPos(pos)
  const text = after.trimStart()
  const first = pos + after.length - text.length
  const closed = runs && text && openBlocksAt(runs, first).find(block => block.closer?.from === first)
  if (closed) return indents(runs, closed) ? startOf(closed.from) : null

  const reach = Math.max(0, pos - LOOK_BACK)
  const end = reach + state.doc.sliceString(reach, pos).trimEnd().length
  if (end === reach) return null
  const lineFrom = Math.max(reach, state.doc.lineAt(end).from)
  const code = codeIn(state, runs, lineFrom, end)
  const open = runs ? openBlocksAt(runs, end) : []
  const opened = open.findLast(block => block.to > lineFrom && indents(runs!, block))
  // What follows a bracket on its line sets the column for the rest.
  if (opened && /^[([]\S/.test(code.slice(Math.max(0, opened.to - 1 - lineFrom))))
    return cx.column(opened.to, -1)

  const around = open.at(-1)
  // Where indentation is syntax, only the writer knows how many blocks end here.
  const offside = around ? around.info.type.role === "level" : runs && !context.outdentBefore?.length
  const outdents = "^\\s*" + anyOf(context.outdentBefore, "", offside ? "\\W" : "(?!\\w)")
  const outdent = pattern(outdents, context).test(text)
  // A label such as `case 1:` stands out from the lines on both sides, but stays inside its braces.
  const deeper =
    opened ||
    pattern(`(${outdents}.*(?<=:)|${anyOf(context.indentAfter, "(?<!\\w)", "")})$`, context).test(code)
  const least =
    outdent && around && state.sliceDoc(around.from, around.to) === "{" ? startOf(around.from) + unit : 0
  const base = startOf(opened?.from ?? end)
  const column = Math.max(least, base + (deeper ? unit : 0) - (outdent ? unit : 0))
  if (!offside || (breaking && state.doc.lineAt(end).to >= pos)) return column
  const own = cx.lineIndent(pos, -1)
  return outdent ? Math.min(column, own) : deeper && own <= base ? column : null
}

/** Between an element's two tags, starts an indented line and puts the end tag on the next. */
export const breakBetweenTags: StateCommand = ({ state, dispatch }) => {
  const runs = runsOf(state)
  const { ranges, main } = state.selection
  const pos = main.head
  if (!runs || state.readOnly || ranges.length > 1 || !main.empty) return false
  const block = openBlocksAt(runs, pos).at(-1)
  if (!block || !(block.info.type as OpenMark).tag || block.to !== pos || block.closer?.from !== pos)
    return false
  if (state.sliceDoc(pos - 1, pos + 1) !== "><") return false
  const cx = new IndentContext(state, { simulateBreak: pos })
  const outer = getIndentation(cx, pos) ?? 0
  const lines = ["", indentString(state, outer + cx.unit), indentString(state, outer)]
  const selection = { anchor: pos + 1 + lines[1].length }
  const changes = { from: pos, insert: Text.of(lines) }
  dispatch(state.update({ changes, selection, scrollIntoView: true, userEvent: "input" }))
  return true
}
