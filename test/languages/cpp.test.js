import { expect, test } from "vitest"
import { questionsFor } from "./questions.js"

const { expectJumps, expectOffers, outlineOf } = await questionsFor("cpp")

test.each([
  ["a field below", "class A { int f() { return ‸n + this->‸n; } int «n»; };"],
  ["a field from outside its class", "class A { int «n»; };\nint A::f() { return ‸n; }"],
  ["a method outside its class", "int A::«f»() {}\nint b = a.‸f() + A::‸f();"],
  ["a class, and not its constructor", "class «A» { A() {} ‸A *next; };"],
  ["a parameter after braced initializers", "A::A(int «n») : a{‸n}, b{2} { g(‸n); }"],
  ["a template's parameter", "template <class K, typename «V» = P<K, K>> ‸V f(‸V v) { ‸V w; }"],
  ["a template's value", "template <int «N»> struct A { int a[‸N]; };"],
  ["no template's parameter after it", "template <class T> void f() {}\n‸T a;"],
  ["a variable of a template's type", "void f() { std::map<A, std::vector<B *>> «m»; g(‸m); }"],
  ["a variable of a nested type", "void f() { const A<B>::type &«t» = u; g(‸t); }"],
  ["no variable in a comparison", "void f(int «k») { for (; i<p->k; ) g(‸k); }"],
  ["an object with arguments", "void f() { A a(1), «b»(2); g(‸b); }"],
  ["a structured binding", "void f() { for (auto &[k, «v»] : m) g(‸v); }"],
  ["a condition's variable", "void f() { if (T *«p» = g()) {} else { h(‸p); } }"],
  ["a caught exception", "void f() { try {} catch (const E &«e») { g(‸e); } }"],
  ["a lambda's parameter", "void f(int a) { g([&](T «a») mutable { return ‸a; }, a); }"],
  ["an init-capture", "void f(int a) { g([&, «a» = a + 1](T b) { return ‸a; }, a); }"],
  ["an init-capture by reference", "void f() { auto g = [b, &«a» = c] { return ‸a; }; }"],
  ["what an init-capture hides", "void f(int «a», int b) { g([a = h(‸a)]() { a; }, ‸a); ‸a; }"],
  ["a plain capture", "void f(int «a») { g([‸a, b = 1] { return ‸a; }); }"],
  ["a structured binding with const after auto", "void f() { auto const& [k, «v»] = m; g(‸v); }"],
  ["a namespace's member", "namespace n { int «a»; }\nvoid f(int a) { g(n::‸a); }"],
  ["a namespace that is opened again", "namespace n { int «a»; }\nnamespace n { int b = ‸a; }"],
  ["a scoped enumerator", "enum class E : int { A, «B» };\nint B;\nE e = E::‸B;"],
  ["a plain enumerator with its enum", "enum E { A, «B» };\nE e = E::‸B;"],
  ["an alias", "using «L» = int;\n‸L l;"],
  ["a using declaration", "using std::«string»;\n‸string s;"],
])("go to definition: %s", (_, marked) => expectJumps(marked))

test.each([
  ["namespace n { int width; }\nint a = n::w‸", "width", "while"],
  ["std::ve‸", "vector", ""],
  ["using na‸", "namespace", "while new"],
  ["using wh‸;", "", "while"],
  ["using std::ve‸", "vector", "while"],
  ["void f() { auto [wh‸] }", "", "while"],
  ["void f() { const auto &[a, wh‸] }", "", "while"],
  ["void f() { auto [a, wh‸", "", "while"],
  ["class wh‸", "", "while"],
])("completion in %j", expectOffers)

test.each([
  ["void f() { V<int> v(3); S s(name, 1); L l(this->m); }", "0 function f"],
  ["void f(int);\nvoid g(size_t, T);\nS h(T);", "0 prototype f, 0 prototype g, 0 prototype h"],
  ["class [[nodiscard]] alignas(T) A final {};", "0 class A"],
  ["decltype(a) f() {}\ntypedef std::map<A, B> M;", "0 function f, 0 type M"],
])("the outline of %j", (doc, expected) => expect(outlineOf(doc).join(", ")).toBe(expected))
