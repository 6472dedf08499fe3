import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import * as code from "../../../src/formats/code/index.js"
import * as states from "../../../src/formats/states/index.js"
import { stateWith } from "../../support/edits.js"
import { tiny } from "../../support/examples.js"
import { settled, shown } from "../../support/runs.js"

/** The modules that the code blocks of a page export. A language that one imports is the ten-rule table. */
function modulesOf(page) {
  const text = readFileSync(new URL(`../../../docs/${page}`, import.meta.url), "utf8")
  const names = { ...code, ...states, load: async () => ({ default: tiny }) }
  return [...text.matchAll(/```js\n(.*?)```/gs)].map(([, source]) => {
    const body = source
      .replace(/^import .*/gm, "")
      .replace("import(", "load(")
      .replace("export default", "return")
    return new Function(...Object.keys(names), body)(...Object.values(names))
  })
}

const expected = {
  tiny: ['fn f "a"', ["fn=keyword", " ", "f=identifier", " ", '"a"=string']],
  notes: ["# a\n> b\nc", ["# a=heading", "\n", "> b=quote", "\nc"]],
  template: ["1<%2%>", ["1", "<%=directive", "2=tiny:number", "%>=directive"]],
  ini: ["[a]\nb=true;c", ["[a]=heading", "\nb=", "true=bool", ";c=line-comment"]],
  patch: ["+a\nb\n-c", ["+a\n=inserted", "b\n", "-c=deleted"]],
  fenced: ["~~~\na\n~~~\nb", ["~~~=meta", "\n", "a=string", "\n", "~~~=meta", "\nb"]],
  quotes: ['a"b"c', ["a", '"b"=string', "c"]],
}

test("the code in the reference pages works", async () => {
  const modules = ["state-tables.md", "code-modules.md"].flatMap(modulesOf)
  expect(modules.map(({ id }) => id)).toEqual(Object.keys(expected))
  for (const module of modules) {
    const [doc, runs] = expected[module.id]
    expect(shown(await settled(stateWith(module, doc)))).toEqual(runs)
  }
})
