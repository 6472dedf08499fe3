import { expect, test } from "vitest"
import { questionsFor } from "./questions.js"

const { expectJumps, expectOffers, outlineOf } = await questionsFor("rust")

test.each([
  ["an import", "use a::{b::«C», d};\nfn f(c: ‸C) {}"],
  ["a renamed import", "use a::b as «c»;\nfn f() { ‸c() }"],
  ["a module imported as self", "use std::«fmt»::{self, D};\nfn f() -> ‸fmt::Result {}"],
  ["an imported macro", "use log::«info»;\nfn f() { ‸info!() }"],
  ["an item below", "fn f() { ‸g(); self::‸g() }\nfn «g»() {}"],
  ["a function, and not a method of its name", "fn «g»() {}\nimpl A { fn g() { ‸g() } }"],
  ["a method", "impl A { fn f(&self) { self.‸g(); Self::‸g() } fn «g»() {} }\nimpl B { fn g() {} }"],
  ["a field", "struct A<T> { a: M<T, u8>, pub(crate) «b»: u8 }\nfn f(b: u8) { A { ‸b: b }.‸b }"],
  ["a variant", "enum E { A(u8), B { c: u8 }, «C» }\nconst X: E = E::‸C;"],
  ["no variant for a type of its name", "enum E { String(‸String) }"],
  ["a generic", "fn f<A: B<C, D>, «T»>(t: ‸T) -> V<‸T> where ‸T: X, A: Y { ‸T::new() }"],
  ["an impl's generic", "impl<«T»> X for A<‸T> { fn f(t: ‸T) {} }"],
  ["no generic after its impl", "impl<T> A<T> {}\nfn f(t: ‸T) {}"],
  ["a constant generic", "struct A<const «N»: usize>([u8; ‸N]);"],
  ["a lifetime", "fn f<«'a»>(s: &‸'a str) {}"],
  ["a label", "fn f() { «'out»: loop { break ‸'out; } }"],
  ["a parameter in a pattern", "fn f(m: M<a, b>, (a, «b»): (u8, u8)) { ‸b }"],
  ["the earlier variable in a value", "fn f() { let «a» = 1; let a = A { b: ‸a, ‸a }; }"],
  ["the later variable after it", "fn f() { let a = 1; let mut «a»: u8 = a; ‸a }"],
  ["a struct pattern", "fn f() { let P { x: «a», y, .. } = p else { return }; ‸a }"],
  ["no outer variable in an inner function", "fn f(a: u8) { fn g() { ‸a } }"],
  ["if let", "fn f(a: u8) { if let Some(«a») = unsafe { g(a) } { ‸a } }"],
  ["no if let in its else", "fn f(«a»: u8) { if let Some(a) = ‸a { a } else { ‸a } }"],
  ["a chain of lets", "fn f() { if let A(«a») = b && let B(c) = ‸a { ‸a } }"],
  ["a loop's variable", "fn f(v: V) { for (i, «v») in v.iter() { g(‸v) } }"],
  ["an arm's pattern", "fn f() { match e { A(a) => { a } B(«a») if ‸a > 0 => ‸a, a => a } }"],
  [
    "no pattern of another arm",
    "fn f(«a»: u8) { match ‸a { A(a) | B(a) => if a { 1 } else { a }, _ => ‸a } }",
  ],
  ["no pattern after a literal in an arm", "fn f(«a»: u8) { match e { _ => S { b } + ‸a, } }"],
  ["a closure's parameter", "fn f(a: u8) { g(move |b: V<u8>, &«a»| ‸a | b, a) }"],
  ["no closure's parameter after it", "fn f(«a»: u8) { g(|a| a, b|‸a); }"],
  ["a name in a format string", 'fn f(«a»: u8) { println!("{‸a} {‸a:?}") }'],
  ["no name in escaped braces", 'fn f(a: u8) { println!("{{‸a}}") }'],
  ["a macro", "macro_rules! «m» { () => {} }\nfn f(m: u8) { ‸m!() }"],
  ["a macro's variable", "macro_rules! m { ($a:expr) => {}; («$a»:ty) => { ‸$a } }"],
  ["a variable that starts like a keyword", "fn f() { let «mu» = 1; g(‸mu) }"],
])("go to definition: %s", (_, marked) => expectJumps(marked))

test.each([
  ["fn f(secret: u8) {}\nfn g(second: u8) { se‸ }", "second self", "secret"],
  ["struct A { width: u8 }\nfn f(wide: A) { wide.w‸ }", "width", "while wide"],
  ["fn f() { let wh‸ }", "", "while"],
  ["fn f(wh‸) {}", "", "while"],
  ["fn f() { let So‸ }", "Some", ""],
  ["fn f() { let mu‸", "mut", ""],
  ["fn f() { let mu‸ a = 1; }", "mut", ""],
  ["fn f(&se‸) {}", "self", ""],
  ["struct A { pu‸ }", "pub", ""],
])("completion in %j", expectOffers)

test("a tuple struct does not take the body of the next item", () => {
  expect(outlineOf("struct A(u8);\nimpl<T> B for C<T> { fn f() {} }")).toEqual([
    "0 type A",
    "0 type C",
    "1 method f",
  ])
})
