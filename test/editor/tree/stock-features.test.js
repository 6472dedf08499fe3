import { readFileSync } from "node:fs"
import { closeBrackets, CompletionContext, ifNotIn, insertBracket } from "@codemirror/autocomplete"
import { cursorSyntaxLeft, cursorSyntaxRight, selectParentSyntax } from "@codemirror/commands"
import { markdown } from "@codemirror/lang-markdown"
import {
  ensureSyntaxTree,
  foldable,
  getIndentation,
  HighlightStyle,
  IndentContext,
  matchBrackets,
} from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { Direction } from "@codemirror/view"
import { highlightTree, tags } from "@lezer/highlight"
import { describe, expect, test } from "vitest"
import { syntaxRuns } from "../../../src/index.js"
import { loadBflang } from "../../../src/formats/bflang/index.js"

const read = file => readFileSync(new URL(`../../../languages/${file}`, import.meta.url))
const loaded = {}
const bundled = name =>
  (loaded[name] ??= loadBflang(read(`${name}.bflang2`), { include: read, languages: bundled }))
const [html, javascript, json, python, ruby] = ["html", "javascript", "json", "python", "ruby"].map(bundled)
const [java, perl, shell] = ["java", "perl", "shell"].map(bundled)

function parsed(state) {
  ensureSyntaxTree(state, state.doc.length, Infinity)
  return state.update({}).state
}

/** A state whose caret is at the `‸`. */
const stateFor = (extensions, marked) =>
  parsed(
    EditorState.create({
      doc: marked.replace("‸", ""),
      selection: { anchor: Math.max(0, marked.indexOf("‸")) },
      extensions,
    }),
  )
const stateOf = (module, marked) => stateFor([syntaxRuns(module), closeBrackets()], marked)

function after(command, state) {
  command({ state, dispatch: tr => (state = tr.state), textDirectionAt: () => Direction.LTR })
  return state
}

const shown = ({ doc, selection: { main } }) =>
  doc.sliceString(0, main.head) + "‸" + doc.sliceString(main.head)

describe("selectParentSyntax", () => {
  test.each([
    [javascript, "g(fo‸o, `a${1}`)", ["foo", "(foo, `a${1}`)"]],
    [javascript, "[`a${b‸b}\\n`]", ["bb", "${bb}", "`a${bb}\\n`", "[`a${bb}\\n`]"]],
    [html, "<p>a <b id='x'>c‸d e</b></p>", ["cd", "<b id='x'>cd e</b>", "<p>a <b id='x'>cd e</b></p>"]],
    [python, "if a:\n  b‸b = 1\n  c", ["bb", "bb = 1", "if a:\n  bb = 1\n  c"]],
  ])("grows by whole things: %#", (module, marked, expected) => {
    const filler = "x\n".repeat(3000)
    let state = stateOf(module, `${filler}${marked}\n${filler}`)
    const selected = expected.map(() => {
      state = after(selectParentSyntax, state)
      return state.sliceDoc(state.selection.main.from, state.selection.main.to)
    })
    expect(selected).toEqual(expected)
  })
})

describe("cursorSyntaxRight and cursorSyntaxLeft", () => {
  test.each([
    [javascript, "f", "(a, [b])", " + c"],
    [javascript, "x = ", "'a b'", " + c"],
    [javascript, "x = ", `[${"1, ".repeat(9000)}]`, " + c"],
    [html, "a ", "<p class='x'>b <i>c</i></p>", " d"],
    [html, "<p>a ", "word", " b</p>"],
    [ruby, "x\n", "if a then b else c end", "\ny"],
  ])("pass over one thing: %#", (module, before, thing, rest) => {
    const [start, end] = [`${before}‸${thing}${rest}`, `${before}${thing}‸${rest}`]
    expect(shown(after(cursorSyntaxRight, stateOf(module, start)))).toBe(end)
    expect(shown(after(cursorSyntaxLeft, stateOf(module, end)))).toBe(start)
  })
})

describe("matchBrackets", () => {
  const match = (module, doc, pos, dir) => {
    const { matched, end } = matchBrackets(stateOf(module, doc), pos, dir)
    return [matched, end?.from]
  }

  test("pairs the ends of a block, however far apart", () => {
    const doc = `[${'"]", '.repeat(9000)}0]`
    expect(match(json, doc, 0, 1)).toEqual([true, doc.length - 1])
    expect(match(json, doc, doc.length, -1)).toEqual([true, 0])
  })

  test("is not misled by other runs of the same kind", () => {
    expect(match(ruby, "if a then b else c end", 0, 1)).toEqual([true, 19])
    expect(match(javascript, "((a))", 1, 1)).toEqual([true, 3])
  })

  test("points out a bracket that has no partner", () => {
    expect(match(javascript, "{ f(a }", 3, 1)).toEqual([false, undefined])
    expect(match(javascript, "f(a))", 5, -1)).toEqual([false, undefined])
  })
})

describe("closeBrackets", () => {
  const typed = (module, marked, keys) =>
    shown(
      [...keys].reduce(
        (state, key) =>
          parsed((insertBracket(state, key) ?? state.update(state.replaceSelection(key))).state),
        stateOf(module, marked),
      ),
    )

  test.each([
    [json, '{"a": ‸}', '"', '{"a": "‸"}'],
    [json, '["a", ‸]', '"b"', '["a", "b"‸]'],
    [javascript, '"use strict"; f(‸)', '"', '"use strict"; f("‸")'],
    [javascript, "x = ‸", '"a\\n"', 'x = "a\\n"‸'],
    [javascript, "x = ‸", "`${a}`", "x = `${a}`‸"],
    [javascript, 'x = "a\\n ‸ b"', '"', 'x = "a\\n "‸ b"'],
    [java, "s = ‸", '"""', 's = """‸"""'],
    [shell, "echo ‸", '"$a ${b} $(c "d")"', 'echo "$a ${b} $(c "d")"‸'],
    [perl, "print ‸", '"$a ${b} @{[ 1 ]}"', 'print "$a ${b} @{[ 1 ]}"‸'],
    [python, "x = ‸", '"""a\\n"', 'x = """a\\n"""‸'],
    [python, "x = ‸", 'f"""{x + 1}"', 'x = f"""{x + 1}"""‸'],
    [python, "x = ‸", 'f"""{x:>{y}}"', 'x = f"""{x:>{y}}"""‸'],
  ])("closes a quote and steps over it: %#", (module, marked, keys, expected) => {
    expect(typed(module, marked, keys)).toBe(expected)
  })
})

test("ifNotIn knows a string, also at an escape in it", () => {
  const source = ifNotIn(["string"], () => "offered")
  const at = marked => source(new CompletionContext(stateOf(javascript, marked), marked.indexOf("‸"), true))
  expect(['f("a‸")', 'f("a\\n‸b")', "f(a‸)"].map(at)).toEqual([null, null, "offered"])
})

describe("JavaScript in HTML", () => {
  const script = "let a = 1\n".repeat(400)
  const doc = `<p>1</p><script>${script}</script><style>b { top: 1px }</style><script>2</script>`
  const state = stateOf(html, doc)
  const { language } = syntaxRuns(javascript)

  test("is found by findRegions and isActiveAt", () => {
    expect(language.findRegions(state).map(({ from, to }) => doc.slice(from, to))).toEqual([script, "2"])
    expect([4, 20].map(pos => language.isActiveAt(state, pos))).toEqual([false, true])
  })

  test("is all that a highlight style with its scope colours", () => {
    const style = HighlightStyle.define([{ tag: tags.number, class: "number" }], { scope: language })
    const found = []
    highlightTree(ensureSyntaxTree(state, doc.length), style, (from, to) => found.push(doc.slice(from, to)))
    expect(found).toEqual([...Array(400).fill("1"), "2"])
  })
})

describe("in a fence of CodeMirror's Markdown", () => {
  const fenced = (module, marked) =>
    stateFor(markdown({ codeLanguages: () => syntaxRuns(module).language }), marked)
  const folded = (state, number) => {
    const { from, to } = state.doc.line(number)
    const range = foldable(state, from, to)
    return range && state.sliceDoc(range.from, range.to)
  }
  const columnAfterEnter = state => {
    const { head } = state.selection.main
    return getIndentation(new IndentContext(state, { simulateBreak: head }), head)
  }

  test("blocks fold", () => {
    expect(folded(fenced(javascript, "```js\nf(() => {\n  a\n})\nb\n```"), 2)).toBe("\n  a\n")
    expect(folded(fenced(python, "```py\nif a:\n  b\n\nc\n```"), 2)).toBe("\n  b")
    expect(folded(fenced(html, "```html\n<script>\nif (a) {\nb\n}\n</script>\n```"), 3)).toBe("\nb\n")
    expect(folded(fenced(javascript, "> ```js\n> if (a) {\n>   b\n> }\n> ```"), 2)).toBe("\n>   b\n> ")
    expect(folded(fenced(javascript, "```js\nf(a)\nb\n```"), 2)).toBeNull()
  })

  test.each([
    [javascript, "```js\nif (a) {‸\n}\n```", 2],
    [javascript, "```js\nif (a)‸\n```", 2],
    [javascript, "```js\nf([\n  1,\n])‸\n```", 0],
    [python, "```py\nif a:\n  if b:‸\n```", 4],
    [javascript, "1. a\n\n   ```js\n   x\n   if (a) {‸\n   }\n   ```", 5],
    [javascript, "1. a\n\n   ```js\n   x\n   y‸\n   ```", 3],
  ])("lines indent: %#", (module, marked, column) => {
    expect(columnAfterEnter(fenced(module, marked))).toBe(column)
  })
})
