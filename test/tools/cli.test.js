import { spawnSync } from "node:child_process"
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs"
import { resolve } from "node:path"
import { fileURLToPath } from "node:url"
import { describe, expect, test } from "vitest"
import { bluefishDialect, codeless, runsDialect, tiny } from "./definitions.js"
import { inFolder, run } from "./run.js"

const root = fileURLToPath(new URL("../..", import.meta.url))
const program = 'fn main {\n  "é" 12\n}\n'
const inProject = (files = {}) => inFolder({ "tiny.bflang2": tiny, "a.tiny": program, ...files })
const output = async (args, options) => {
  const { code, stdout, stderr } = await run(args, options)
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
  return stdout
}
const json = async (args, options) => JSON.parse(await output(["scan", "--json", ...args], options))
const styled = ({ runs }) => runs.filter(run => run.kind !== "plain").map(run => `${run.kind} ${run.text}`)

describe("usage", () => {
  test("--help names every command, and each has its own", async () => {
    const help = await output(["--help"])
    for (const name of ["check", "scan", "test", "html", "compile"]) {
      expect(help).toContain(`\n  ${name} `)
      expect(await output([name, "--help"])).toContain(`Usage: syntax-runs ${name} `)
    }
    expect(await output(["--version"])).toMatch(/^\d+\.\d+\.\d+\n$/)
  })

  test.each([
    [[], /Usage/],
    [["constructor"], /no command "constructor"/],
    [["scan"], /Name one file/],
    [["scan", "--jsn", "a.tiny"], /Unknown option '--jsn'/],
    [["scan", "--json", "--trace", "a.tiny"], /do not go together/],
    [["scan", "missing.js"], /Cannot read missing.js: There is no such file/],
    [["scan", "javascript", "."], /is a folder/],
    [["scan", "klingon", "a.tiny"], /no language "klingon".*javascript/],
    [["scan", "__proto__", "a.tiny"], /no language "__proto__"/],
    [["scan", "a.tiny"], /No bundled language is known for a.tiny/],
    [["scan", "-", "-"], /only one file/],
    [["scan", "--lines", "9", "tiny.bflang2", "a.tiny"], /no line 9/],
    [["scan", "--lines", "3-1", "tiny.bflang2", "a.tiny"], /no range/],
    [["scan", "--option", "a=maybe", "js", "a.tiny"], /NAME=on/],
    [["scan", "--option", "__proto__=on", "js", "a.tiny"], /no option "__proto__"/],
    [["scan", "--context", "nowhere", "tiny.bflang2"], /no context "nowhere".*code, string/],
    [["compile", "tiny.bflang2", "-o", "tiny.bflang2"], /must end in .js/],
    [["html", "tiny.bflang2", "a.tiny", "-o", "a.tiny/x"], /Cannot write/],
    [["test", "a.tiny/x.js"], /Cannot read/],
  ])("%j exits with 2 and says why", async (args, message) => {
    inProject()
    expect(await run(args)).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) })
  })

  test("a broken language exits with 1 and shows its line", async () => {
    inProject({ "bad.bflang2": runsDialect('<element pattern="("/>') })
    const { code, stderr } = await run(["scan", "bad.bflang2", "a.tiny"])
    expect(code).toBe(1)
    expect(stderr).toMatch(/^bad.bflang2:2:1: error: .*\n {4}2 \| <element pattern="\("\/>\n/)
  })

  test("the executable reads a pipe, sets its exit code, and survives a reader that stops", () => {
    const bin = resolve(root, "dist/tools/cli/bin.js")
    const input = "let a\n// <- string\n"
    expect(spawnSync(process.execPath, [bin, "test", "js", "-"], { input }).status).toBe(1)
    const piped = spawnSync("sh", ["-c", '"$0" "$1" scan --runs js - | head -1', process.execPath, bin], {
      input: "let a = 1\n".repeat(20_000),
      encoding: "utf8",
    })
    expect(piped).toMatchObject({ stdout: expect.stringContaining('"let"'), stderr: "" })
  })
})

describe("scan", () => {
  test.each([
    [{ terminal: true }, [], true],
    [{}, [], false],
    [{}, ["--color"], true],
    [{ env: { FORCE_COLOR: "1" } }, [], true],
    [{ terminal: true, env: { NO_COLOR: "1" } }, [], false],
    [{ terminal: true, env: { NO_COLOR: "" } }, [], true],
    [{ terminal: true, env: { TERM: "dumb" } }, [], false],
    [{ terminal: true }, ["--no-color"], false],
  ])("with %j and %j, colour is %j", async (options, flags, colored) => {
    inProject()
    expect(await output(["scan", ...flags, "tiny.bflang2", "a.tiny"], options)).toBe(
      colored ? '\x1b[35mfn\x1b[0m main {\n  \x1b[32m"é"\x1b[0m \x1b[33m12\x1b[0m\n}\n' : program,
    )
  })

  test("--json gives runs, outline, blocks and identifiers", async () => {
    inProject()
    const result = await json(["tiny.bflang2", "a.tiny"])
    expect(result.runs.map(run => run.text).join("")).toBe(program)
    expect(result.runs[2]).toEqual({
      from: 12,
      to: 15,
      line: 2,
      column: 3,
      kind: "string",
      language: "tiny",
      text: '"é"',
    })
    expect(result.outline).toMatchObject([{ name: "main", kind: "function", from: 0, to: 20 }])
    expect(result.blocks).toMatchObject([{ name: "brace", open: { from: 8 }, close: { from: 19 } }])
    expect(result.identifiers).toMatchObject([{ name: "main", line: 1, column: 4 }])
    expect(await json(["tiny.bflang2", "-"])).toMatchObject({ runs: [], outline: [] })
  })

  test("--runs, --outline and --trace list a range of lines", async () => {
    inProject()
    const lines = async (...flags) =>
      (await output(["scan", ...flags, "tiny.bflang2", "a.tiny"])).trimEnd().replace(/ +/g, " ").split("\n")
    expect(await lines("--outline")).toEqual(["1:4 function main"])
    expect(await lines("--runs", "--lines", "2-")).toContain('2:7 number "12"')
    expect((await lines("--trace", "--lines", "2")).slice(2, 5)).toEqual([
      '2:3 "\\"" string code → code > string',
      '2:4 "é" string code > string',
      '2:5 "\\"" string code > string → code',
    ])
  })

  test("--table shows a context's states in both dialects", async () => {
    inProject({
      "old.bflang2": bluefishDialect('<element pattern="[a-c]+" is_regex="1"/>'),
      "c.plist": codeless(),
    })
    const table = async (...args) => (await output(["scan", "--table", ...args])).replace(/ +/g, " ")
    expect(await table("--context", "string", "tiny.bflang2")).toBe(
      'context string: 1 pattern, 2 states, 4 columns\n\n#0 " leaves 1\n\n' +
        'state 0 start\n ["] → 1\n else plain\n\nstate 1\n else match #0\n',
    )
    expect(await table("old.bflang2", "a.tiny")).toMatch(/state 0 start\n.*\[a-c\] → 2\n.*match #0/s)
    expect((await run(["scan", "--table", "c.plist"])).stderr).toMatch(/no tables/)
  })

  test("the language is a bundled name or alias, a file of either format, or chosen", async () => {
    inProject({
      "a.js": "if",
      script: "#!/usr/bin/env node\nif",
      "c.plist": codeless(),
      nameless: codeless(),
    })
    for (const args of [["a.js"], ["script"], ["JavaScript", "a.tiny"], ["js", "a.tiny"]])
      expect((await json(args)).language).toBe("javascript")
    for (const args of [
      ["c.plist", "a.js"],
      ["nameless", "a.js"],
      ["-", "a.js"],
    ])
      expect(styled(await json(args, { stdin: codeless() }))).toEqual(["com.barebones.bblm.keyword if"])
  })

  test("--option sets an option, and an unknown one is an error", async () => {
    inProject()
    expect(styled(await json(["--option", "numbers=off", "tiny.bflang2", "a.tiny"]))).not.toContain(
      "number 12",
    )
    expect((await run(["scan", "--option", "nmbers", "tiny.bflang2", "a.tiny"])).stderr).toMatch(
      /It has "numbers"/,
    )
  })

  test("an embedded language is the file beside the definition, or else a bundled one", async () => {
    const embed = (open, name) =>
      `<element text="${open}"><context embed="${name}"><element text=";" ends_context="1"/></context></element>`
    inProject({ "outer.bflang2": runsDialect(embed("(", "tiny") + embed("[", "js"), { name: "Outer" }) })
    const { runs } = await json(["outer.bflang2", "-"], { stdin: "(fn;[let;" })
    expect(runs.map(run => run.language)).toEqual(["outer", "tiny", "outer", "javascript", "outer"])
  })

  test.each([
    ["a byte-order mark", Buffer.from("\uFEFF" + program)],
    ["UTF-16", Buffer.from("\uFEFF" + program, "utf16le")],
    ["CRLF", Buffer.from(program.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(program.replaceAll("\n", "\r"))],
    ["Latin-1", Buffer.from(program, "latin1")],
  ])("a document with %s reads as a clean one", async (_, stdin) => {
    inProject()
    const { stdout } = await run(["scan", "--json", "tiny.bflang2", "-"], { stdin })
    expect(JSON.parse(stdout)).toEqual(await json(["tiny.bflang2", "a.tiny"]))
  })
})

test("no control character from a document, a language or a file's name reaches the terminal", async () => {
  const bad = "\x1b]0;x\x07\x9b2J\u202e"
  const name = "\x9b2J\u202e"
  const definition = runsDialect(
    `<element pattern="[^\\n]+${name}" highlight="${name}" outline="${name}" ${name[1]}x="" context="${name}"/>
     <context id="${name}" ends="line"/>`.replace(` ${name[1]}x=""`, ` x="${name}"`),
    { name, header: `<highlight name="${name}" style="keyword"/>` },
  )
  inFolder({ [`${bad}.bflang2`]: definition, [bad]: `${bad}\n# <- x${bad}\n` })
  const both = [`${bad}.bflang2`, bad]
  const modes = ["--json", "--runs", "--outline", "--trace", "--table", "--no-color"]
  const commands = [
    ...modes.map(mode => ["scan", mode, ...both]),
    ["html", "--page", ...both],
    ["test", ...both],
    ["check", both[0]],
    ["compile", both[0]],
    ["scan", `--${bad}`],
  ]
  for (const args of commands) {
    const { stdout, stderr } = await run(args, { terminal: true, env: { NO_COLOR: "1" } })
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\t\n]|\u202e|error: The/u)
    expect(stdout + stderr).toMatch(/\uFFFD|\\u(00|\{)9b/)
  }
  expect((await run(["scan", "--json", ...both])).stdout).toContain("\\u001b]0;x\\u0007\\u009b2J\\u202e")
})

describe("test", () => {
  test("reports each failure at its line, and counts the files of a folder", async () => {
    inProject({ "samples/good": "fn a\n// <- keyword\n", "samples/wrong": "fn a 12\n//   ^^ string\n" })
    const { code, stdout } = await run(["test", "tiny.bflang2", "samples"])
    expect(code).toBe(1)
    expect(stdout.replaceAll("\\", "/")).toBe(`ok   samples/good (tiny, 1 assertion)
samples/wrong:1:6: error: Expected string, found number.
    1 | fn a 12
      |      ^^
FAIL samples/wrong (tiny, 1 assertion)
1 passed, 1 failed
`)
  })

  test("a language file with assertions is a sample, also in UTF-16", async () => {
    const sample = Buffer.from("\ufeff<bflang/>\n<!-- ^ tagName -->\n", "utf16le")
    inFolder({ "a.bflang2": sample, "b.js": "1\n// <- number\n" })
    expect(await output(["test", "a.bflang2", "b.js"])).toContain("2 passed, 0 failed")
  })

  test("chooses a language for each sample", async () => {
    inFolder({ "a.js": "1 + 2\n// <- number\n", "b.mjs": "'a'\n// <- string\n" })
    expect(await output(["test", "a.js", "b.mjs"])).toContain("2 passed, 0 failed")
  })
})

describe("html", () => {
  test("writes a block or a page", async () => {
    inProject({ "a&b.tiny": "fn <" })
    const block =
      '<pre class="syntax-runs" data-language="tiny"><code><span class="tok-keyword">fn</span> &lt;</code></pre>\n'
    expect(await output(["html", "tiny.bflang2", "a&b.tiny"])).toBe(block)
    await output(["html", "--page", "-o", "out/a.html", "tiny.bflang2", "a&b.tiny"])
    expect(readFileSync("out/a.html", "utf8")).toMatch(
      /^<!doctype html>.*<title>a&amp;b.tiny<.*tok-keyword">fn/s,
    )
  })
})

describe("compile", () => {
  /** What a script prints that has the compiled module as `language`. */
  function using(module, expression) {
    mkdirSync("node_modules", { recursive: true })
    if (!readdirSync("node_modules").length)
      symlinkSync(root, "node_modules/codemirror-syntax-runs", "junction")
    const script = `import language from "./${module}"
      import { scanText } from "codemirror-syntax-runs"
      const kinds = text => scanText(language, text).map(run => run.kind)
      console.log(JSON.stringify(await (${expression})))`
    const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
      encoding: "utf8",
    })
    return stdout ? JSON.parse(stdout) : stderr
  }

  test.each([
    ["a.bflang2", runsDialect('<words highlight="keyword">if</words>'), "keyword"],
    ["a.bflang2", bluefishDialect('<element pattern="if" highlight="keyword"/>'), "keyword"],
    ["a.plist", codeless(), "com.barebones.bblm.keyword"],
  ])(
    "%s gives a module that runs, and that is refused in an unknown version",
    async (name, content, kind) => {
      const folder = inFolder({ [name]: content })
      await output(["compile", resolve(name), "-o", "a.mjs"])
      expect(using("a.mjs", 'kinds("if x")')).toEqual([kind, "plain"])
      expect(readFileSync("a.d.mts", "utf8")).toContain("LanguageModule")
      const code = readFileSync("a.mjs", "utf8")
      expect(code).not.toContain(folder)
      inFolder({ "b.mjs": code.replace(/\(\d+, /, "(999, ") })
      expect(using("b.mjs", "0")).toMatch(/compiled to format 999.*Compile it again/)
    },
  )

  test("reference texts go to a file of their own, and options are applied", async () => {
    const rule = '<element text="if"><autocomplete/><reference>Chooses.</reference></element>'
    inFolder({ "a.bflang2": tiny.replace("<words", rule + "<words") })
    await output(["compile", "--option", "numbers=off", "a.bflang2", "-o", "out/a.mjs"])
    expect(readFileSync("out/a.mjs", "utf8")).not.toContain("Chooses.")
    const reference = 'language.contextOf(language.startState).referenceFor("if")()'
    expect(using("out/a.mjs", `Promise.all([${reference}, kinds("1")])`)).toEqual(["Chooses.", ["plain"]])
    expect(await output(["compile", "a.bflang2"])).toContain("Chooses.")
  })

  test("names stay data in the module", async () => {
    const name = "\"'`${process.exit(1)}\\</script>*/\u2028__proto__"
    const escaped = name.replace(/["<]/g, character => `&#${character.charCodeAt(0)};`)
    inFolder({
      "a.bflang2": runsDialect(`<element text="${escaped}" highlight="string"/>`, { name: escaped }),
      "b.plist": codeless().replace("Name = Tiny", `Name = "${name.replace(/["\\]/g, "\\$&")}"`),
    })
    for (const file of ["a.bflang2", "b.plist"]) {
      await output(["compile", file, "-o", "a.mjs"])
      expect(readFileSync("a.mjs", "utf8")).not.toContain("</script")
      expect(using("a.mjs", "language.name")).toBe(name)
    }
  })

  test("embedded languages are imported from beside the module or from the package", async () => {
    const embed = name => `<element text="${name}"><context embed="${name}" ends="line"/></element>`
    inProject({ "outer.bflang2": runsDialect(embed("tiny") + embed("js")) })
    expect((await run(["compile", "outer.bflang2", "-o", "outer.mjs"])).stderr).toMatch(
      /Compile that to tiny.mjs/,
    )
    await output(["compile", "tiny.bflang2", "-o", "tiny.mjs"])
    const kinds = using("outer.mjs", `kinds("tiny fn\\njs 'a'")`)
    expect(kinds.filter(kind => kind !== "plain")).toEqual(["keyword", "string"])
  })
})
