import { history, undo } from "@codemirror/commands"
import { collab, receiveUpdates } from "@codemirror/collab"
import { javascript } from "@codemirror/lang-javascript"
import { markdown } from "@codemirror/lang-markdown"
import { ensureSyntaxTree, matchBrackets, syntaxTree } from "@codemirror/language"
import { ChangeSet, Compartment, EditorState } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import { TreeCursor, TreeFragment } from "@lezer/common"
import { classHighlighter, highlightTree } from "@lezer/highlight"
import { describe, expect, test, vi } from "vitest"
import { runDecorations, runsIn, scanText, syntaxRuns } from "../../../src/index.js"
import { snapshot, stateWith } from "../../support/edits.js"
import { toyModule, toySample } from "../../support/toy-module.js"

const toy = toyModule()

function colored(state, tree = ensureSyntaxTree(state, state.doc.length, Infinity)) {
  const found = []
  highlightTree(tree, classHighlighter, (from, to, name) => found.push([state.sliceDoc(from, to), name]))
  return found
}

describe("the syntax tree", () => {
  test("has a node for each block, each word and each run that is not plain", () => {
    expect(syntaxTree(stateWith(toy, 'let a "b" {')).toString()).toBe(
      "Document(keyword,Word,string,Block(Opener(bracket)))",
    )
  })

  test("is coloured by stock highlighters, and follows edits", () => {
    const state = stateWith(toy, 'let a "b"').update({ changes: { from: 6, insert: "/*" } }).state
    expect(colored(state, syntaxTree(state))).toEqual([
      ["let", "tok-keyword"],
      ['/*"b"', "tok-comment"],
    ])
  })

  test("holds the same runs as the list through a long document", () => {
    const state = stateWith(toy, toySample.repeat(500))
    const tree = ensureSyntaxTree(state, state.doc.length, Infinity)
    const kinds = Array(state.doc.length).fill("plain")
    tree.iterate({
      enter: node => void (/^[A-Z]/.test(node.name) || kinds.fill(node.name, node.from, node.to)),
    })
    expect(kinds).toEqual([...runsIn(state)].flatMap(run => Array(run.to - run.from).fill(run.kind)))
  })

  test("is highlighted at its end without a walk from its start", () => {
    const state = stateWith(toy, "let a {}\n".repeat(100_000))
    const tree = ensureSyntaxTree(state, state.doc.length, Infinity)
    const steps = vi.spyOn(TreeCursor.prototype, "nextSibling")
    let spans = 0
    highlightTree(tree, classHighlighter, () => spans++, state.doc.length - 90)
    expect(spans).toBe(30)
    expect(steps.mock.calls.length).toSatisfy(count => count >= 30 && count < 1000)
    steps.mockRestore()
  })

  test("lets stock bracket matching pair plain brackets in different chunks", () => {
    const doc = `[${'"]" '.repeat(2000)}]`
    const state = stateWith(toy, doc)
    ensureSyntaxTree(state, doc.length, Infinity)
    expect(matchBrackets(state.update({}).state, 0, 1).end.from).toBe(doc.length - 1)
  })

  test("lets stock bracket matching skip strings and comments", () => {
    const doc = '{ "}" /* } */ }'
    expect(matchBrackets(stateWith(toy, doc), 0, 1)).toMatchObject({
      matched: true,
      end: { from: doc.length - 1 },
    })
  })

  test("takes any text as the name of a kind", () => {
    const kinds = toy.kinds.map((kind, i) =>
      i ? { ...kind, name: ["__proto__", 'a/"b !', "*", "..."][i - 1] } : kind,
    )
    expect(colored(stateWith({ ...toy, kinds }, '/**/"a"')).map(([, name]) => name)).toEqual([
      "tok-comment",
      "tok-string",
    ])
  })

  test("can be made without an editor, whole or in part", () => {
    const { parser } = syntaxRuns(toy).language
    expect(parser.parse('"a" {').toString()).toBe("Document(string,Block(Opener(bracket)))")
    const parse = parser.startParse(toySample.repeat(500))
    parse.stopAt(1000)
    expect(parse.advance().length).toSatisfy(length => length >= 1000 && length < 5000)
  })
})

describe("in a Markdown fence", () => {
  const inMarkdown = doc =>
    EditorState.create({ doc, extensions: markdown({ codeLanguages: () => syntaxRuns(toy).language }) })
  const ours = state => colored(state).filter(([, name]) => /comment|keyword/.test(name))

  test("colours the code", () => {
    expect(ours(inMarkdown("let a\n```toy\nlet b /*c*/\n```\n"))).toEqual([
      ["let", "tok-keyword"],
      ["/*c*/", "tok-comment"],
    ])
  })

  test("leaves out the marks of a quote", () => {
    expect(ours(inMarkdown("> ```toy\n> a /*b\n> c*/ let d\n> ```\n"))).toEqual([
      ["/*b\n", "tok-comment"],
      ["c*/", "tok-comment"],
      ["let", "tok-keyword"],
    ])
  })

  test("rescans little of a long fence", () => {
    let read = 0
    const scan = (scan, state) => ((read += scan.limit - scan.pos), toy.scan(scan, state))
    const { language } = syntaxRuns({ ...toy, scan })
    const { parser } = markdown({ codeLanguages: () => language }).language
    const before = "```toy\n" + toySample.repeat(300) + "```\n"
    const after = before.slice(0, 20_000) + " let x " + before.slice(20_000)
    const change = { fromA: 20_000, toA: 20_000, fromB: 20_000, toB: 20_007 }
    const fragments = TreeFragment.applyChanges(TreeFragment.addTree(parser.parse(before)), [change])
    read = 0
    const tree = parser.parse(after, fragments)
    expect(read).toSatisfy(count => count > 0 && count < 5000)
    const styled = tree => colored(EditorState.create({ doc: after }), tree).map(([text]) => text)
    expect(styled(tree).join("")).toBe(styled(parser.parse(after)).join(""))
  })
})

describe("the field", () => {
  const doc = toySample.repeat(50)

  test("follows undo, a replace-all and a peer's changes", () => {
    let state = EditorState.create({ doc, extensions: [syntaxRuns(toy), history(), collab()] })
    const expectFresh = () => expect(snapshot(state)).toEqual(snapshot(stateWith(toy, state.doc)))
    const changes = [...doc.matchAll(/fn/g)].map(({ index }) => ({ from: index, to: index + 2, insert: '"' }))
    state = state.update({ changes }).state
    expectFresh()
    const remote = ChangeSet.of({ from: 3000, insert: "/*" }, doc.length)
    state = receiveUpdates(state, [{ changes: remote, clientID: "peer" }]).state
    expectFresh()
    expect(undo({ state, dispatch: tr => (state = tr.state) })).toBe(true)
    expectFresh()
  })

  test("follows the language in a compartment", () => {
    const slot = new Compartment()
    const swap = (state, to, changes) => state.update({ effects: slot.reconfigure(to), changes }).state
    const first = EditorState.create({ doc: "let a", extensions: slot.of(syntaxRuns(toy)) })
    const other = swap(first, syntaxRuns(toyModule({ id: "other" })), { from: 5, insert: "{" })
    expect([...runsIn(other)].map(run => run.language + run.to)).toEqual(["other3", "other5", "other6"])
    const foreign = swap(other, [javascript(), syntaxRuns(toy)])
    expect([...runsIn(foreign)]).toEqual([])
    expect(syntaxTree(swap(foreign, syntaxRuns(toy))).toString()).toBe(
      "Document(keyword,Word,Block(Opener(bracket)))",
    )
  })

  test("keeps two documents on one module apart", () => {
    const extensions = syntaxRuns(toy)
    const [a, b] = ["/*" + doc.replaceAll("*/", ""), doc].map(doc => EditorState.create({ doc, extensions }))
    expect([...runsIn(a, 5000, 5001)]).toHaveLength(1)
    expect([...runsIn(b)]).toEqual(scanText(toy, doc))
  })

  test("refuses what is not a module at once", () => {
    expect(() => syntaxRuns("javascript")).toThrow(/Expected a LanguageModule/)
  })
})

describe("a faulty module", () => {
  const fail = () => {
    throw new Error("broken")
  }

  test.each([
    [/broken/, scan => (scan.run(1, scan.pos + 1), fail())],
    [/did not advance/, () => {}],
    [/outside the text/, scan => scan.run(1, scan.end + 1)],
    [/no run kind at index 9/, scan => scan.run(9, scan.limit)],
  ])("is reported once, and its text is plain: %s", (message, scan) => {
    const errors = []
    const extensions = [
      syntaxRuns({ ...toy, scan }),
      EditorView.exceptionSink.of(error => errors.push(error)),
    ]
    const first = EditorState.create({ doc: "a".repeat(9000), extensions })
    const { state } = first.update({ changes: { from: 0, insert: "b" } })
    expect([...runsIn(state)]).toMatchObject([{ from: 0, to: 9001, kind: "plain" }])
    expect(errors).toHaveLength(1)
    expect(errors[0].message).toMatch(message)
  })

  test("leaves the language around it whole", () => {
    const broken = { ...toy, scan: fail }
    const extensions = [syntaxRuns(toyModule({ inner: () => broken })), EditorView.exceptionSink.of(() => {})]
    const state = EditorState.create({ doc: '<%"a"%>"b"', extensions })
    expect([...runsIn(state)].map(run => run.kind)).toEqual(["keyword", "plain", "keyword", "string"])
  })
})

describe("run decorations", () => {
  function specs(module, config) {
    const state = EditorState.create({ doc: '/**/ "a"', extensions: syntaxRuns(module, config) })
    const found = []
    runDecorations(state, [{ from: 0, to: 8 }]).between(0, 8, (from, to, { spec }) => {
      found.push([from, to, spec.class ?? spec.attributes.style])
    })
    return found
  }
  const withColor = color => ({ ...toy, kinds: toy.kinds.with(1, { name: "comment", color }) })

  test("are absent by default", () => expect(specs(toy)).toEqual([]))

  test("give classes on request", () => {
    expect(specs(toy, { runClasses: true })).toEqual([
      [0, 4, "cm-run-comment"],
      [5, 8, "cm-run-string"],
    ])
  })

  test("give one mark to a run that crosses chunks", () => {
    const doc = `/*${"x".repeat(2500)}*/`
    const state = EditorState.create({ doc, extensions: syntaxRuns(toy, { runClasses: true }) })
    expect(runDecorations(state, [{ from: 0, to: doc.length }]).size).toBe(1)
  })

  test("give a kind its own colour, unless the user has a style for it", () => {
    expect(specs(withColor("rgb(1, 2, 3)"))).toEqual([[0, 4, "color: rgb(1, 2, 3)"]])
    expect(specs(withColor("red"), { styles: { comment: "opacity: .5" } })).toEqual([[0, 4, "opacity: .5"]])
  })

  test("take nothing but a colour from a language", () => {
    expect(specs(withColor("red; background: url(x)"))).toEqual([])
  })
})
