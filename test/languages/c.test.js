import { foldable } from "@codemirror/language"
import { describe, expect, test } from "vitest"
import { questionsFor } from "./questions.js"

describe.each(["c", "cpp"])("%s", async name => {
  const { expectJumps, expectOffers, outlineOf, kindAt, stateOf } = await questionsFor(name)

  test.each([
    ["a parameter", "int a;\nvoid f(int b[], T *«a») { g(‸a); }"],
    ["no parameter of a prototype", "int «a»;\nvoid f(int a);\nint b = ‸a;"],
    ["no parameter of a pointer", "void f(int «a») { int (*p)(int a); g(‸a); }"],
    ["an old-style parameter", "int f(a, b) int a; T *«b»; { return ‸b; }"],
    ["a variable of an unknown type", "void f() { T * «p»; g(‸p); }"],
    ["a later declarator", "void f() { int a = g(1, 2), b[2] = {1, 2}, *«c», d; g(‸c); }"],
    ["no product", "void f(int «b») { int c[] = {a * b, a*b}; g(a, (int) a * b, ‸b); }"],
    ["no variable of a block that ended", "void f(int «a») { { int a; } g(‸a); }"],
    ["a loop's variable", "void f() { for (T «i» = 0; ‸i; ) if (a) b(); else c(‸i); }"],
    ["no loop's variable after the loop", "void f() { for (int i;;) {} g(‸i); }"],
    ["a pointer to a function", "void f(T (*«visit»)(int)) { ‸visit(1); }"],
    ["the parameter of a function that returns one", "void (*g(int «a»))(int a) { return ‸a; }"],
    [
      "a variable with attributes",
      "alignas(8) T __attribute__((unused)) «a» __attribute__((b)); int c = ‸a;",
    ],
    ["a variable after a macro", "#define A 1\nT *«p»;\nint c = ‸p;"],
    ["a variable after its struct", "static struct { int a; } «all»[] = {0};\nint c = ‸all;"],
    ["a variable after its enum", "void f() { enum { A } «e» = A; g(‸e); }"],
    ["no assignment after a block", "void f(int «a») { if (a) {} a = 1; g(‸a); }"],
    ["a parameter below a macro and a type", "API size\nf(T «a») { return ‸a; }"],
    ["an enumerator", "typedef enum { A = 1, «B» /* b */ } E;\nint c = ‸B;"],
    ["a typedef", "typedef struct { int a; } A, *«P»;\n‸P p;"],
    ["a tag", "struct «list» { struct ‸list *next; };"],
    ["a field", "struct s { int a : 1, «b»; };\nint f(int b) { return p->‸b + q.‸b; }"],
    [
      "a local after two headers",
      "#if W\nint f(int a) {\n#else\nint g(int a) {\n#endif\nint «b»;\nreturn ‸b;\n}",
    ],
    ["a later pointer to a function", "int a, (*«p»)(int);\nint b = ‸p;"],
    ["a variable after a case", "void f() { switch (x) { case 1: T «y» = 1; g(‸y); } }"],
    ["an enumerator with an attribute", "enum { «A» __attribute__((deprecated)), B };\nint x = ‸A;"],
    ["a label", "void f() { goto ‸out;\n«out»: ; }\nvoid g() { out: ; }"],
    ["a macro", "#define «MAX»(a) a\n#if ‸MAX(1)\n#endif\nint b = ‸MAX(2);"],
    ["a macro's parameter", "int a;\n#define F(«a») \\\n  (‸a + 1)\n"],
    ["no macro's parameter after it", "int «a»;\n#define F(a) a // a\nint b = ‸a;"],
    [
      "a name in a linkage block",
      '#ifdef X\nextern "C" {\n#endif\nint «a»;\n#ifdef X\n}\n#endif\nint b = ‸a;',
    ],
    [
      "no local after a brace in two branches",
      "void f() {\nint a;\n#if X\nif (b) {\n#else\nif (c) {\n#endif\n}\n}\nint d = ‸a;",
    ],
  ])("go to definition: %s", (_, marked) => expectJumps(marked))

  test.each([
    ["void f(int secret) {}\nvoid g(int second) { se‸ }", "second", "secret"],
    ["struct s { int width; };\nint a = p->‸", "width", "while"],
    ["void f() { header_call(); he‸ }", "header_call", ""],
    ["int wh‸", "", "while"],
    ["void f() {\n  int a, wh‸\n  g();\n}", "", "while"],
    ["#include <wh‸", "", "while"],
    ["#define WIDE 1\n#ifdef WI‸", "WIDE", "while defined"],
    ["#  ifndef wh‸", "", "while"],
    ["#undef wh‸", "", "while"],
    ["#pragma on‸", "once", "while"],
    ["#if de‸", "defined", "default"],
    ["#define A wh‸", "while", "defined"],
    ["#define A(b) wh‸", "while", ""],
    ["void f() {\n  int a = 1, wh‸\n  g();\n}", "", "while"],
    ["void f() {\n  int a = g(1, si‸\n}", "sizeof", ""],
    ["unsigned lo‸", "long", ""],
    ["long long in‸\nint a;", "int", ""],
    ["unsigned wh‸", "", "while"],
  ])("completion in %j", expectOffers)

  test.each([
    ["typedef struct { int a; } A;\nstruct { int a; }\nb;", "0 type A"],
    ["typedef struct s { union { int a; } u; } A, *P;", "0 type s, 0 type A, 0 type P"],
    ["typedef T (CALL *A)(int b), B[2];\ntypedef int F(int c);", "0 type A, 0 type B, 0 type F"],
    ["struct __attribute__((packed, aligned(4))) s { int a; };", "0 type s"],
    [
      'enum [[deprecated("x")]] e { A };\nunion alignas(8) u {};\nstruct PACKED s {};',
      "0 type e, 0 type u, 0 type s",
    ],
    ["T __attribute__((cold)) *f(void) {}\n__declspec(dllexport) T g(void);", "0 function f, 0 prototype g"],
    ["void (*f(int a, void (*b)(int)))(int) {}\nint g(void) {}", "0 function f, 0 function g"],
    ["int (*(*f(void))(int))(char) {}\nT (*g(void))(int) {}", "0 function f, 0 function g"],
    ["int (*f(void))(int);\nint a[] = {1};\nint (g)(int a) {}", "0 prototype f, 0 function g"],
    ["int (*f(void))[2];\nvoid g(void) {}", "0 prototype f, 0 function g"],
    ["typedef void (*(*A)(int))(void);\nint g(void) {}", "0 type A, 0 function g"],
    ["void f() {\n#if A\n}\n#else\n}\n#endif\nvoid g() {}", "0 function f, 0 function g"],
  ])("the outline of %j", (doc, expected) => expect(outlineOf(doc).join(", ")).toBe(expected))

  test.each([
    ["void f() {\n#if A\nif (b) {\n#elif B\nif (c) {\n#else\n{\n#endif\n}\n}\nint z;", 1, 10],
    ["void f() {\n#if A\nif (b) {\n#else\nif (c) {\n#endif\nd();\n}\n}", 3, 8],
    ["void f() {\nif (a) {\n#if A\n} else {\n#endif\nb();\n}\n}", 1, 8],
    ['#ifndef H\n#ifdef X\nextern "C" {\n#endif\n#ifdef X\n}\n#endif\nint a;\n#endif', 1, 9],
    ["void f() {\n#if A\nif (b) {\n# if B\nx();\n# endif\n#else\n{\n#endif\n}\n}", 1, 11],
    ["#if A\nchar c = '{'; // {\nint b;\n#endif", 1, 4],
  ])("in %j, line %i folds up to line %i", (doc, first, last) => {
    const state = stateOf(doc)
    const { from, to } = state.doc.line(first)
    expect(state.doc.lineAt(foldable(state, from, to).to).number).toBe(last)
  })

  test("default is no label", () => expect(kindAt("switch (a) { ‸default: ; }")).toBe("controlKeyword"))

  test("an attribute's name and its string have their own kinds", () => {
    expect(kindAt('__attribute__((‸section("a"))) int a;')).toBe("meta")
    expect(kindAt('[[deprecated(‸"a)]]")]] int a;')).toBe("string")
  })
})

test("in C a tag and a variable are two things, and a field is no variable", async () => {
  const { expectJumps } = await questionsFor("c")
  expectJumps("struct «a» {};\nint a;\nstruct ‸a b;")
  expectJumps("struct s { int a; };\nint b = ‸a;")
})
