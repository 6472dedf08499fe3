import { expect, test } from "vitest"
import { attributesOf } from "../../src/formats/bflang/bluefish/vocabulary.js"
import { vocabulary } from "../../src/formats/bflang/runs-dialect/vocabulary.js"
import { describeTables } from "./questions.js"

/** An `<autocomplete>` with its words sorted and wrapped. */
function autocomplete(attributes, words) {
  const lines = [...new Set(words)]
    .sort()
    .join(" ")
    .match(/\S.{0,112}(?= |$)/g)
  return [
    `    <autocomplete ${attributes}>`,
    ...lines.map(line => "      " + line),
    "    </autocomplete>",
  ].join("\n")
}

function attributeList(element) {
  const names = [...vocabulary.get(element)[0].split(" "), ...(attributesOf(element) ?? [])].filter(Boolean)
  const settings = `for="${element}" type="property" append='=""' backup_cursor="1" reopen="1"`
  return names.length ? autocomplete(settings, names) : []
}

test("completes what the readers know. After a change to them, run this test with --update", async () => {
  const elements = [...vocabulary.keys()].sort()
  const starts = [...elements, "bfinc"].map(name => "&lt;" + name)
  await expect(`<?xml version="1.0" encoding="UTF-8"?>
<!-- Made from the readers' own lists by "npx vitest run test/languages/bflang2.test.js -u". Do not edit it. -->
<bfinc>
  <group id="elements">
${autocomplete('type="type"', starts)}
  </group>

  <group id="attributes">
${elements.flatMap(attributeList).join("\n")}
  </group>
</bfinc>
`).toMatchFileSnapshot("../../languages/bflang2-vocabulary.bfinc")
})

await describeTables("bflang2", {
  kinds: [
    ['<element pattern="a‹{b}›"/>', "macroName"],
    ['<element pattern="‹\\p{L}›"/>', "regexp"],
    ['<element text="‹\\d{b}›"/>', "attributeValue"],
  ],
  offers: [
    ["<sco‸", ["<scope"]],
    ["<scope de‸", ["declares", "delays"], ["defines"]],
    ["<element is_‸", ["is_regex"]],
    ['<binding again="sh‸"/>', ["shadows"]],
    ['<element context="st‸"/><context id="string"/><scope name="statement"/>', ["string"], ["statement"]],
    ['<element sets="value"/><element after="dot va‸"/>', ["value"]],
  ],
  shut: ["<words>else ele‸</words>", '<context id="string"/><element text="st‸"/>'],
  jumps: [
    '<element context="a b‸"/><scope name="b"/><context id="«b»"/>',
    '<element starts_scope="b‸"/><binding name="b"/><scope name="«b»"/>',
    '<define name="«a»" pattern="b"/><element pattern="{a‸}+"/>',
    '<define name="«a»">b</define><define name="c">{a‸}</define>',
    '<element starts_block="«a»"/><element ends_block="a‸"/>',
  ],
})
