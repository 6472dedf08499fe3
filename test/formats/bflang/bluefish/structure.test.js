import { readFileSync } from "node:fs"
import { describe, expect, test } from "vitest"
import { loadBflang } from "../../../../src/formats/bflang/index.js"
import { blocks, identifiers } from "../../../../src/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../../support/edits.js"
import { blocksOf, definition, errorOf, load, paint, symbols, unpainted, warningsOf } from "./support.js"

const expectPainted = (body, expected, parts) =>
  expect(paint(load(body, parts), unpainted(expected))).toBe(expected)
const word = (pattern, more = "") => `<element pattern="${pattern}" highlight="A" ${more}/>`

describe("the file", () => {
  test("an empty definition colours nothing", () => {
    const module = loadBflang('<bflang name="Plain Text" version="3"><header/><definition/></bflang>')
    expect([module.id, module.name, paint(module, "a b")]).toEqual(["plain text", "Plain Text", "a b"])
  })

  test("the first entry for a highlight counts, and a style's name is a highlight too", () => {
    const header = '<highlight name="x" style="none"/><highlight name="x" style="comment"/>'
    const body = ["x", "string", "y"].map(name => `<element pattern="${name}" highlight="${name}"/>`).join("")
    expectPainted(body, "x «string string» y", { header })
  })

  test("unknown elements are transparent, and only a value that starts with 1 is true", () => {
    expectPainted(
      `<odd>stray ${word("a", 'case_insens="true"')}${word("b", 'case_insens="1x"')}</odd>`,
      "«A a» A «A B»",
    )
  })

  test.each([
    ['<bflang version="2.0"/>', "has no name"],
    ['<bflang name="x"/>', "version is missing"],
    ['<bflang name="x" version="1"/>', 'Version "1" is unknown'],
  ])("%s is refused", (source, reason) => expect(errorOf(() => loadBflang(source)).reason).toContain(reason))

  test.each([
    ['<element idref="later"/><element id="later" pattern="a"/>', 1, 'No pattern has the id "later"'],
    ['<element id="a" idref="a"/>', 1, 'No pattern has the id "a"'],
    ['<tag idref="t"/>', 1, 'No pattern has the id "t"'],
    ['<context idref="c"/>', 1, 'No context has the id "c"'],
    ['<tag name="a" attributes_idref="k"/>', 1, 'No context has the id "k"'],
    ['<element pattern="a"><context/></element>', 22, "has no symbols"],
    ['<tag name="a"><attribute/></tag>', 15, "has no name"],
  ])("%s is refused at its place", (body, column, reason) => {
    const error = errorOf(() => load(body, { file: "my.bflang2" }))
    expect(error).toMatchObject({
      file: "my.bflang2",
      line: 3,
      column,
      reason: expect.stringContaining(reason),
    })
  })

  test("what is tolerated gives a warning", () => {
    const body = `<element pattern=""/>
      <element pattern="a" highlight="Z" colour="red"/>
      <element pattern="b" ends_block="1" blockstartelement="gone"/>
      <element pattern="c" condition_mode="1" condition_contextref="gone"/>
      <context symbols=" " commentid_line="gone"/>`
    expect(warningsOf(body).sort()).toEqual(
      [/^3: .*no pattern/, /^4: .*"colour"/, /^4: .*"Z"/, /^5: .*"gone"/, /^6: .*"gone"/, /^7: .*"gone"/].map(
        pattern => expect.stringMatching(pattern),
      ),
    )
  })

  test("an include is read afresh at each use, and warns once", () => {
    const parts = {
      doctype: '<!ENTITY words SYSTEM "words.bfinc">',
      include: () => '<bfinc><element pattern="w" odd=""/></bfinc>',
    }
    const body = `<group highlight="A">&words;</group>
      <element pattern="("><context ${symbols}><group highlight="B">&words;</group></context></element>`
    expectPainted(body, "«A w» («B w»", parts)
    expect(warningsOf(body, parts)).toHaveLength(1)
  })
})

describe("options", () => {
  const header = '<option name="on" default="1" description="On"/><option name="off"/>'

  test.each([
    ['class="on"', true],
    ['class="off"', false],
    ['class="undeclared"', true],
    ['class="is_Test"', true],
    ['class="is_TEST"', false],
    ['notclass="on"', false],
    ['notclass="off"', true],
    ['notclass="undeclared"', false],
    ['notclass="is_Other"', true],
    ['class="off" notclass="off"', true],
    ['class="on" notclass="undeclared"', true],
  ])("%s keeps an item: %s", (classes, kept) => {
    expectPainted(
      `${word("a", classes)}<group ${classes}>${word("b")}</group>`,
      kept ? "«A a» «A b»" : "a b",
      { header },
    )
  })

  test("any attribute can read an option", () => {
    const body = `${word("a", 'case_insens="option:on"')}${word("b", 'case_insens="option:none"')}
      <element pattern="c" highlight="condition:off?A:B"/>`
    expectPainted(body, "«A A» B «B c»", { header })
  })

  test("a caller sets them, and withOptions changes them without reading a file again", () => {
    let reads = 0
    const include = () => (reads++, word("a", 'class="on"') + word("b", 'class="off"'))
    const first = load("&x;", { header, doctype: '<!ENTITY x SYSTEM "x">', include, options: { off: true } })
    const second = first.withOptions({ on: false })
    expect([paint(first, "a b"), paint(second, "a b"), reads]).toEqual(["«A a» «A b»", "a «A b»", 1])
    expect(second.options).toEqual([
      { name: "on", description: "On", default: true, value: false },
      { name: "off", default: false, value: true },
    ])
  })
})

describe("groups and ids", () => {
  test("the nearest setting wins, and none crosses a context", () => {
    const body = `<group highlight="A" case_insens="1"><group highlight="B"><element pattern="a"/>
      <element pattern="b" case_insens="0"/></group>
      <element pattern="("><context ${symbols}><element pattern="c"/></context></element></group>`
    expectPainted(body, "«B A» B «A (»c")
  })

  test("a later element takes a name over, and an idref is the very same pattern", () => {
    const body = `<context symbols=" ">${word("a", 'id="x"')}${word("b", 'id="x"')}${word("c")}</context>
      <group highlight="B"><element idref="x" highlight="C"/><element idref="c"/></group>`
    expectPainted(body, "a «A b» «A c»")
  })

  test("the first context of an id stays, though a later one is used in its place", () => {
    const enter = (pattern, context) => `<element pattern="${pattern}">${context}</element>`
    const context = highlight =>
      `<context id="c" ${symbols} highlight="${highlight}"><element pattern=";" ends_context="1"/></context>`
    const body = enter("(", context("A")) + enter("[", context("B")) + enter("{", '<context idref="c"/>')
    expectPainted(body, "(«A x»;[«B x»;{«A x»;")
  })

  test("id with idref defines an item once, and the children of a reused one are passed over", () => {
    const once = highlight =>
      `<element id="a" idref="a" pattern="a" highlight="${highlight}">${word("z")}</element>`
    expectPainted(once("A") + once("B"), "«A a» z")
  })

  test("a self-closing context does not take in what follows", () => {
    expectPainted(`<context symbols=" "/>${word("a")}`, "«A a»")
  })

  test("names are data", () => {
    const names = ["__proto__", "constructor", "toString"]
    const header = names
      .map(name => `<option name="${name}"/><highlight name="${name}" style="tag"/>`)
      .join("")
    const items =
      name => `<element id="${name}" pattern="${name}" highlight="${name}" class="${name}" ${name}="x"
      starts_block="1" block_name="${name}"/><${name}><context id="${name}" symbols=""/></${name}>
      <element pattern="x" highlight="valueOf" class="hasOwnProperty"/>`
    const options = JSON.parse('{"__proto__": true}')
    expectPainted(names.map(items).join(""), "«__proto__ __proto__» constructor x", { header, options })
  })
})

describe("contexts", () => {
  const nest = `<element pattern="(" highlight="A"><context id="round" ${symbols} highlight="B">
      <element pattern="["><context id="square" ${symbols}>
        <element pattern="]" ends_context="1"/><element pattern=";" ends_context="9"/><element idref="("/>
      </context></element>
      <element idref="("/><element pattern=")" ends_context="1"/>
    </context></element>`

  test("a highlight covers the text between a context's ends, and runs on if it never closes", () => {
    expectPainted(nest, "«A (»«B x[y]z») «A (»«B x»")
  })

  test("the current context is not entered again", () => expectPainted(nest, "«A ((»«B x»)y)"))
  test("leaving more contexts than there are reaches the root", () => expectPainted(nest, "«A (»«B [»;x"))

  test.each([
    ['condition_mode="1" condition_relation="0"', "x («A x»[x])"],
    ['condition_mode="1" condition_relation="1"', "x (x[«A x»])"],
    ['condition_mode="1" condition_relation="-1"', "x («A x»[«A x»])"],
    ['condition_mode="2" condition_relation="0"', "«A x» (x[«A x»])"],
    ['condition_mode="3" condition_relation="0"', "x («A x»[x])"],
    ['condition_mode="4" condition_relation="-1"', "«A x» (x[x])"],
  ])("%s", (condition, expected) => {
    const inner = (
      open,
      close,
      id,
      more,
    ) => `<element pattern="${open}" starts_block="1"><context id="${id}" ${symbols}>
      <element idref="x"/><element pattern="${close}" ends_context="1" ends_block="1" blockstartelement="${open}"/>
      ${more}</context></element>`
    const tested = word("x", `${condition} condition_contextref="round" condition_blockstartidref="("`)
    expectPainted(tested + inner("(", ")", "round", inner("[", "]", "square", "")), expected)
  })
})

describe("blocks", () => {
  const pair = (open, close, more = "") =>
    `<element pattern="${open}" starts_block="1" ${more}/><element pattern="${close}" ends_block="1" blockstartelement="${open}"/>`

  test("a closer discards the blocks above its own", () => {
    expect(blocksOf(load(pair("(", ")") + pair("[", "]")), "([)] )")).toEqual(["(…)"])
  })

  test("an opener can be stretched", () => {
    const module = load(
      pair("if", "fi") + '<element pattern="then" stretch_blockstart="1" blockstartelement="if"/>',
    )
    expect(blocksOf(module, "if a then b fi")).toEqual(["if a then…fi"])
  })

  test("a block folds over lines, unless its option says not", () => {
    const module = load(pair("(", ")", 'block_name="Round"') + pair("[", "]"), {
      header: '<option name="Round_foldable"/>',
    })
    const found = [...blocks(stateWith(module, "(\n)[\n][]"))]
    expect(found.map(block => block.foldable)).toEqual([false, true, false])
    expect(found[0].name).toBe("Round")
  })

  test("blockhighlight colours the inside", () =>
    expectPainted(pair("(", ")", 'blockhighlight="B"'), "a(«B b»)c"))
})

describe("tags", () => {
  const header = '<highlight name="attribute-string" style="string"/>'
  const tags = body => `<group highlight="A" attribhighlight="B" case_insens="1">${body}</group>`
  const expectTags = (body, expected, parts) => expectPainted(tags(body), expected, { header, ...parts })

  test("a tag has attributes of any case, strings and a closer", () => {
    expectTags('<tag name="a" attributes="x,y"/>', `«A <a» «B X»=«attribute-string "y>"» z«A >»x«A </a>»<A>`)
  })

  test("its block reaches from its > to its closer, or to />", () => {
    const body = '<tag name="a"/><tag name="br" no_close="1" sgml_shorttag="1"/>'
    expect(blocksOf(load(body), "<a x><br/></br><a/></a>")).toEqual(["<a x>…</a>", "<a…/>"])
    const options = { stretch_tag_block: false, attribute_string_is_block: true }
    expect(blocksOf(load(body, { options }), "<a 'x'></a>")).toEqual(["<a…</a>", "'…'"])
  })

  test("an attribute's values are strings", () => {
    const body =
      '<tag name="a"><attribute name="v" values="up,down" highlight="C"/><attribute name="w"/></tag>'
    expectTags(body, `«A <a» «C v = »«string UP» «C v=»«string 'other'» «B w»«A >»`)
  })

  test("a listed attribute can enter a context", () => {
    const body = `<context id="css" ${symbols} highlight="C"><element pattern=";" ends_context="1"/></context>
      <tag name="a" attributes="style=css"/>`
    expectTags(body, "«A <a» «B style =»«C x»;«A >»")
  })

  test("a child context holds the content, and the closer leaves it", () => {
    const body = `<tag name="s" no_close="1"><context ${symbols} highlight="C"/></tag>`
    expectTags(body, "«A <s>»«C x»«A </s>»x</s>")
  })

  test("a shared attribute context keeps the first tag's >", () => {
    const body =
      '<tag name="a" attributes="x" attributes_id="k"/><tag name="b" highlight="C" attributes_idref="k"/>'
    expectTags(body, "«C <b» «B x»«A >»«C </b>»")
    expect(blocksOf(load(body), "<b x></b>")).toEqual(["<b…</b>"])
  })

  test("attributes can be reused by name", () => {
    const body = '<tag name="a" attributes="x"/><tag name="b" attribhighlight="C" attributes="x"/>'
    expectTags(body, "«A <b» «C x»")
    expectTags(body, "«A <b» «B x»", { properties: '<auto_re_use_attributes enabled="1"/>' })
  })

  test("a context with the internal id holds all strings", () => {
    const body = `<context id="__internal__.e.tag.attribute.string.d.context" symbols='"' highlight="D">
      <element pattern='"' ends_context="1"/></context><tag name="a"/>`
    expectTags(body, '«A <a» «attribute-string "»«D x»"«A >»')
  })
})

describe("a whole language", () => {
  const source = definition(`<element pattern="def" highlight="A" identifier_mode="1" identifier_jump="1"/>
    <element pattern="$[a-z]+" is_regex="1" highlight="B" identifier_mode="2" identifier_autocomp="1"/>
    <element pattern="let" identifier_mode="1"/>
    <element pattern="{" starts_block="1" blockhighlight="D"/><element pattern="}" ends_block="1" blockstartelement="{"/>
    <element pattern="/*"><context symbols="*/" highlight="comment"><element pattern="*/" ends_context="1"/></context></element>
    <element pattern="'[^']*'" is_regex="1" highlight="string" condition_mode="4" condition_blockstartidref="{"/>
    <tag name="p" highlight="C" attributes="id"/>`)

  test("definitions are the words after their keyword", () => {
    const state = stateWith(loadBflang(source), "def one $two /* def three */ let four def { five")
    expect([...identifiers(state)].map(({ name }) => name)).toEqual(["one"])
  })

  test("edited equals fresh", () => {
    const sample = "def one { $x <p id='a'>\n/* c\n*/ 'long\nstring' </p> }\n"
    expectEditedEqualsFresh(loadBflang(source), sample, { pieces: ["def ", "<p ", ">", "</p>"], runs: 8 })
  })
})

test("the manual's example loads without warnings and colours a text", () => {
  const [, source] = /```xml\n([^]*?)```/.exec(
    readFileSync(new URL("../../../../docs/bflang.md", import.meta.url), "utf8"),
  )
  const warnings = []
  const module = loadBflang(source, { onWarning: warning => warnings.push(warning) })
  const expected = "«keyword step» one { «keyword stir» «amount 20ml» «comment # well»\n}"
  expect([paint(module, unpainted(expected)), warnings]).toEqual([expected, []])
})
