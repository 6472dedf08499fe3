import { describe, expect, test } from "vitest"
import { colors, cPatterns, cTokens, kind, load, plist, toy } from "./support.js"

describe("by tokens", () => {
  const module = toy(cTokens, { BBLMKeywordList: ["if"] })

  test.each([
    ['if // if "a\nif', ["keyword:if", 'line-comment:// if "a', "keyword:if"]],
    ["/* a /* b\n*/ c */", ["block-comment:/* a /* b\n*/"]],
    ["/*/ open\nif", ["block-comment:/*/ open\nif"]],
    ['"a\\"b\\\\" if', ['string:"a\\"b\\\\"', "keyword:if"]],
    ['"a // b\nc" \'d\nif', ['string:"a // b\nc"', "string:'d", "keyword:if"]],
    ['"\\', ['string:"\\']],
  ])("%j", (text, expected) => expect(colors(module, text)).toEqual(expected))

  test("the longest opener wins", () => {
    const features = {
      "Open Line Comments": "--",
      "Open Block Comments": "--[[",
      "Close Block Comments": "]]",
    }
    expect(colors(toy(features), "--[[a\n]] b --[c")).toEqual([
      "block-comment:--[[a\n]]",
      "line-comment:--[c",
    ])
  })

  test("an opener that is a word matches whole words, in the module's case", () => {
    const basic = toy({ "Open Line Comments": "REM" }, { BBLMIsCaseSensitive: false })
    expect(colors(basic, "remark prem\nrem x")).toEqual(["line-comment:rem x"])
  })

  test("a quote can be its own escape", () => {
    const sql = toy({ "Open Strings 1": "'", "Close Strings 1": "'", "Escape Char in Strings 1": "'" })
    expect(colors(sql, "'it''s' a '' b")).toEqual(["string:'it''s'", "string:''"])
  })
})

describe("by patterns", () => {
  test("patterns replace tokens, and an unclosed comment is none", () => {
    const module = toy({ ...cTokens, ...cPatterns })
    expect(colors(module, `/* "a"\n*/ "//" 'b' /* c`)).toEqual(['comment:/* "a"\n*/', 'string:"//"'])
  })

  test("tokens fill in where no pattern is given, with a warning", () => {
    const { module, warnings } = load(plist({ ...cTokens, "Comment Pattern": "#.*" }))
    expect(colors(module, '"#" // # c')).toEqual(['string:"#"', "comment:# c"])
    expect(warnings.map(warning => warning.message)).toEqual([
      expect.stringContaining('Add a "String Pattern"'),
    ])
  })

  test("at one place comments come first, then strings, the keyword pattern, numbers and words", () => {
    const features = {
      "Comment Pattern": "1c",
      "String Pattern": "1[cs]",
      "Keyword Pattern": "1[csk]|end if",
      "Number Pattern": "1\\w",
    }
    const module = toy(features, { BBLMPredefinedNameList: ["1n", "end"] })
    expect(colors(module, "1c 1s 1k 1n end if end")).toEqual([
      "comment:1c",
      "string:1s",
      "keyword:1k",
      "number:1n",
      "keyword:end if",
      "predefined-symbol:end",
    ])
  })

  test("padding is trimmed, empty matches are dropped, and case follows the module", () => {
    const features = { "Comment Pattern": "\n\t rem.*|\n ", "String Pattern": "(?-i:q+)" }
    expect(colors(toy(features, { BBLMIsCaseSensitive: false }), "Q q REM a")).toEqual([
      "string:q",
      "comment:REM a",
    ])
  })
})

describe("numbers", () => {
  test.each([
    ["0x1f 1e9 = -1", ["0x1f", "1e9", "-1"]],
    [".5 1x 1_000 0XaB a1", []],
    ["a-1 6. 1.5x 1.2.3", ["1", "6", "1", "1.2"]],
  ])("the default pattern on %j", (text, numbers) => {
    expect(colors(toy({}, { BBLMIsCaseSensitive: false }), text)).toEqual(
      numbers.map(number => "number:" + number),
    )
  })

  test("a keyword may start with a number", () => {
    const forth = toy({ "Identifier and Keyword Character Class": "\\w+" }, { BBLMKeywordList: ["1+"] })
    expect(colors(forth, "1+ 2+")).toEqual(["keyword:1+", "number:2"])
  })
})

describe("words", () => {
  test("are looked up whole, by the module's characters", () => {
    const top = { BBLMKeywordList: ["set!", "é", "a-b"] }
    const text = "set! reset! é éa a-b"
    expect(colors(toy({}, top), text)).toEqual([])
    expect(colors(toy({ "Identifier and Keyword Characters": "abestr!é" }, top), text)).toEqual([
      "keyword:set!",
      "keyword:é",
    ])
    const both = {
      "Identifier and Keyword Characters": "x",
      "Identifier and Keyword Character Class": "[:alnum:]!-",
    }
    expect(colors(toy(both, top), text)).toEqual(["keyword:set!", "keyword:é", "keyword:a-b"])
  })

  test("case counts only when the module says so", () => {
    const features = { "Identifier and Keyword Character Class": "\\w" }
    const top = { BBLMKeywordList: ["If", "Été"] }
    expect(colors(toy(features, top), "IF If éTÉ")).toEqual(["keyword:If"])
    expect(colors(toy(features, { ...top, BBLMIsCaseSensitive: undefined }), "IF éTÉ")).toEqual([
      "keyword:IF",
      "keyword:éTÉ",
    ])
  })

  test("the first set wins, then the first pattern that covers the word", () => {
    const module = toy(
      {},
      {
        BBLMKeywords: [
          { RunKind: kind("variable"), Keywords: ["ab", "__proto__"] },
          { RunKind: kind("keyword"), Keywords: ["ab", "Cd"] },
        ],
        BBLMKeywordPatterns: [
          { RunKind: kind("preprocessor"), Pattern: "[A-Z]|[A-Z]+" },
          { RunKind: kind("indexed-symbol"), Pattern: "[A-Z]\\w*" },
        ],
      },
    )
    expect(colors(module, "ab Cd EF Gh iJ __proto__ constructor")).toEqual([
      "variable:ab",
      "keyword:Cd",
      "preprocessor:EF",
      "indexed-symbol:Gh",
      "variable:__proto__",
    ])
  })

  test("come from keyword files", () => {
    const files = { "a.txt": "\ufeffone\r\n  two \r\n\r\n", "b.txt": Buffer.from("\ufeffthree", "utf16le") }
    const top = {
      BBLMKeywordFileName: "a.txt",
      BBLMKeywords: [{ RunKind: kind("variable"), KeywordFileName: "b.txt" }],
    }
    const { module } = load(plist({}, top), { include: name => files[name] })
    expect(colors(module, "one two three")).toEqual(["keyword:one", "keyword:two", "variable:three"])
    expect(() => load(plist({}, top), { include: () => undefined })).toThrow(
      /^module.plist:\d+:\d+: The keyword file "b.txt" is missing/,
    )
  })
})

test("nothing is coloured without BBLMColorsSyntax", () => {
  expect(colors(toy(cTokens, { BBLMColorsSyntax: false, BBLMKeywordList: ["if"] }), 'if "a" 1 // b')).toEqual(
    [],
  )
})
