import { toggleComment } from "@codemirror/commands"
import { expect, test } from "vitest"
import { run } from "../state.js"
import { stateFor, typed } from "../typist.js"

test.each([
  ["  /**‸", "\na\n/\nb", "  /**\n   * a\n   */\n  b‸"],
  ["/** ‸ */", "\n", "/**\n * ‸\n */"],
  ["/**\n *   - a‸\n */", "\n", "/**\n *   - a\n *   ‸\n */"],
  ["/**\n * a ‸b\n */", "\n", "/**\n * a\n * ‸b\n */"],
  ["/**\n * ‸\n */", "\n", "/**\n *\n * ‸\n */"],
  ["/*‸\n * a\n */", "\n", "/*\n * ‸\n * a\n */"],
  ["/*‸\na()\n*/", "\n", "/*\n‸\na()\n*/"],
  ["/** a */‸", "\n", "/** a */\n‸"],
  ["/**\n * a\n */‸", "\n", "/**\n * a\n */\n‸"],
  ["/**\n‸ * a\n */", "\n", "/**\n\n ‸* a\n */"],
  ["// /**‸", "\n", "// /**\n‸"],
  ["a = `\n/**‸\n`", "\n", "a = `\n/**\n‸\n`"],
  ["/**\n * a ‸\n */", "/", "/**\n * a /‸\n */"],
])("keys in a comment, case %#", (text, keys, expected) => {
  expect(typed("javascript", text, keys)).toBe(expected)
})

test.each(["c", "cpp", "css", "go", "java", "rust", "sql", "tsx", "typescript"])(
  "%s continues comments",
  language => {
    expect(typed(language, "/** a‸\n */", "\n")).toBe("/** a\n * ‸\n */")
  },
)

test("so does a language inside another, unless that is switched off", () => {
  expect(typed("php", "<?php\n/**‸", "\n")).toBe("<?php\n/**\n * ‸")
  expect(typed("c", "/**‸\n */", "\n", { config: { continueComments: false } })).toBe("/**\n‸\n */")
})

test.each([
  ["x = <a>\n  ‸<b/>\n</a>", "{/* <b/> */}"],
  ["x = <a>{v.map(i => {\n  ‸go()\n})}</a>", "// go()"],
  ["x = <a>{v.map(i => (\n  <b>\n    ‸c\n  </b>\n))}</a>", "{/* c */}"],
  ["x = <a b={() => {\n  ‸go()\n}} />", "// go()"],
  ["x = <a>\n  <b\n    ‸c\n  />\n</a>", "// c"],
  ["x = <a>{`${\n  ‸b\n}`}</a>", "// b"],
  ["x = <a/>\n‸b", "// b"],
])("a comment in JSX has the markers of its place, case %#", (text, expected) => {
  for (const language of ["javascript", "tsx"]) {
    const { doc, selection } = run(toggleComment, stateFor(language, text))
    expect(doc.lineAt(selection.main.head).text.trim()).toBe(expected)
  }
})
