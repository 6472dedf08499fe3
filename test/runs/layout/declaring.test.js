import { describe, expect, test } from "vitest"
import { loadBflang } from "../../../src/formats/bflang/index.js"
import { runModule } from "../../../src/formats/code/index.js"
import { stateTable } from "../../../src/formats/states/index.js"
import { reindented, typed } from "../../editor/typist.js"

const dialect = (layout, onWarning) =>
  loadBflang(
    `<bflang name="Tiny" dialect="runs">
      <layout>${layout}</layout>
      <definition><context>
        <words highlight="keyword">if else</words><element pattern="\\w+"/>
        <element text="{" starts_block="brace"/><element text="}" ends_block="brace"/>
        <element text="(" starts_block="paren"/><element text=")" ends_block="paren"/>
      </context></definition>
    </bflang>`,
    { onWarning },
  )

const table = layout =>
  stateTable({
    name: "tiny",
    layout,
    states: {
      start: [
        { regex: /^(if|else)\b/, tag: "keyword" },
        { regex: /^\w+/, tag: "plain" },
        { regex: /^\{/, tag: "plain", open: "brace" },
        { regex: /^\}/, tag: "plain", close: "brace" },
        { regex: /^\(/, tag: "plain", open: "paren" },
        { regex: /^\)/, tag: "plain", close: "paren" },
        { regex: /^./, tag: "plain" },
      ],
    },
  })

test("the runs dialect and a state table declare the same layout", () => {
  const layout = {
    blocks: [{ name: ["brace", "paren"] }],
    bodies: [{ after: ["if()", "else"] }],
    clauses: [{ before: ["else"], of: ["if", "else if"] }],
    continuations: [{ before: ["."] }],
  }
  const declared = dialect(`<block name="brace paren"/><body after="if() else"/>
    <clause before="else" of="if else~if"/><continuation before="."/>`)
  expect(declared.layout).toEqual(layout)
  const text = "a {\n  if (b)\n    c\n      .d\n  else\n    e\n  f\n}"
  for (const module of [declared, table(layout)])
    expect(reindented(module, text.replace(/^ +/gm, ""))).toBe(text)
})

describe("a faulty layout", () => {
  test("in the runs dialect is told with its place", () => {
    expect(() => dialect('<block name="brace" indent="far"/>')).toThrow(/:2:.*"indent" is "far".*unit, align/)
    expect(() => dialect('<clause before="else"/>')).toThrow('This <clause> needs a "of"')
    const warnings = []
    dialect('<block name="brice"/><label words="a"/>', ({ message }) => warnings.push(message))
    expect(warnings).toEqual([
      expect.stringContaining('no attribute "words"'),
      expect.stringContaining('"brice"'),
    ])
  })

  test.each([
    [[], "`layout` must be an object"],
    [{ block: [] }, "`layout` has no `block`"],
    [{ blocks: {} }, "`layout.blocks` must be an array of objects"],
    [{ blocks: [{}] }, "`layout.blocks[0].name` must be an array of strings"],
    [{ steps: [{ after: [""] }] }, "`layout.steps[0].after` must be an array of strings"],
    [{ labels: [{ indent: 1 }] }, "`layout.labels[0].indent` must be one of: none, unit, optional"],
    [{ labels: [{ words: [] }] }, "`layout.labels[0]` has no `words`"],
  ])("in a table or in code names its path, case %#", (layout, message) => {
    expect(() => table(layout)).toThrow(message)
    expect(() => runModule({ id: "a", layout, calculateRuns() {} })).toThrow(message)
  })
})

describe("line patterns", () => {
  const module = table({
    patterns: {
      increaseIndentPattern: /\bthen$/,
      decreaseIndentPattern: /^\s*fi\b/,
      indentNextLinePattern: /^\s*when\b/,
      unIndentedLinePattern: /^%/,
      onEnterRules: [
        { beforeText: /^\s*---/, indent: "none", appendText: "--- " },
        { beforeText: /<$/, afterText: /^>/, indent: "indentOutdent" },
      ],
    },
  })

  test("indent and outdent", () => {
    const text = "a then\n  when b\n    c\n%d\n  e {\n    f\n  }\nfi"
    expect(reindented(module, text.replace(/^ +/gm, ""))).toBe(text)
    expect(typed(module, "a then‸", "\nb\nfi")).toBe("a then\n  b\nfi‸")
  })

  test("say what Enter does", () => {
    expect(typed(module, " --- a‸", "\n")).toBe(" --- a\n --- ‸")
    expect(typed(module, " a<‸>", "\n")).toBe(" a<\n   ‸\n >")
  })
})
