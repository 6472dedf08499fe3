import { expect, test } from "vitest"
import { loadLanguage } from "../../dist/languages/index.js"
import { describeTables } from "./questions.js"

const key = "propertyName.definition"

await describeTables("yaml", {
  kinds: [
    ["a: |\n    b\n  ‹# c›\nd: 1", "lineComment"],
    ["a: |\n  b\n\n  ‹# c›\nd: 1", "blockScalar"],
    ["a: |2-\n    b\n  ‹c: d›\ne: 1", "blockScalar"],
    ["a: | # b\n‹c›: 1", key],
    ["a: !b &c >\n  ‹d: e›", "blockScalar"],
    ["a:\n  |\n  ‹b: c›\nd: 1", "blockScalar"],
    ["--- |\n‹a: b›\n--- c", "blockScalar"],
    ["--- |\na\n---\n‹b›: 1", key],
    ["- &a b: |\n    c\n  ‹d›: 1", key],
    ["- |\n  a\n- ‹b›: 1", key],
    ['a:\n  b\n  ‹"c›\nd: 1', "content"],
    ["a:\n  b\n  c\n‹d›: 1", key],
    ['a: "b\n  ‹c: d›"', "string"],
    ['a: "b\n‹c›: 1', key],
    ["a:\n  - b: 'c\n  - ‹d›: 1", key],
    ["a: [*b, ‹1›]", "number"],
    ["a: ‹b#c http://d›", "content"],
  ],
  offers: [
    ["a: &base-1 1\nb: *‸\nc: &later 2", ["base-1"], ["later", "a"]],
    ["a: &base 1\nb:\n  <<: *ba‸", ["base"]],
    ["a: &base 1\nb: [*ba‸]", ["base"]],
    ["a:\n  name: 1\nb:\n  na‸", ["name"]],
  ],
  shut: [
    "table: 1\na: on the ta‸",
    "table: 1\na: ta‸",
    "table:\n  - ta‸",
    "table: |\n  ta‸",
    "table:\n  on the ta‸",
    "a: nu‸",
    "table: 1 # ta‸",
    "table: [ta‸]",
  ],
  jumps: [
    "a: &x 1\nb: &«x» 2\nc: *x‸\nd: &x 3",
    "a: &«x» 1\nb: [‸*x, *‸x]\nc:\n  <<: ‸*x",
    "a: &x 1\n---\nb: *x‸",
    "---\na: &x 1\n---\nb: *x‸",
    "---\na:\n  - &«x» 1\nb:\n  c: *x‸",
  ],
})

await describeTables("toml", {
  offers: [
    ["[a]\nname = 1\n[b]\nna‸", ["name"]],
    ["try = 1\na = tr‸", ["true"], ["try"]],
  ],
  shut: ['a = "table"\nb = "on the ta‸"', "table = 1 # ta‸"],
})

await describeTables("json", {
  indents: [['{\n  "a":\n‸', 4]],
  offers: [['{"try": tr‸}', ["true"], ["try"]]],
  shut: ['["table", "on the ta‸"]'],
})

await describeTables("xml", {
  offers: [
    ['<a><x:item itself="1"/><x:it‸</a>', ["<x:item"]],
    ['<item itself="1"/><b it‸/>', ["itself"], ["item"]],
    ['<!DOCTYPE a [<!ENTITY me "b">]><a>&m‸</a>', ["&me"]],
  ],
  shut: ["<table>on the ta‸</table>", '<a b="table" c="on the ta‸"/>', "<table/><!-- <ta‸ -->"],
  jumps: ['<!DOCTYPE a [<!ENTITY «b» "c">]><a>&b‸;</a>'],
})

test.each([
  ["svg", "xml"],
  ["xslt", "xml"],
  ["xhtml", "html"],
  ["+++", "toml"],
])("%s is an alias of %s", async (alias, id) => expect((await loadLanguage(alias)).id).toBe(id))
