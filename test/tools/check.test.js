import { describe, expect, test } from "vitest"
import { bluefishDialect, codeless, runsDialect, tiny, withInclude } from "./definitions.js"
import { inFolder, run } from "./run.js"

/** The first lines of the problems that `check` finds in a file on standard input. */
async function problems(definition) {
  const { stdout } = await run(["check", "-"], { stdin: definition })
  return Array.from(stdout.matchAll(/^<stdin>:(.*)/gm), match => match[1])
}
const only = pattern => [expect.stringMatching(pattern)]

test("sound files of each format pass", async () => {
  inFolder({
    "a.bflang2": tiny,
    "b.bflang2": bluefishDialect('<element pattern="if"/>'),
    "c.plist": codeless(),
  })
  expect(await run(["check", "--strict", "a.bflang2", "b.bflang2", "c.plist"])).toEqual({
    code: 0,
    stdout: "0 errors, 0 warnings\n",
    stderr: "",
  })
})

test("an error in an include shows that file's path and line", async () => {
  inFolder({
    "lang/a.bflang2": withInclude(""),
    "lang/words.bfinc": '<bfinc>\r\n\t<element text="a" context="strng"/>\r\n</bfinc>',
  })
  const { code, stdout } = await run(["check", "lang/a.bflang2"])
  expect(code).toBe(1)
  expect(stdout.split("\n")).toEqual([
    expect.stringMatching(/^lang.words\.bfinc:2:2: error: .*"strng"/),
    '    2 | \t<element text="a" context="strng"/>',
    "      | \t^",
    "1 error, 0 warnings",
    "",
  ])
})

test("warnings fail only with --strict", async () => {
  const stdin = runsDialect('<element text="a" colour="red"/>')
  expect((await run(["check", "-"], { stdin })).code).toBe(0)
  expect((await run(["check", "--strict", "-"], { stdin })).code).toBe(1)
})

test("unknown attributes, styles and embedded languages are found", async () => {
  const rules = '<element text="a" higlight="x"/>\n<element text="b" highlight="kyword"/>'
  expect(await problems(runsDialect(rules))).toEqual([...only(/^2:1.*higlight/), ...only(/^3:1.*kyword/)])
  expect(await problems(bluefishDialect(rules.replaceAll("text", "pattern")))).toEqual([
    ...only(/^2:1.*higlight/),
    ...only(/^3:1.*kyword/),
  ])
  const embeds = '<element text="a"><context embed="cobol" ends="line"/></element>'
  expect(await problems(runsDialect(embeds))).toEqual(only(/No language is named "cobol"/))
})

describe("rules that can never match", () => {
  test("are found, with the rule that wins", async () => {
    expect(await problems(runsDialect('<element pattern="\\w+"/>\n<words>if</words>'))).toEqual(
      only(/^3:1: warning: The pattern "if" can never match: "\\w\+" at line 2 wins/),
    )
    expect(await problems(bluefishDialect('<element pattern="if"/>\n<element pattern="if"/>'))).toEqual(
      only(/^2:1: .*can never match: "if" at line 3 wins/),
    )
    expect(await problems(runsDialect('<element pattern="a(?=b)c"/>'))).toEqual(only(/no text fits/))
    expect(await problems(codeless("", '"no-go"'))).toEqual(only(/"no-go", can never match/))
  })

  test.each([
    ['<element pattern="\\w+(?= *\\()"/>', "trailing context"],
    ['<element pattern="^\\w+"/>', "a line start"],
    ['<element pattern="\\w+" after="x"/><element text="." sets="x"/>', "a flag"],
    ['<element pattern="\\w+" class="o"/>', "an option"],
    ['<element pattern="\\w+" matches="same"/>', "a delimiter"],
  ])("do not include one behind %s, which needs %s", async first => {
    const header = '<option name="o" default="1"/>'
    expect(await problems(runsDialect(`${first}\n<element pattern="\\w+"/>`, { header }))).toEqual([])
  })

  test("do not include a rule of an include that the language overrides", async () => {
    const own = '<element text="a" highlight="string"/>'
    inFolder({ "words.bfinc": '<bfinc><element text="a"/></bfinc>' })
    expect(await problems(withInclude("").replace("&more;", own + "&more;"))).toEqual([])
    expect(await problems(withInclude(own))).toEqual(only(/at words.bfinc:1 wins/))
  })

  test("do not include a shared rule that wins somewhere", async () => {
    const rules = `<element id="if" text="if"/>
      <element text="("><context ends="line"><element pattern="\\w+"/><element idref="if"/></context></element>`
    expect(await problems(runsDialect(rules))).toEqual([])
  })
})

describe("contexts that cannot end", () => {
  const nested = leave =>
    `<element pattern="a"><context id="outer" symbols=" ">
     <element pattern="b"><context symbols=" "><element pattern="c" ends_context="${leave}"/></context></element>
     </context></element>`

  test("are found, unless a context inside leaves them", async () => {
    expect(await problems(bluefishDialect(nested(1)))).toEqual(only(/^2:22: .*"outer" cannot end/))
    expect(await problems(bluefishDialect(nested(2)))).toEqual([])
  })

  test("include one whose only way out never matches", async () => {
    const rules = `<element text="a"><context id="x">
      <element pattern="[^]"/><element text=";" ends_context="1"/></context></element>`
    expect(await problems(runsDialect(rules))).toEqual([...only(/"x" cannot end/), ...only(/";" can never/)])
  })

  test("do not include one that is entered and left together with another", async () => {
    const rules = leave => `<element text="a" context="x y"/>
      <context id="x"/><context id="y"><element text=";" ends_context="${leave}"/></context>`
    expect(await problems(runsDialect(rules(2)))).toEqual([])
    expect(await problems(runsDialect(rules(1)))).toEqual(only(/"x" cannot end/))
  })

  test("do not include a container", async () => {
    const rules = '<element text="- " capture="delimiter"><context line_prefix="indentation"/></element>'
    expect(await problems(runsDialect(rules))).toEqual([])
  })

  test("can be declared to be meant", async () => {
    const rule = '<element text="__END__"><context highlight="comment"/></element>'
    expect(await problems(runsDialect(rule))).toEqual(only(/cannot end/))
    expect(await problems(runsDialect(`<!-- syntax-runs-ignore: data follows -->\n${rule}`))).toEqual([])
  })
})

describe("patterns that can run away", () => {
  test("in the size of their table", async () => {
    expect(await problems(runsDialect('<element text="x"/>\n<element pattern="(a|b)*a(a|b){30}"/>'))).toEqual(
      only(/^3:1: .*runs away: its table is past the limit/),
    )
  })

  test("to the end of the document", async () => {
    expect(await problems(runsDialect('<element pattern="/\\*[^]*\\*/"/>'))).toEqual(only(/can run away/))
    expect(await problems(runsDialect('<element pattern="/\\*[^*]*\\*/"/>'))).toEqual([])
    expect(await problems(bluefishDialect('<element pattern="#.*" is_regex="1"/>'))).toEqual(
      only(/can run away/),
    )
    expect(await problems(bluefishDialect('<element pattern="#[^&#10;]*" is_regex="1"/>'))).toEqual([])
  })

  test("by backtracking", async () => {
    expect(await problems(codeless('"String Pattern" = "<(a+)+>";'))).toEqual(only(/^9:.*can run away/))
  })
})

test("an include cannot leave the definition's folder unless that is allowed", async () => {
  inFolder({ "lang/a.bflang2": withInclude("", "../secret.bfinc"), "secret.bfinc": "<bfinc></bfinc>" })
  expect((await run(["check", "lang/a.bflang2"])).stdout).toMatch(/error: .*outside/)
  expect((await run(["check", "--allow-outside", "lang/a.bflang2"])).code).toBe(0)
})

test.each([
  ["", /empty/],
  [tiny.slice(0, 200), /cut off/],
  ["<!DOCTYPE html><title>404</title>", /web page/],
  ["\0\0\0\x01", /not text/],
])("a broken file is an error with a place: %#", async (definition, message) => {
  const found = await problems(definition)
  expect(found).toEqual(only(/^\d+:\d+: error: /))
  expect(found).toEqual(only(message))
})

test("a long line is cut to the part around the place", async () => {
  const stdin = runsDialect(`${" ".repeat(5000)}<element text="a" x="1"/>${" ".repeat(5000)}`)
  const [, shown, pointer] = (await run(["check", "-"], { stdin })).stdout.split("\n")
  expect(shown.length).toBeLessThan(220)
  expect(shown.indexOf("<")).toBe(pointer.indexOf("^"))
})
