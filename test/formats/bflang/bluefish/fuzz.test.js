// FUZZ_RUNS and FUZZ_SEED make these longer or different.
import fc from "fast-check"
import { expect, test } from "vitest"
import { loadBflang } from "../../../../src/formats/bflang/index.js"
import { scanText } from "../../../../src/index.js"
import { definition } from "./support.js"

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 400) }
const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map(parts => parts.join(""))
const sample = "if (ab) <a x='1' v=up>é\0 -; </a>"

/** Whether it loads. If so, its runs tile a text; if not, the error has a place within the file. */
function loads(source, config) {
  try {
    const runs = scanText(loadBflang(source, { ...config, onWarning() {} }), sample)
    expect(runs.reduce((at, { from, to }) => (from === at && to > from ? to : NaN), 0)).toBe(sample.length)
    return true
  } catch (error) {
    if (error.name !== "LanguageError") throw error
    expect(Math.min(error.line, error.column)).toBeGreaterThanOrEqual(1)
    expect(error.line).toBeLessThanOrEqual(source.length + 1)
    return false
  }
}

const whole = definition(
  `<group highlight="A" class="o"><autocomplete append="()"/>&inner;<!-- c --><?p "?>
  <element id="e" pattern="[a-z]+" is_regex="1" starts_block="1"><reference><b>x</b>&list;<![CDATA[<]]></reference>
  <context symbols="()"><element pattern=")" ends_context="1" ends_block="1" blockstartelement="e"/></context></element>
  <tag name="a" attributes="&list;" attributes_id="k"><attribute name="v" values="up,"/></tag>&file;</group>`,
  {
    doctype: `<!ENTITY list "x,&#121;"><!ENTITY inner '<element pattern="&list;"/>'><!ENTITY file SYSTEM "f">`,
  },
)
const include = () => '<?xml version="1.0"?><bfinc><element idref="e"/></bfinc>'

test("a damaged file loads or gives a LanguageError", () => {
  const pieces = [
    ...`<>&;"'/=![]?- \n\0\ud800\u3000`,
    "<!--",
    "]]>",
    "&inner;",
    "&file;",
    "&#0;",
    "<a>",
    "</a>",
    "<__proto__/>",
  ]
  const damage = fc.tuple(fc.noBias(fc.nat(whole.length)), fc.constantFrom(0, 0, 1, 5, 40), textOf(pieces, 2))
  const apply = (text, [at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length)
  expect(loads(whole, { include })).toBe(true)
  const property = fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), damages => {
    loads(damages.reduce(apply, whole), { include })
  })
  fc.assert(property, settings)
})

test("damaged bytes load or give a LanguageError", () => {
  const encoding = fc.constantFrom("utf8", "utf16le")
  const property = fc.property(
    encoding,
    fc.array(fc.tuple(fc.nat(2000), fc.nat(255))),
    (encoding, damages) => {
      const bytes = Buffer.from(whole, encoding)
      for (const [at, byte] of damages) bytes[at] = byte
      loads(bytes, { include })
    },
  )
  fc.assert(property, settings)
})

test("a file that is cut off anywhere is refused", () => {
  for (let length = 0; length < whole.length; length++)
    expect(loads(whole.slice(0, length), { include })).toBe(false)
})

test("entities that refer to each other load or give a LanguageError", () => {
  const references = ["&a;", "&b;", "&c;", "&f;", "&#38;b;", "&#38;#38;", "&amp;", "x", " "]
  const value = textOf([...references, "<group>", "</group>", "<element pattern='&c;'/>", "&#60;x/>"], 3)
  const property = fc.property(value, value, value, value, textOf(references, 2), (a, b, c, file, use) => {
    const doctype = `<!ENTITY a "${a}"><!ENTITY b "${b}"><!ENTITY c "${c}"><!ENTITY f SYSTEM "f">`
    const body = `${use}<element pattern="${use}"><reference>${use}</reference></element>`
    loads(definition(body, { doctype }), { include: () => file })
  })
  fc.assert(property, settings)
})

test("any text is a regular expression", () => {
  const pattern = textOf([..."aab-;^.?*+()[]|\\é😀", "[a-z]", "(a|)"], 12)
  const property = fc.property(fc.array(fc.tuple(pattern, fc.nat(1)), { maxLength: 5 }), patterns => {
    const element = ([text, anyCase]) =>
      `<element pattern="${text}" is_regex="1" case_insens="${anyCase}" highlight="A"/>`
    expect(loads(definition(patterns.map(element).join("")))).toBe(true)
  })
  fc.assert(property, settings)
})
