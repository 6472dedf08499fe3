import { describe, expect, test } from "vitest"
import {
  loadCodeless,
  loadCodelessBundle,
  loadCodelessBundleFromUrl,
  loadCodelessFromUrl,
} from "../../../src/formats/codeless/index.js"
import { colors, load, plist } from "./support.js"

const language = (name, code, keywordFile) =>
  `{ BBLMLanguageDisplayName = ${name}; BBLMLanguageCode = ${code}; BBLMColorsSyntax = YES;
     BBLMKeywordFileName = "${keywordFile}"; }`
const info = `{ CFBundleName = Two; com.barebones.bblminfo = (
  ${language("One", "One1", "one.txt")}, ${language("Two", "Two2", "C# two.txt")}); }`
const files = { "one.txt": "one", "Resources/one.txt": "hidden", "Resources/C# two.txt": "two" }
const include = name => files[name]
const keywordsOf = module => colors(module, "one two hidden")

/** A `fetch` that serves files by their paths, as a web server does. */
const serving = (folder, served) => async address => {
  const body = served[decodeURIComponent(new URL(address).pathname).slice(folder.length)]
  return new Response(body ?? "Gone", { status: body === undefined ? 404 : 200 })
}

describe("a bundle", () => {
  test("offers all its languages, with keyword files beside it or else in Resources", () => {
    const warnings = []
    const modules = loadCodelessBundle(info, { include, onWarning: warning => warnings.push(warning) })
    expect(modules.map(module => [module.name, ...keywordsOf(module)])).toEqual([
      ["One", "keyword:one"],
      ["Two", "keyword:two"],
    ])
    expect(warnings).toEqual([])
  })

  test("does so from a URL too", async () => {
    const fetch = serving("/Contents/", { ...files, "Info.plist": info })
    const url = "https://example.com/Contents/Info.plist"
    const modules = await loadCodelessBundleFromUrl(url, { fetch })
    expect(modules.map(keywordsOf)).toEqual([["keyword:one"], ["keyword:two"]])
    expect((await loadCodelessFromUrl(url, { fetch, language: "two" })).id).toBe("Two2")
  })

  test("gives one language by its name or code, or else the first with a warning", () => {
    for (const name of ["Two", "two2"])
      expect(loadCodeless(info, { include, language: name }).id).toBe("Two2")
    const { module, warnings } = load(info, { include })
    expect(module.id).toBe("One1")
    expect(warnings).toMatchObject([{ message: expect.stringContaining('"One", "Two"') }])
    expect(() => loadCodeless(info, { language: "Three" })).toThrow(
      'no language "Three". It has "One", "Two".',
    )
  })

  test("says where a missing keyword file was sought", () => {
    expect(() => loadCodelessBundle(info, { include() {} })).toThrow('also sought as "Resources/one.txt"')
  })

  test("has a limit on its languages", () => {
    const many = `{ com.barebones.bblminfo = (${"{ BBLMLanguageCode = Abcd; },".repeat(33)}); }`
    expect(() => loadCodelessBundle(many)).toThrow("more than 32 languages")
  })
})

test("an ordinary module is a bundle of one, and has no Resources", () => {
  expect(loadCodelessBundle(plist()).map(module => module.name)).toEqual(["Toy"])
  expect(() => loadCodeless(plist({}, { BBLMKeywordFileName: "C# two.txt" }), { include })).toThrow(
    "is missing",
  )
})

test.each([
  ...["C# Keywords.txt", "What?.txt", "100%.txt", "Lisp: words.txt", "lists/F# é.txt"].map(name => [
    name,
    name,
  ]),
  ["C%23.txt", "C#.txt"],
  ["words.txt?v=2", "words.txt"],
  ["https://example.com/words.txt", "words.txt"],
])("the keyword file %s is fetched as %s", async (name, path) => {
  const fetch = serving("/", { "toy.plist": plist({}, { BBLMKeywordFileName: name }), [path]: "one" })
  expect(keywordsOf(await loadCodelessFromUrl("https://example.com/toy.plist", { fetch }))).toEqual([
    "keyword:one",
  ])
})
