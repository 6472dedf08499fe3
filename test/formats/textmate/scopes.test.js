// Each case is compared with vscode-textmate, character by character.
import { expect, test } from "vitest"
import { expectAsVsCode, grammarOf, toy, toyText } from "./support.js"

const named = (...names) => Object.fromEntries(names.map((name, i) => [i + 1, { name }]))
const word = { match: "\\w+", name: "word" }
const r = String.raw

/** The reference must have found something, or two plain texts would agree. */
async function compare(grammar, text, others) {
  const scopes = await expectAsVsCode(grammar, text, others)
  expect(scopes.some(line => !line.endsWith(" " + grammar.scopeName))).toBe(true)
}

test("a small language", () => compare(toy, toyText))

test.each([
  [
    "the first start wins, then the first rule",
    [
      { match: "b+", name: "b" },
      { match: "ab", name: "ab" },
      { match: "abc", name: "abc" },
    ],
    "abc bb",
  ],
  [
    "name and contentName",
    [{ begin: "<", end: ">", name: "a b", contentName: "c", patterns: [word] }],
    "x <y\nz> w",
  ],
  [
    "the end goes first",
    [{ begin: "'", end: "'", name: "s", patterns: [{ match: "''", name: "e" }] }],
    "'a''b' c",
  ],
  [
    "applyEndPatternLast",
    [{ begin: "'", end: "'", applyEndPatternLast: 1, name: "s", patterns: [{ match: "''", name: "e" }] }],
    "'a''b' c",
  ],
  ["a missing end", [{ begin: "a", name: "s" }, word], "abc\nd"],
  [
    "a back-reference in end",
    [{ begin: r`<<(\S+)`, end: r`^\1$`, name: "here" }],
    "<<a.b\naxb\na.b\nx <<E\nE\ny",
  ],
  [
    "nested ends of one rule",
    [{ begin: r`<(\w)>`, end: r`</\1>`, name: "tag.$1", patterns: [{ include: "$self" }] }],
    "<a><b></a></b>\nx</a>y",
  ],
  [
    "while rules",
    [
      {
        begin: "(^|\\G)(>)",
        while: "(^|\\G)(>)",
        name: "q",
        captures: named("", "p"),
        patterns: [{ include: "$self" }],
      },
      word,
    ],
    ">a\n>>b\n>>c\n>d\ne",
  ],
  [
    "a while is a search, with back-references",
    [{ begin: "(\\w):", while: "(\\1)", contentName: "w", whileCaptures: named("c") }],
    "a: x\n--a--\nb",
  ],
  [
    "\\G after a begin",
    [{ begin: "a", end: "$", name: "s", patterns: [{ match: r`\Gb`, name: "g" }] }],
    "abb\nacb",
  ],
  [
    "\\G after a begin that took its line break",
    [{ begin: "a\\n", end: "z", patterns: [{ match: r`\Gb`, name: "g" }] }],
    "a\nbb\nbb\nzb",
  ],
  [
    "\\G comes back after an end",
    [{ begin: "a", end: "(?!\\G)", name: "s", patterns: [{ begin: "(?=b)", end: "b", name: "t" }] }],
    "abb ac",
  ],
  [
    "\\A, \\z and \\Z",
    [
      { match: r`\Aa`, name: "A" },
      { match: r`b\z`, name: "z" },
      { match: r`c\Z`, name: "Z" },
    ],
    "aab\nacc\nb",
  ],
  [
    "a match that stalls pops its frame",
    [{ begin: "a", end: "z", name: "s", patterns: [{ match: "(?=b)" }] }, word],
    "ab c\nd z",
  ],
  [
    "a begin that stalls twice",
    [{ begin: "(?=a)", end: "z", name: "s", patterns: [{ include: "$self" }] }],
    "a z\nz b",
  ],
  [
    "an end that stalls loses contentName",
    [{ begin: "(?=a)", end: "(?=a)|z", name: "s", contentName: "c" }],
    "a b\nc z d",
  ],
  [
    "nested captures",
    [
      {
        match: "((a)(b))?(c)",
        name: "m",
        captures: { 0: { name: "all" }, ...named("ab", "a", "b", "c", "none") },
      },
    ],
    "abc c",
  ],
  ["captures out of order", [{ match: "(?:(b)|(a))+", captures: named("b", "a") }], "ab ba"],
  ["a capture in a look-ahead", [{ match: "a(?=(bc))", captures: named("ahead") }, word], "abcd"],
  ["captures as an array", [{ match: "(a)(b)", captures: [{ name: "all" }, "bare", { name: "b" }] }], "ab"],
  [
    "a capture with patterns",
    [
      {
        match: r`\((.*)\)(x)`,
        name: "m",
        captures: {
          1: {
            name: "n",
            contentName: "c",
            patterns: [
              { match: r`(?<=\()a|b\z`, name: "i" },
              { begin: "<", end: ">", name: "open" },
            ],
          },
          2: { name: "x" },
        },
      },
    ],
    "(aab)x (a<b)x",
  ],
  [
    "a capture that its own rule scans again",
    [
      {
        match: r`(\w)(\w*)(\w)`,
        captures: { ...named("l", "", "r"), 2: { patterns: [{ include: "$self" }] } },
      },
    ],
    "abcdefg",
  ],
  [
    "names from groups",
    [{ match: r`(\.*\w+)(!)?`, name: "a.$1.$2.$3 ${1:/upcase}.${1:/downcase}" }],
    "..aB c!",
  ],
  [
    "a rule that loses all its patterns",
    [
      {
        begin: "a",
        end: "z",
        name: "gone",
        patterns: [{ patterns: [{ include: "source.none" }, { include: "#none" }] }],
      },
      word,
    ],
    "a b z",
  ],
  ["the repository of a group", [{ patterns: [{ include: "#x" }], repository: { x: word } }], "a"],
])("%s", (_, patterns, text) => compare(grammarOf(patterns), text))

test.each([
  [r`\h+`, "0fg"],
  [r`a.b`, "a\rb"],
  [r`(?m)a.`, "a"],
  [r`[a-z&&[^aeiou]]+`, "hello"],
  [r`[^[a-c][x-z]]+`, "abdexy"],
  [r`\b\w+\b`, "é² ٣_ ‿ 😀 𝒳"],
  [r`[\w]+`, "a²b"],
  [r`[[:punct:]]+|[[:upper:]]`, "a.$+É-"],
  [r`\p{Greek}|\p{Lu}|\p{^alpha}`, "aβÉ1"],
  [r`a(?i)b|c`, "aB aC C"],
  [r`(?i)[^a-c]+|É`, "ABxé"],
  [r`(?i)straße|k`, "STRAßE \u212a"],
  ["(?x) a \\  b # a remark\n c", "a bc"],
  [r`a{,2}b|c{2}?d|e{1,2}+f`, "aaab cd eeef"],
  [r`(?<p>\((?:(\w)|\g<p>)*\))`, "(a(b)c) ((d)"],
  [r`(a|b)\g<1>`, "ab"],
  [r`(a)?b\1`, "b aba"],
  [r`(?<q>['"])\w\k<q>`, `'a' 'b"`],
  [r`(?:(a)|b)+`, "ab"],
  [r`/\*(?~\*/)\*/`, "/* a * b */ c */"],
  [r`(?<=^\s*|x{40})a`, `  a ${"x".repeat(40)}a a`],
  [r`a++b|(?>c|cd)e`, "aab cde ce"],
  [r`a\Kb`, "ab b"],
  [r`[^\x00-\xff]|z`, "aé€z"],
  [r`(?<=\.).+|(?=q).*`, "a.b\nq"],
  [r`in|int|if|i\b|of|\w+x|ox|o`, "int if i ox of"],
  [r`😀+|\x{e9}`, "a😀😀é"],
])("the pattern %s", (match, text) =>
  compare(grammarOf([{ match, name: "m", captures: named("one", "two") }]), text),
)

test("other grammars, $self and $base", () => {
  const inner = {
    scopeName: "source.inner",
    patterns: [
      { begin: "\\(", end: "\\)", name: "self", patterns: [{ include: "$self" }] },
      { begin: "\\[", end: "]", name: "base", patterns: [{ include: "$base" }] },
    ],
    repository: { digit: { match: "\\d", name: "digit" } },
  }
  const grammar = grammarOf([{ include: "source.inner#digit" }, { include: "source.inner" }])
  return compare(grammar, "1 (2 [3]) 4", [inner])
})

test("a rule keeps the repository of the place where it was first reached", () => {
  const repository = { shared: { patterns: [{ include: "#x" }] }, x: { match: "a", name: "outer" } }
  const group = { patterns: [{ include: "#shared" }], repository: { x: { match: "a", name: "inner" } } }
  return compare(
    grammarOf([{ begin: "<", end: ">", patterns: [group] }, { include: "#shared" }], { repository }),
    "a <a>",
  )
})

test.each([
  "L:string",
  "string",
  "R:string",
  "source -string",
  "L:(string | comment) - source.t comment",
  "L:nothing, comment",
  "*",
  "str",
])("an injection at %s", async selector => {
  const inside = [{ match: "a", name: "own" }]
  const patterns = [
    { begin: '"', end: '"', name: "string.t", patterns: inside },
    { begin: "#", end: "$", name: "comment", patterns: inside },
  ]
  const injected = { patterns: [{ match: "[ab]", name: "injected" }] }
  await compare(grammarOf(patterns, { injections: { [selector]: injected } }), 'ab "ab" #ab')
  await compare(grammarOf(patterns), 'ab "ab" #ab', [
    { scopeName: "x", injectionSelector: selector, ...injected },
  ])
})
