import { CompletionContext } from "@codemirror/autocomplete"
import { describe, expect, test } from "vitest"
import { loadLanguage } from "../../dist/languages/index.js"
import { blocks, kindAt, outline } from "../../src/index.js"
import { stateWith } from "../support/edits.js"

const open = async (name, doc) => stateWith(await loadLanguage(name), doc)

describe("the text after ‸ has its kind", () => {
  test.each([
    ["css", 'a{‸content:"{";b:c}', "propertyName"],
    ["css", "a{‸content:'{'}", "propertyName"],
    ["html", "<title>a <‸b> c</title>", "plain"],
    ["html", "<title>a</title><‸b>", "tagName"],
    ["html", "<textarea>‸&amp;</textarea>", "character"],
    ["html", "<a href=/a?b=‸c id=d>", "attributeValue"],
    ["html", "<a href=/a?b=c ‸id=d>", "attributeName"],
    ["html", '<script>"</SCRIPT ><‸b>', "tagName"],
    ["html", "<style>/* </style><‸b>", "tagName"],
    ["php", "<?php $a‸€if;", "variableName"],
    ["php", "<?php $a->‸endif;", "propertyName"],
    ["php", "<?php f(<<<A\n  AB\n  ‸x\n  A, 1);", "string"],
    ["php", "<?php f(<<<A\n  AB\n  A, ‸1);", "number"],
    ["php", "<?php // a ?><‸b>", "tagName"],
  ])("in %s: %j", async (name, marked, kind) => {
    const state = await open(name, marked.replace("‸", ""))
    expect(kindAt(state, marked.indexOf("‸"))).toBe(kind)
  })
})

test("lists every rule of a minified style sheet that is full of strings", async () => {
  const names = Array.from({ length: 400 }, (_, index) => `.icon-${index}::before`)
  const state = await open("css", names.map(name => name + '{content:"\\e5cd"}').join(""))
  expect([...outline(state)].map(entry => entry.name)).toEqual(names)
})

test("pairs the ends of a PHP template's blocks", async () => {
  const doc =
    "<?php if (f($a)): ?>\n<?php foreach ($a as $b): if ($b) g(); ?>\nx\n<?php endforeach ?>\n<?php endif ?>"
  const state = await open("php", doc)
  const line = at => state.doc.lineAt(at).number
  const found = [...blocks(state)].filter(block => /^end/.test(doc.slice(block.close.from)))
  expect(found.map(block => `${line(block.open.from)}-${line(block.close.to)}`)).toEqual(["1-5", "2-4"])
})

test.each([
  ["css", "a { top: 0 } ", "@media", "border"],
  ["css", "a { top: 0; ", "border", "teal"],
  ["css", "a { border-top-color: ", "teal", "solid"],
  ["css", "a { scroll-behavior: ", "smooth", "teal"],
  ["php", "<?php $a->", "__invoke", "strlen"],
])("%s completes after %j", async (name, doc, offered, absent) => {
  const state = await open(name, doc)
  const [source] = state.languageDataAt("autocomplete", doc.length)
  const { options } = await source(new CompletionContext(state, doc.length, true))
  const labels = options.map(option => option.label)
  expect(labels).toContain(offered)
  expect(labels).not.toContain(absent)
})
