import { expect, test } from "vitest"
import { questionsFor } from "./questions.js"

const { expectJumps, expectOffers, outlineOf, kindAt } = await questionsFor("java")

test.each([
  ["an import", "import java.util.«List»;\nclass A { ‸List<A> a; }"],
  ["an imported method", "import static a.B.«max»;\nclass A { int a = ‸max(1); }"],
  ["an imported field", "import static a.B.«out»;\nclass A { int a = ‸out.b; }"],
  ["an annotation", "import a.«Test»;\n@‸Test class A {}"],
  ["a field below", "class A { int f() { return ‸n + this.‸n; } int m = g(1, 2), «n»; }"],
  ["a field with a method's name", "class A { int «n»; A n(int m) { this.‸n = ‸n; } }"],
  ["a method with a field's name", "class A { int «n»() {} int n; int m = ‸n() + a.‸n() + f(A::‸n); }"],
  ["an inherited field", "class A { int «n»; }\nclass B extends A { int m = ‸n; }"],
  ["a class, and not its constructor", "class «A» { A() {} ‸A a = new ‸A(); }"],
  ["a field before the local that hides it", "class A { int «n»; void f() { g(‸n); int n; } }"],
  ["a type parameter", "class A<K extends B<K, K>, «V»> { ‸V v; }"],
  ["a method's type parameter", "class A<T> { <«T»> ‸T f(‸T t) {} T t; }"],
  ["no type parameter after its method", "class A { <T> T f() {} ‸T t; }"],
  ["a declarator after type arguments", "void f() { Map<A, List<B>> a = new M<A, B>(), «b»; g(‸b); }"],
  ["no declarator in a comparison", "void f(int «n») { if (i>n) g(‸n); }"],
  ["a loop's variable from else", "void f() { for (int «i» : a) if (b) c(); else d(‸i); }"],
  ["no loop's variable after the loop", "void f() { for (int i;;) for (;;) {} g(‸i); }"],
  ["a resource", "void f() { try (var a = g(); R «r» = h()) { ‸r.x(); } }"],
  ["a caught exception", "void f() { try {} catch (A | B «e») { g(‸e); } }"],
  ["a lambda's parameter", "void f(int b) { g((a, «b») -> ‸b, b); }"],
  ["no lambda's parameter after it", "void f(int «a») { g(a -> a, ‸a); }"],
  ["a pattern", "void f() { if (o instanceof P(int «x», int y) && ‸x > 0) {} }"],
  ["a pattern in a case", "int a = switch (o) { case S «s» when ‸s.b() -> ‸s; };"],
  ["a record's component", "record P(int «x») { int f() { return ‸x; } }"],
  [
    "an enum's constant",
    "enum E implements A, B { X(1) {}, «Y» }\nint a = switch (e) { case X, ‸Y -> E.‸Y; };",
  ],
  ["an anonymous class's field", "void f(int n) { new A() { int g() { return ‸n; } int «n»; }; }"],
  ["no method in a generic call", "class A { int «f»() {} int a = B.<T>f(); int b = ‸f(); }"],
  ["a label", "void f() { «out»: for (;;) { break ‸out; } }"],
])("go to definition: %s", (_, marked) => expectJumps(marked))

test.each([
  ["class A { void f(int secret) {} void send(int second) { se‸ } }", "second send", "secret"],
  ["class A { int width; void f(int when1) { this.w‸ } }", "width", "while when1"],
  ["class A { void f() { int wh‸ } }", "", "while"],
  ["class A { void wh‸\n}", "", "while"],
  ["import java.ne‸", "", "new"],
  ["@Ov‸", "@Override", ""],
])("completion in %j", expectOffers)

test("the outline has an enum's constructor, and not its constants", () => {
  const doc = "enum E implements I { @A ONE() { int f() {} }, @B(b) TWO(2) {}; E(int a) {} }"
  expect(outlineOf(doc)).toEqual(["0 type E", "1 method f", "1 method E"])
})

test.each([
  ["Map<‸UUID, T> a;", "typeName"],
  ["b = a < ‸MAX && c > d;", "variableName.constant"],
])("the kind in %j", (marked, kind) => expect(kindAt(marked)).toBe(kind))
