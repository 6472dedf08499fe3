import { describe, expect, test } from "vitest"
import { questionsFor } from "./questions.js"

/** Valid texts in which it is hard to tell what opens and closes. */
const valid = {
  c: [
    "int (*f(void))(int) {}",
    "void (*f(int a, void (*b)(int)))(int);",
    "int (*(*f(void))[2])(char) { return 0; }",
    "typedef void (*(*A)(int))(void);",
    "DECLARE(void, f, typedef);",
    'extern "C" {\n#if 0\n}\n#endif\nint a;\n}',
  ],
  cpp: ["int (&f())[3] {}", "int (A::*f())(int) {}"],
  latex: [
    "\\newenvironment{a}[1][b]{\\begin{c}\\d{e}}%\n  {\\end{c}}",
    "\\NewDocumentEnvironment{a}{m}{\\begin{b}\\begin{c}}{\\end{c}\\end{b}}",
    "\\newcommand{\\a}{\\begin{equation}}\\def\\b#1{#1\\end{equation}}",
    "\\newcommand\\a{\\begin{b}\\end{b}\\begin{c}\\begingroup}",
  ],
  perl: ["sub a :prototype($) ($b, $) { }", "f($));"],
  rust: ["fn f(a: Token![use]) {}"],
  shell: ["a() { cat <<A; }\nb\nA", "if a; then cat <<A; fi\nb\nA", "a=$(cat <<A\nb\nA)", "coproc a { b; }"],
  sql: [
    "BEGIN workflow(); END;",
    "BEGIN WORK; END WORK;",
    "SELECT CASE a WHEN 1 THEN 2 END FOR UPDATE;",
    "BEGIN FOR a IN b DO c; END FOR; END;",
    "SELECT begin, a AS end FROM t;",
  ],
}

describe.each(Object.entries(valid))("in %s", async (name, texts) => {
  const { unpairedIn } = await questionsFor(name)
  test.each(texts)("all pairs up in %j", text => expect(unpairedIn(text)).toEqual([]))
})

test.each([
  ["c", "int (*f(void))(int) { g()); }", ")"],
  ["latex", "\\newcommand{\\a}{b}\n\\begin{c}", "\\begin{c}"],
  ["sql", "BEGIN workflow();", "BEGIN"],
])("in %s, %j leaves %j unpaired", async (name, text, unpaired) => {
  const { unpairedIn } = await questionsFor(name)
  expect(unpairedIn(text)).toEqual([unpaired])
})
