import { describe, expect, test } from "vitest"
import { decodeText } from "../../../src/formats/io/decode.js"
import { readXml } from "../../../src/formats/xml/xml.js"
import { errorOf } from "../bflang/bluefish/support.js"

function read(text, files = {}, options = {}) {
  const include = name => files[name]
  return readXml(decodeText(text, "main"), {
    format: "bflang",
    includeRoot: "bfinc",
    raw: ["raw"],
    include,
    ...options,
  })
}

const withEntities = (declarations, body) => `<!DOCTYPE bflang [${declarations}]>\n<bflang>${body}</bflang>`
const places = ({ children }) =>
  children.map(({ name, file, line, column }) => `${name} ${file}:${line}:${column}`)

describe("content", () => {
  test("elements know their place in the original text", () => {
    const root = read(
      "\r\n<!-- c --><?xml version='1.0'?>\r\n<bflang>\r\n\t<raw><b/></raw><?p ' ?><a/>\r<b></b></bflang>",
    )
    expect(places(root)).toEqual(["raw main:4:2", "a main:4:25", "b main:5:1"])
  })

  test("attribute values are decoded once, and only literal white space becomes a space", () => {
    const { attributes } = read(`<bflang a=" x\t\n&#9;&#xA;&#1; " b='&amp;lt;">/' c="007"/>`)
    expect([...attributes]).toEqual([
      ["a", " x  \t\n\x01 "],
      ["b", '&lt;">/'],
      ["c", "007"],
    ])
  })

  test("text is whole and untrimmed, and CDATA is not decoded", () => {
    expect(read("<bflang> 1&lt;<!-- c --><a/>2<![CDATA[&lt;<]]><![CDATA[]]> </bflang>").text).toBe(
      " 1<2&lt;< ",
    )
  })

  test("long text comes through whole", () => {
    expect(read(`<bflang>${"😀&lt;x".repeat(1e5)}</bflang>`).text).toBe("😀<x".repeat(1e5))
  })

  test("long text may hold the end of a CDATA section", () => {
    const text = "a]]>".repeat(1000) + "]"
    expect(read(`<bflang>${text}</bflang>`).text).toBe(text)
  })

  test("a long tag keeps its attributes and its children", () => {
    const value = "v".repeat(2000)
    const [full, empty] = read(`<bflang><a b="${value}"><c/></a><d e="${value}"/></bflang>`).children
    expect([full.attributes.get("b"), full.children[0].name, empty.attributes.get("e")]).toEqual([
      value,
      "c",
      value,
    ])
  })

  test("text that looks like a number or a truth value stays text", () => {
    const { children } = read("<bflang><a>007</a><a>true</a><a><![CDATA[1e3]]></a></bflang>")
    expect(children.map(child => child.text)).toEqual(["007", "true", "1e3"])
  })

  test("a comment does not end at the dashes that open it", () => {
    expect(read("<!---> <a> --><bflang>1<!---> <a> -->2</bflang>").text).toBe("12")
  })

  test("a raw element keeps its markup, with declared entities written out", () => {
    const [raw] = read(
      withEntities('<!ENTITY e "<i>&amp;</i>">', "<raw> <raw>&lt;</raw>&e;<!--&e;--></raw>"),
    ).children
    expect([raw.text, raw.children]).toEqual([" <raw>&lt;</raw><i>&amp;</i><!--&e;-->", []])
  })

  test.each(["__proto__", "constructor", "prototype", "toString"])("%s is a name like any other", name => {
    const root = read(
      withEntities(`<!ENTITY ${name} "v">`, `<${name} ${name}="&${name};"><${name}/></${name}>`),
    )
    const [element] = root.children
    expect([element.name, element.children[0].name, ...element.attributes]).toEqual([name, name, [name, "v"]])
  })
})

describe("entities", () => {
  test("they hold text or markup, and the first declaration stands", () => {
    const declarations = `<!-- <!ENTITY a-b "off"> --><!ELEMENT x (#PCDATA)><!ENTITY a-b "]>&c;"><!ENTITY a-b "later">
      <!ENTITY c "&#38;#60;"><!ENTITY m '<e v="&a-b;"/>'>`
    const { children } = read(withEntities(declarations, "&m;&m;"))
    expect(children.map(child => [child.line, child.attributes.get("v")])).toEqual([
      [2, "]><"],
      [2, "]><"],
    ])
  })

  test("a carriage return in an entity with markup is kept in text, and is a space in a value", () => {
    const [element] = read(withEntities(`<!ENTITY m "<e v='&#13;&#10;'>&#13;&#10;</e>">`, "&m;")).children
    expect([element.text, element.attributes.get("v")]).toEqual(["\r\n", "  "])
  })

  test.each(["<!---->", "<?p?>", "<![CDATA[]]>"])(
    "%s does not join the text around it into a reference",
    gap => {
      const body = `&e;&${gap}e;&${gap}lt;`
      expect(read(withEntities('<!ENTITY e "v">', body), {}, { lenient: true }).text).toBe("v&e;&lt;")
    },
  )

  test("an include is read once, and only if it is used", () => {
    const asked = []
    const files = {
      one: '<?xml version="1.0"?>\n<bfinc><a/>&two;</bfinc>',
      two: Buffer.from("\uFEFF<b/>", "utf16le"),
    }
    const declarations = ["one", "two", "unused"].map(name => `<!ENTITY ${name} SYSTEM "${name}">`).join("")
    const include = name => (asked.push(name), files[name])
    const root = read(withEntities(declarations, "&one;<!-- &unused; -->&two;"), {}, { include })
    expect([places(root), asked]).toEqual([
      ["a one:2:8", "b two:1:1", "b two:1:1"],
      ["one", "two"],
    ])
  })

  const external = '<!ENTITY f SYSTEM "f">'
  test.each([
    [external, "&f;", {}, 'main:2:9: The include "f" is missing'],
    [external, "&f;", { f: "<bfinc>\n<a></bfinc>" }, "f:2:4: Expected </a>"],
    [external, "&f;", { f: "<!DOCTYPE html><html>" }, "f:1:1: This is a web page"],
    [external, "&f;", { f: "\n&f;" }, "f:2:1: An entity includes itself: &f; → &f;"],
    [external, '<a b="&f;"/>', { f: "x" }, "main:2:15: &f; is an include or holds elements"],
    ['<!ENTITY a "&b;"><!ENTITY b "&a;">', "&a;", {}, "&a; → &b; → &a;"],
    ['<!ENTITY a "<x>">', "&a;", {}, "main:1:34: The file ends before </x>"],
    ["", "&nbsp;", {}, "main:2:9: The entity &nbsp; is not declared"],
    ["", "&#xD800;", {}, "not the number of a character"],
    ["<!ENTITY a b>", "", {}, "main:1:19: This declaration is malformed"],
    ["%more;", "", {}, "Parameter entities are not read"],
  ])("%s %s %j is refused", (declarations, body, files, message) => {
    expect(errorOf(() => read(withEntities(declarations, body), files)).message).toContain(message)
  })

  test("an empty include gives a warning", () => {
    const warnings = []
    const root = read(withEntities(external, "&f;<a/>"), { f: " \n" }, { onWarning: w => warnings.push(w) })
    expect(root.children).toHaveLength(1)
    expect(warnings).toEqual([
      { file: "f", line: 1, column: 1, message: expect.stringContaining("is empty") },
    ])
  })

  test("what an include callback throws is the cause", () => {
    const cause = new Error("No such file")
    const include = () => {
      throw cause
    }
    const error = errorOf(() => read(withEntities(external, "&f;"), {}, { include }))
    expect([error.message, error.cause]).toEqual([
      'main:2:9: The include "f" cannot be read: No such file',
      cause,
    ])
  })
})

test.each([
  [" \n", "1:1: The file is empty"],
  ['<?xml version="1.0"?>', "1:22: The file ends before its <bflang>"],
  ["<bflang>\n<a>\n", "3:1: The file ends before </a> for the tag in line 2"],
  ['<bflang>\n<a b="c', "2:1: The file ends inside this <a>"],
  ["<bflang>\n<a>x/a>\n</bflang>", '2:5: This closing tag lacks its "<". Write </a>.'],
  ["<bflang>\n<a></b></bflang>", "2:4: Expected </a> for the tag in line 2, not </b>"],
  ["<bflang></bflang></a>", "1:18: </a> closes nothing"],
  ["<bflang><a></a</bflang>", "1:12: This closing tag is incomplete"],
  ["<bflang><a b=c/></bflang>", '1:12: The attribute "b" is malformed'],
  ['<bflang><a b="1"c="2"/></bflang>', "1:17: Expected a space"],
  ['<bflang><a b="1" b="2"/></bflang>', '1:18: The attribute "b" is given twice'],
  ['<bflang><a b="<"/></bflang>', '1:15: An attribute value cannot hold "<"'],
  ['<bflang><a b="&&"/></bflang>', '1:15: This "&" starts no entity'],
  ["<bflang><!-- </bflang>", '1:9: This comment has no "-->"'],
  ["<bflang/><bflang/>", "1:10: This element comes after the end"],
  ["<bfinc/>", "1:1: This file is an include"],
  ["<svg/>", "1:1: The root element is <svg>"],
  ["\n<!doctype html>\n<title>404</title><hr>", "2:1: This is a web page"],
  ['<?xml version="1.0"?><!DOCTYPE plist><plist/>', "1:22: This is a property list"],
  ['{ BBEditDocumentType = "x"; }', "1:1: This is a property list"],
  ["Not \x1b[31mfound", '1:1: Expected XML with a <bflang> element, not "Not \\u{1b}[31mfound"'],
])("%j is refused", (text, message) => expect(errorOf(() => read(text)).message).toContain("main:" + message))

test("an element may have 1,000 attributes and no more", () => {
  const tag = length => `<bflang ${Array.from({ length }, (_, i) => `a${i}=""`).join(" ")}/>`
  expect(read(tag(1000)).attributes.size).toBe(1000)
  expect(errorOf(() => read(tag(1001))).message).toContain(
    "main:1:1: This tag has more than 1,000 attributes",
  )
})

test("a stray bracket survives alone in an entity, in a value and in a raw element", () => {
  const body = '&e;<a b="<\t"/><raw>1 < 2 <!-- </raw> --><![CDATA[</raw>]]></raw>'
  const { text, children } = read(withEntities('<!ENTITY e "< >">', body), {}, { lenient: true })
  expect([text, children[0].attributes.get("b"), children[1].text]).toEqual([
    "< >",
    "< ",
    "1 < 2 <!-- </raw> --><![CDATA[</raw>]]>",
  ])
})

test("a lenient reader keeps stray characters, and warns", () => {
  const columns = []
  const root = read(
    "<bflang>a & b < c &d;<e/></bflang>",
    {},
    { lenient: true, onWarning: w => columns.push(w.column) },
  )
  expect([root.text, columns, places(root)]).toEqual(["a & b < c &d;", [11, 15, 19], ["e main:1:22"]])
})
