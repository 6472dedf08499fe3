import { describe, expect, test } from "vitest"
import { identifiers, outline } from "../../../../src/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../../support/edits.js"
import { load, paint, symbols } from "./support.js"

const namesIn = (module, text) => [...identifiers(stateWith(module, text))].map(({ name }) => name)
const announcing = word =>
  `<element pattern="${word}" highlight="A" identifier_mode="1" identifier_jump="1"/>`
const block = (open, close, more = "") =>
  `<element pattern="${open}" starts_block="1" ${more}/><element pattern="${close}" ends_block="1" blockstartelement="${open}"/>`

describe("identifier_mode 1", () => {
  const module = load(`${announcing("def")}${block("(", ")")}
    <group highlight="B"><element pattern="count"/><element pattern="ini_get"/><element pattern="get_class"/>
      <element pattern="end if"/><element pattern=" in "/><element pattern="[0-9]+" is_regex="1"/>
      <element pattern="&#10;  "/></group>
    <element pattern="use" highlight="C"><context ${symbols} highlight="D"/></element>`)

  test.each([
    ["is like no pattern", "total"],
    ["is a keyword", "count"],
    ["goes on past a keyword", "counter"],
    ["is the start of a keyword", "get"],
    ["starts as a keyword does", "init"],
    ["starts a pattern of two words", "end"],
    ["starts as a pattern does that starts with a space", "inner"],
    ["enters a context", "use"],
    ["is not ASCII", "größe"],
  ])("takes a word that %s", (_, name) => {
    for (const rest of ["", "(a)", " (a) b"]) expect(namesIn(module, `def ${name}${rest}`)).toEqual([name])
  })

  test("changes no colour", () => {
    expect(paint(module, "def count def get")).toBe("«A def» «B count» «A def» get")
  })

  test("waits through matched white space, and through no other match", () => {
    expect(namesIn(module, "def\n  one def (two) def 3 four")).toEqual(["one"])
  })

  test("gives the same after edits as afresh", () => {
    const pieces = ["def ", "end", " if", "in", "get", "_class"]
    expectEditedEqualsFresh(module, "def end (a) def get\ndef\n  init\n", { pieces, runs: 8 })
  })
})

describe("identifier_mode 2", () => {
  const variable = `<element pattern="$[a-z]+" is_regex="1" highlight="A" identifier_mode="2" identifier_jump="1"/>`
  const keyword = `<element pattern="$this" highlight="B"/><element pattern="$self=>" highlight="B"/>`
  const text = "$t $th $this $thistle $other $self=> $ plain $t1"

  test.each([
    ["before", keyword + variable],
    ["after", variable + keyword],
  ])("takes a name that is or starts like a keyword which comes %s its pattern", (_, body) => {
    expect(namesIn(load(body), text)).toEqual(["$t", "$th", "$this", "$thistle", "$other", "$self"])
    expect(paint(load(body), "$th $this")).toBe("$th «B $this»")
  })

  test("heeds the pattern's condition", () => {
    const conditional = variable.replace("/>", ' condition_mode="3" condition_blockstartidref="("/>')
    expect(namesIn(load(keyword + conditional + block("(", ")")), "$this $a ($th $b)")).toEqual(["$th", "$b"])
  })

  test("lists a name once that is announced too", () => {
    expect(namesIn(load(announcing("my") + keyword + variable), "my $a my $this")).toEqual(["$a", "$this"])
  })
})

describe("the outline", () => {
  const module = load(
    `${["class", "def", "var"].map(announcing).join("")}${block("(", ")")}${block("[", "]")}${block("{", "}")}
    ${block("Sub", "EndSub", 'identifier_mode="1" identifier_jump="1"')}${block("begin", "end")}
    <element id="c" pattern="/*" starts_block="1" highlight="comment"><context symbols="*/" highlight="comment">
      <element pattern="*/" ends_block="1" blockstartelement="c" ends_context="1" highlight="comment"/></context></element>`,
    { root: 'symbols=" &#10;;:,=(){}[]/*"' },
  )
  const entriesOf = text => [...outline(stateWith(module, text))]
  const nestingOf = text => entriesOf(text).map(({ name, depth }) => ">".repeat(depth) + name)

  test.each([
    ["its body, past the parameters", "«def f(a, b) {\n  x\n}»\ny"],
    ["its body, after parameters on several lines", "«def f(a,\nb = {}) {\nx\n}» y"],
    ["a body on the next line", "«def f(a)\n{\nx\n}»\n{ y }"],
    ["a body after a comment", "«def f(a) /* b\nc */ {\nx\n}»\n  y"],
    ["a body that a word opens on the next line", "«def f;\nbegin\nx\nend»\ny"],
    ["the block that its keyword opens", "«Sub f(a)\nx\nEndSub»\ny"],
    ["a body that is not closed", "«def f() {\nx\n»"],
    ["its indented lines", "«def f(a) -> L[b]:\n  x = {\n}\n\n/* c */\n  y»\n\nz"],
    ["only its line, if the next block is another statement's", "«var a = 1;»\nif (b) {\n}"],
    ["only its line, before a comment", "«var a = 1;»\n/* b */"],
    ["no more than the block around it", "{\n  «var a» }\n    b"],
  ])("an entry spans %s", (_, marked) => {
    const [entry, ...others] = entriesOf(marked.replace(/[«»]/g, ""))
    expect([entry.from, entry.to, others]).toEqual([marked.indexOf("«"), marked.indexOf("»") - 1, []])
  })

  test("entries nest by their blocks, however they are laid out", () => {
    const text = "class A { def f() { var x; var y = {} } def g() {} } def h() {}"
    for (const laidOut of [text, text.replace(/[{};] ?/g, "$&\n")])
      expect(nestingOf(laidOut)).toEqual(["A", ">f", ">>x", ">>y", ">g", "h"])
  })

  test("entries nest by indentation where there are no blocks", () => {
    const text = "class A(B):\n  def f(a):\n    def g():\n      x\n\n  def h():\n    y\ndef i():\n  z"
    expect(nestingOf(text)).toEqual(["A", ">f", ">>g", ">h", "i"])
  })

  test("names that are only completed are left out", () => {
    const completed = load(
      `<element pattern="var" identifier_mode="1" identifier_autocomp="1"/>${announcing("def")}`,
    )
    expect([...outline(stateWith(completed, "var a\ndef b"))]).toMatchObject([
      { name: "b", kind: "definition" },
    ])
  })
})
