import { expect, test } from "vitest"
import { questionsFor } from "./questions.js"

const { expectJumps, expectOffers, outlineOf, kindAt } = await questionsFor("go")

test.each([
  ["an import", 'import "net/«http»"\nvar c = ‸http.Get'],
  ["an import with a version", 'import (\n"a/go-«yaml»/v3"\n)\nvar c = ‸yaml.Load'],
  ["a renamed import", 'import («u» "unicode")\nvar c = ‸u.Lu'],
  ["a renamed import's old name", 'import u "unicode"\nvar c = ‸unicode.Lu'],
  ["a package that a parameter hides later", 'import "«url»"\nfunc f(url *‸url.URL) *‸url.URL { url.x() }'],
  ["a constant in a group", "const (\nA = iota\n«B» // b\nC\n)\nvar c = ‸B"],
  ["a later variable in a group", "var (\na, «b» = 1, 2\nc, d = 3, ‸b\n)"],
  ["a type in a group", "type (\nA struct {\nB int\n}\n«B» = int\n)\nvar c ‸B"],
  ["a variable declared below", "func f() { g(‸a) }\nvar b, «a» int"],
  ["parameters that share a type", "func f(«a», b int) { g(‸a) }"],
  ["a named result", "func f() (n int, «err» error) {\nm, err := g()\nreturn m, ‸err\n}"],
  ["a receiver", "func («c» *C) f() { ‸c.g() }"],
  ["a receiver's type parameter", "func (c *C[K, «V»]) f(v ‸V) {}"],
  ["a type parameter", "func f[«T», U any](t ‸T) { var u ‸T }"],
  ["a type's parameter", "type L[«T» ~int] struct { next *L[‸T] }"],
  ["a literal's parameter", "func f(a int) { g(func(«a» int) { h(‸a) }, a) }"],
  ["no parameter of a function type", "var «a» int\nfunc f(g func(a int)) func(a int) { return ‸a }"],
  ["the outer name in a value", "func f(«a» int) {\n{\na := T{‸a}\n}\n}"],
  ["a loop's variable", "func f() {\nfor _, «v» := range []int{1} {\ng(‸v)\n}\n}"],
  ["the outer name in a loop's literal", "func f(«v» int) {\nfor _, v := range []int{‸v} {\n}\n}"],
  ["an initializer from else", "func f() {\nif «v» := g(); ‸v {\n} else {\nh(‸v)\n}\n}"],
  ["no initializer after its statement", "func f() {\nif v := g(); v {\n}\nh(‸v)\n}"],
  ["a variable of one case", "func f(«v» int) {\nselect {\ncase v := <-c:\ng(v)\ndefault:\ng(‸v)\n}\n}"],
  ["a label", "func f() {\ngoto ‸out\n«out»:\nfor {\nbreak ‸out\n}\n}"],
  ["a field", "type T struct {\na, «b» int\n}\nfunc f(b int) { g(T{‸b: b}.‸b) }"],
  ["a map's key", 'const «A» = 1\ntype T struct{ A int }\nvar m = map[int]string{‸A: "a"}'],
  ["a method", "func (c C) «Len»() int {}\nvar n = c.‸Len()"],
  ["no method without a dot", "func (c C) Len() int {}\nvar n = ‸Len()"],
  ["an interface's method", "type I interface {\n«Len»(a int) int\n}\nvar n = c.‸Len()"],
  ["an embedded type", "type «b» struct{}\ntype A struct {\n\t‸b\n\tc ‸b\n}\ntype D interface { ‸b }"],
])("go to definition: %s", (_, marked) => expectJumps(marked))

test.each([
  ["func f(secret int) {}\nfunc g(second int) { se‸ }", "second select", "secret"],
  ["type T struct{ rate int }\nvar x = a.ra‸", "rate", "range"],
  ["func f(co‸)", "", "const"],
  ["func fo‸", "", "for"],
  ["var co‸", "", "const"],
  ["package ma‸", "", "map"],
  ["type A struct {\n\tfo‸\n}", "", "for"],
  ["type A struct {\n\tb int\n\tc, fo‸\n}", "", "for"],
  ["type A interface { B()\n\tfo‸ }", "", "for"],
  ["type A struct {\n\tb ma‸\n}", "map", ""],
  ["func f() {\n\tfo‸\n}", "for", ""],
])("completion in %j", expectOffers)

test("the outline has grouped types, and not their fields", () => {
  const doc =
    "type (\nA struct {\nx int\n}\nB = func(\ny int,\n)\nC[K, V any] interface{ M() }\n)\nfunc F() {}"
  expect(outlineOf(doc)).toEqual(["0 type A", "0 type B", "0 type C", "0 function F"])
})

test.each([
  ["func f(a *‸T) {}", "typeName"],
  ["func f() io.‸Reader {}", "typeName"],
  ["x := a * ‸b", "variableName"],
  ["type T struct {\n‸a int\n}", "propertyName.definition"],
])("the kind in %j", (marked, kind) => expect(kindAt(marked)).toBe(kind))
