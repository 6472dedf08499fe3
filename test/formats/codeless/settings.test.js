import { CompletionContext } from "@codemirror/autocomplete"
import { describe, expect, test } from "vitest"
import { parseTags } from "../../../src/module/kinds.js"
import { bbeditKinds } from "../../../src/formats/common/bbedit-kinds.js"
import { listsAllow } from "../../../src/formats/common/kind-lists.js"
import { stateWith } from "../../support/edits.js"
import { cPatterns, cTokens, kind, load, plist, toy } from "./support.js"

describe("run kinds", () => {
  const top = {
    BBLMKeywords: [{ RunKind: "org.example.b", Keywords: ["b"] }],
    BBLMRunColors: {
      "org.example.a": "rgb(1,2, 3)",
      "org.example.b": "rgb(300, 0, 0)",
      "org.example.c": "red;}*{x:y",
    },
    BBLMRunNames: { "org.example.b": "Bees", "org.example.a": "Ants" },
  }
  const own = module =>
    module.kinds.filter(({ name }) => name.startsWith("org.")).sort((a, b) => a.order - b.order)

  test("a module's own have colours, labels and an order", () => {
    expect(own(toy({}, top)).map(({ label, color }) => [label, color])).toEqual([
      ["Ants", "rgb(1, 2, 3)"],
      ["Bees", "rgb(255, 0, 0)"],
      [undefined, undefined],
    ])
    const ordered = toy({}, { ...top, BBLMRunNameUIOrdering: ["org.example.c", "org.example.b"] })
    expect(own(ordered).map(({ name }) => name.at(-1))).toEqual(["c", "b", "a"])
  })

  test("lists with wildcards say which are spelled and completed, and denial wins", () => {
    const module = toy(cTokens, {
      BBLMSpellableRunKinds: ["*comment", kind("string")],
      BBLMNonSpellableRunKinds: ["com.*.block-*"],
      BBLMCanSpellCheckCodeRuns: true,
      BBLMCompletableRunKinds: ["*"],
      BBLMNonCompletableRunKinds: ["*comment", kind("code")],
    })
    const having = flag =>
      module.kinds.filter(each => each[flag]).map(({ name }) => name.replace(kind(""), ""))
    expect(having("spellcheck")).toEqual(["plain", "comment", "string", "line-comment"])
    expect(having("completable")).toEqual(["keyword", "string", "number"])
    expect(toy(cTokens).kinds.some(each => each.spellcheck || each.completable)).toBe(false)
  })

  test("the two ends of a wildcard do not overlap", () => {
    expect(["aba", "abba", "ab.ba"].map(name => listsAllow({ allow: ["ab*ba"] }, name))).toEqual([
      undefined,
      true,
      true,
    ])
  })

  test("each built-in kind has a known tag", () => {
    expect(bbeditKinds.filter(({ tag }) => !parseTags(tag)?.length)).toEqual([])
  })
})

test("badges", () => {
  const BBLMFunctionItemKinds = {
    R: {
      typeString: "org.example.rule",
      displayName: "Rule",
      labelBadgeShape: "roundRect",
      labelColorName: "teal",
    },
    T: { typeString: "org.example.task", displayName: "Task", labelCharacter: "✓" },
    X: { displayName: "No type" },
  }
  expect(toy({}, { BBLMFunctionItemKinds }).outlineKinds).toEqual([
    { name: "org.example.rule", label: "Rule", badge: { letter: "R", shape: "rounded", color: "teal" } },
    { name: "org.example.task", label: "Task", badge: { letter: "✓", color: "#5b9bd5" } },
  ])
})

test("identity and files", () => {
  const suffix = (BBLMLanguageSuffix, rest) => ({ BBLMLanguageSuffix, ...rest })
  const module = toy(
    {},
    {
      BBLMSuffixMap: [
        suffix(".th", { BBLMIsHeaderKind: true }),
        suffix(".toy"),
        suffix(""),
        suffix("Toyfile"),
      ],
      BBLMFileNamesToMatch: ["Toy.*", ""],
      BBLMPreferredFilenameExtension: "toy",
      BBLMDroppedFilePathStyle: "URL",
    },
  )
  expect(module).toMatchObject({ id: "Toy1", name: "Toy", aliases: ["toy", "toy1"], droppedPaths: "url" })
  expect(module.files).toEqual({
    suffixes: [".toy", ".th", ".Toyfile"],
    headerSuffixes: [".th"],
    names: ["Toy.*", "Toyfile"],
  })
})

test("the look-up address takes the word as data, and only the web's schemes", () => {
  const withTemplate = template => load(plist({}, { BBLMReferenceSearchURLTemplate: template }))
  expect(
    withTemplate("https://example.org/__SYMBOLNAME__#__SYMBOLNAME__").module.referenceUrl("a&$'\ud800"),
  ).toBe("https://example.org/a%26%24'%EF%BF%BD#a%26%24'%EF%BF%BD")
  const { module, warnings } = withTemplate("javascript:__SYMBOLNAME__")
  expect([module.referenceUrl, warnings.length]).toEqual([undefined, 1])
})

test("the comment command prefers its own tokens", () => {
  const tokens = top => stateWith(toy(cTokens, top), "a").languageDataAt("commentTokens", 0)[0]
  expect(tokens()).toEqual({ line: "//", block: { open: "/*", close: "*/" } })
  expect(
    tokens({ BBLMCommentLineDefault: "# ", BBLMCommentPrefixDefault: "(*", BBLMCommentSuffixDefault: " *)" }),
  ).toEqual({ line: "#", block: { open: "(*", close: "*)" } })
})

describe.each([
  ["tokens", cTokens],
  ["patterns", cPatterns],
])("completion by %s", (_, features) => {
  async function offered(marked, top) {
    const pos = marked.indexOf("|")
    const state = stateWith(toy(features, { BBLMKeywordList: ["while"], ...top }), marked.replace("|", ""))
    const context = new CompletionContext(state, pos, true)
    const results = await Promise.all(
      state.languageDataAt("autocomplete", pos).map(source => source(context)),
    )
    return results.flatMap(result => result?.options ?? []).some(option => option.label === "while")
  }

  test.each([
    ["wh|", true],
    ["/* a */ wh|", true],
    ["// a\nwh|", true],
    ["// wh|", false],
    ["// wh|\n", false],
    ['"wh|"', false],
  ])("at %j offers keywords: %s", async (marked, expected) => expect(await offered(marked)).toBe(expected))

  test("can be turned off", async () =>
    expect(await offered("wh|", { BBLMSupportsTextCompletion: false })).toBe(false))
})
