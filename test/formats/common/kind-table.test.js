import { expect, test } from "vitest"
import { KindTable } from "../../../src/formats/common/kind-table.js"

test("numbers kinds in the order of their first use, and describes each once", () => {
  const described = []
  const kinds = new KindTable({ describe: name => (described.push(name), { name, tag: name }) })
  expect(["string", "comment", "string", "plain"].map(name => kinds.indexOf(name))).toEqual([1, 2, 1, 0])
  expect(described).toEqual(["string", "comment"])
  expect(kinds.list.map(kind => kind.tag)).toEqual([undefined, "string", "comment"])
})

test("keeps the first kind of a name, and fills the array that it was given", () => {
  const list = [{ name: "plain" }]
  const kinds = new KindTable({ list, plainNames: ["code"] })
  expect(kinds.find("a")).toBeUndefined()
  expect([kinds.add({ name: "a", tag: "atom" }), kinds.add({ name: "a", tag: "bool" })]).toEqual([1, 1])
  expect([kinds.find("code"), kinds.find("plain")]).toEqual([0, undefined])
  expect(list).toEqual([{ name: "plain" }, { name: "a", tag: "atom" }])
})
