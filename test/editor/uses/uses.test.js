import { readdirSync, readFileSync } from "node:fs"
import { history, undo } from "@codemirror/commands"
import { EditorState, Transaction } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import {
  goToDefinition,
  selectNextUse,
  selectPreviousUse,
  selectUses,
  syntaxIndex,
  usesOf,
} from "codemirror-syntax-runs"
import { loadLanguage } from "codemirror-syntax-runs/languages"
import cpp from "codemirror-syntax-runs/languages/cpp"
import js from "codemirror-syntax-runs/languages/javascript"
import md from "codemirror-syntax-runs/languages/markdown"
import py from "codemirror-syntax-runs/languages/python"
import ts from "codemirror-syntax-runs/languages/typescript"
import fc from "fast-check"
import { describe, expect, test } from "vitest"
import tiny from "../../../demo/examples/tiny.js"
import { runsOf } from "../../../src/editor/core/field.js"
import { rangeOfUses, usedNameAt } from "../../../src/runs/names/uses.js"
import { splitSample } from "../../../src/tools/assertions.js"
import { run, show, stateOf, type } from "../state.js"

/** A text with the uses of the name at its `|` in square brackets. */
function marked(module, text) {
  const { doc, selection } = stateOf(module, text)
  const state = EditorState.create({ doc, extensions: syntaxIndex(module) })
  return show({ doc, selection: { ranges: [...usesOf(state, selection.main.head)] } })
}

describe("usesOf", () => {
  test.each([
    [js, "let a|; { let a; a } a; b.a", "let [a]; { let a; a } [a]; b.a"],
    [js, "let a; { let a; |a } a", "let a; { let [a]; [a] } a"],
    [js, "let |a // a\nf('a', `a ${a}`, A, a2, aa)", "let [a] // a\nf('a', `a ${[a]}`, A, a2, aa)"],
    [js, "|lost(); function f(lost) { lost } lost", "[lost](); function f(lost) { lost } [lost]"],
    [js, "let $|; $ + $a", "let [$]; [$] + $a"],
    [js, "let grö|ße; größe", "let [größe]; [größe]"],
    [
      ts,
      "class A { constructor(private n: T) { |n + this.n } }",
      "class A { constructor(private [n]: T) { [n] + this.[n] } }",
    ],
    [
      cpp,
      "class A { void f|(); };\nstruct B { void f(); };\nvoid A::f() {}\nA B::f() {}",
      "class A { void [f](); };\nstruct B { void f(); };\nvoid A::[f]() {}\nA B::f() {}",
    ],
    [
      cpp,
      "class A { void f(); };\nstruct B { void f(); };\nvoid A::f() {}\nA B::f|() { this->f(); }",
      "class A { void f(); };\nstruct B { void [f](); };\nvoid A::f() {}\nA B::[f]() { this->[f](); }",
    ],
    [
      cpp,
      "namespace n { template <class K, class V> class A { void f|(); }; }\nvoid n::A<K, V>::f() {}\nvoid C::f() {}",
      "namespace n { template <class K, class V> class A { void [f](); }; }\nvoid n::A<K, V>::[f]() {}\nvoid C::f() {}",
    ],
    [py, "def f(n|):\n  return f'n {n}'\nn = 1", "def f([n]):\n  return f'n {[n]}'\nn = 1"],
    [tiny, 'let |a = "a" # a\nfn f { a }', 'let [a] = "a" # a\nfn f { [a] }'],
  ])("%#: finds them by scope", (module, text, expected) => {
    expect(marked(module, text)).toBe(expected)
  })

  test.each([
    [js, "let a // |a"],
    [js, "let a = '|a'"],
    [js, "i|f (a) if (b) c"],
    [js, "a  |  a"],
    [js, "|"],
    [tiny, "let a # |a"],
    [tiny, "i|f if"],
    [tiny, "1|2 12"],
    [md, "one wo|rd, another word"],
  ])("%#: is empty where no name is", (module, text) => {
    expect(marked(module, text)).toBe(text.replace("|", ""))
  })

  test("is empty outside the document, and without an index", () => {
    for (const pos of [-1, 9, NaN]) expect([...usesOf(stateOf(js, "a"), pos)]).toEqual([])
    expect([...usesOf(EditorState.create({ doc: "a" }), 0)]).toEqual([])
  })

  test("searches only the scope of a local", () => {
    const state = stateOf(js, "let a; function f(b) { b } class C { c() {} } b")
    const searched = pos => {
      const { from, to } = rangeOfUses(runsOf(state), usedNameAt(runsOf(state), pos))
      return state.sliceDoc(from, to)
    }
    expect(searched(23)).not.toMatch(/let|class/)
    for (const pos of [4, 37, state.doc.length]) expect(searched(pos)).toBe(state.doc.toString())
  })

  test("finds each use once where the search is cut into batches", () => {
    const head = "let total\n"
    const padding = `//${" ".repeat((1 << 20) - head.length - 5)}\n`
    const state = EditorState.create({ doc: `${head}${padding}total; total`, extensions: syntaxIndex(js) })
    expect([...usesOf(state, 5)].map(use => use.from)).toEqual([4, (1 << 20) - 2, (1 << 20) + 5])
  })
})

describe("usesOf agrees with goToDefinition", () => {
  function expectAgreement(module, doc) {
    const state = EditorState.create({ doc, extensions: syntaxIndex(module) })
    const jump = pos =>
      run(goToDefinition, state.update({ selection: { anchor: pos } }).state)?.selection.main
    let compared = 0
    for (const { index: pos } of doc.matchAll(/\b[a-z_]\w*/gi)) {
      const uses = [...usesOf(state, pos)]
      const target = jump(pos)
      const where = `line ${state.doc.lineAt(pos).number}, at ${doc.slice(pos, pos + 20)}`
      // In a language without scopes, a jump may also start from a comment.
      if (target && module.names) expect(uses, where).not.toEqual([])
      if (!uses.length) continue
      expect(
        uses.filter(use => use.from <= pos && pos <= use.to),
        where,
      ).not.toEqual([])
      if (target) expect([...usesOf(state, target.from)], where).toEqual(uses)
      else
        expect(
          uses.filter(use => jump(use.from)),
          where,
        ).toEqual([])
      compared++
    }
    return compared
  }

  const name = fc.constantFrom("a", "b", "ab", "A")
  const { program } = fc.letrec(tie => ({
    program: fc.array(tie("statement"), { maxLength: 5 }).map(list => list.join("\n")),
    statement: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(
          fc.constantFrom("let X = Y;", "var v = X + v;", "X(Y);", "X.Y;", "f(X => Y);", "`X ${Y}`; // X"),
          name,
          name,
        )
        .map(([form, x, y]) => form.replaceAll("X", x).replace("Y", y)),
      fc
        .tuple(
          fc.constantFrom("{P\n}", "function X(Y) {P\n}", "for (let X of Y) {P\n}"),
          name,
          name,
          tie("program"),
        )
        .map(([form, x, y, body]) =>
          form
            .replace("X", x)
            .replace("Y", y)
            .replace("P", () => body),
        ),
    ),
  }))

  test("in random programs", () => {
    const settings = {
      numRuns: Number(process.env.FUZZ_RUNS ?? 40),
      seed: Number(process.env.FUZZ_SEED ?? 1),
    }
    let compared = 0
    fc.assert(
      fc.property(program, doc => void (compared += expectAgreement(js, doc))),
      settings,
    )
    expect(compared).toBeGreaterThan(settings.numRuns)
  })

  const samples = new URL("../../../languages/samples/", import.meta.url)
  test.each(readdirSync(samples))("in the sample %s", async file => {
    const { text } = splitSample(readFileSync(new URL(file, samples), "utf8"))
    expectAgreement(await loadLanguage(file.replace(/\..*/, "")), text)
  })
})

describe("selectUses", () => {
  const text = "let a = 1; { let a } f(a|, 'a')"

  test("selects them all, with that at the caret as the main one", () => {
    const state = run(selectUses, stateOf(js, text))
    expect(show(state)).toBe("let [a] = 1; { let a } f([a], 'a')")
    expect(state.selection.mainIndex).toBe(1)
    expect(run(selectUses, stateOf(js, "a + |+ b"))).toBe(null)
  })

  test("one undo takes back a renaming that was typed slowly, and nothing before it", () => {
    let state = type(stateOf(js, "let a; |", { extensions: history() }), "a")
    state = run(selectUses, state)
    for (const [i, key] of [..."sum"].entries()) {
      const annotations = Transaction.time.of(Date.now() + i * 5000)
      state = state.update(state.replaceSelection(key), { userEvent: "input.type", annotations }).state
    }
    expect(show(state)).toBe("let sum|; sum|")
    expect(show(run(undo, state))).toBe("let [a]; [a]")
  })

  test("an editor without multiple selections has them until one is left, each time", () => {
    let state = EditorState.create({ doc: "let a; a", extensions: syntaxIndex(js) })
    for (const name of ["b", "c"]) {
      state = type(run(selectUses, state.update({ selection: { anchor: 4 } }).state), name)
      expect(show(state)).toBe(`let ${name}|; ${name}|`)
      state = state.update({ selection: { anchor: 0 } }).state
      expect(state.facet(EditorState.allowMultipleSelections)).toBe(false)
    }
  })
})

test("the next and the previous use go round, and are announced in the host's words", () => {
  const extensions = EditorState.phrases.of({ "Use $1 of $2, line $3": "$1/$2 in Zeile $3" })
  let state = stateOf(js, "let a\nf(|a)\na", { extensions })
  const step = command => {
    let said
    command({
      state,
      dispatch(tr) {
        state = tr.state
        said = tr.effects.find(effect => effect.is(EditorView.announce)).value
      },
    })
    return [show(state), said]
  }
  expect(step(selectNextUse)).toEqual(["let a\nf(a)\n[a]", "3/3 in Zeile 3"])
  expect(step(selectNextUse)).toEqual(["let [a]\nf(a)\na", "1/3 in Zeile 1"])
  expect(step(selectPreviousUse)).toEqual(["let a\nf(a)\n[a]", "3/3 in Zeile 3"])
})
