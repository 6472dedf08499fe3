import { scanText } from "codemirror-syntax-runs"
import javascript from "codemirror-syntax-runs/languages/javascript"
import toml from "codemirror-syntax-runs/languages/toml"
import yaml from "codemirror-syntax-runs/languages/yaml"
import { markdownWith } from "codemirror-syntax-runs/markdown"
import { expect, test } from "vitest"

const text = "---\na: 1\n---\n\n```JS\nlet a\n```\n\n```python\npass\n```\n"
const languagesIn = module => [...new Set(scanText(module, text).map(run => run.language))].sort()

test.each([
  ["none", [], ["markdown"]],
  ["a list", [javascript, yaml], ["javascript", "markdown", "yaml"]],
  ["a function", name => (name === "python" ? yaml : undefined), ["markdown", "yaml"]],
])("Markdown embeds only the languages that it is given: %s", (_, given, found) => {
  expect(languagesIn(markdownWith(given))).toEqual(found)
})

test("front matter between +++ finds TOML", () => {
  const runs = scanText(markdownWith([toml]), "+++\na = 1\n+++\nb = 2")
  expect(runs.filter(run => run.kind === "number")).toMatchObject([{ from: 8, language: "toml" }])
})

test.each([[undefined], [["javascript"]]])("%j is refused at once", given => {
  expect(() => markdownWith(given)).toThrow(/Expected a list of LanguageModules/)
})
