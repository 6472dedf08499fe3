import python from "codemirror-syntax-runs/languages/python"
import { expect, test } from "vitest"
import { jumped, labelsAt } from "../support/names.js"

test.each([
  "«x» = 1\nx = 2\n‸x",
  "«x» = 1\ndef f(x): pass\n‸x",
  "x = 1\ndef f():\n  ‸x\n  if a:\n    «x» = 2",
  "«x» = 1\ndef f(x=‸x): pass",
  "«n» = 1\nf(n=2,\n  n = 3)\n‸n",
  "n = 1\nf(‸n=2)",
  "a, («b», *c) = d\n‸b",
  "a[i], b = d\n‸i",
  "a = «b» = 1\n‸b",
  "a: B = 1\n‸B",
  "if («n» := f()): ‸n",
  "[‸x for «x» in y]",
  "«x» = 1\n[x for x in y]\n‸x",
  "f(\n  ‸b\n  for a, «b» in y\n)",
  "for a, («b», c) in y: pass\n‸b",
  "f(lambda a, «b»=1: ‸b)",
  "f(lambda a: a, ‸a)",
  "with a as «b», c as d: ‸b",
  "with a as b, c: ‸c",
  "try: pass\nexcept E as «e»: ‸e",
  "import «os».path, sys\n‸os",
  "import a.b as c\n‸a",
  "from m import (\n  a as b,\n  «c»,\n)\n‸c",
  "match v:\n  case P(x=0, y=[«b»]) if c: ‸b",
  "match v:\n  case Color.RED: ‸Color",
  "«x» = 1\ndef f():\n  global x\n  x = 2\n  ‸x",
  "def f():\n  global x\n  «x» = 2\n‸x",
  "def f():\n  «x» = 1\n  def g():\n    nonlocal x\n    x = 2\n    ‸x",
  "«x» = 1\nclass A:\n  x = 2\n  def f(self): ‸x",
  "class A:\n  «x» = 2\n  def f(self, a=‸x): pass",
  "class A:\n  def f(«self»): ‸self",
  "class A:\n  def n(self): pass\nclass B:\n  def f(self): self.‸n\n  def g(self): self.«n» = 1",
  "class A:\n  def «f»(self): pass\na.‸f",
  "def f[«T»: B](a: ‸T): pass",
  "class A[K, «V»](B[‸V]): pass",
  "def «d»(): pass\n@‸d\ndef f(): pass",
  "«a» = 1\nf'{‸a}'",
  "def f(«a»):\n  b = 1 + \\\n2\n  ‸a",
])("%j", text => {
  expect(jumped(python, text)).toBe(text)
})

test.each([
  ["def f():\n  secret = 1\ndef g(second):\n  sec‸", ["second"]],
  ["class A:\n  def f(self):\n    self.image = 1\n    self.im‸", ["image"]],
  ["class A:\n  def __in‸", ["__init__"]],
  ["import js‸", ["json"]],
  ["total = 1\nfor to‸", []],
  ["total = 1\ndef f(to‸", []],
  ["total = 1\ntype to‸", []],
])("%j offers %j", (text, labels) => {
  expect(labelsAt(python, text)).toEqual(labels)
})
