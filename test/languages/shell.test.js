import { expect, test } from "vitest"
import { questionsFor } from "./questions.js"

const { kindOf, outlineOf, foldsOf, offeredAt } = await questionsFor("shell")

test.each([
  ["echo $# ‹a›", "argument"],
  ["echo ${#a} ‹a›", "argument"],
  ["echo ${a#'}'} ‹a›", "argument"],
  ["a=$(case b in c) d;; esac); ‹if› e", "controlKeyword"],
  ['echo "$(echo ")")"; ‹if› a', "controlKeyword"],
  ["cat <<-A\n\tb\n\tA\n‹if› c", "controlKeyword"],
  ["cat <<A\n A\n‹if› c", "string"],
  ["cat <<\\A\n‹$b›\nA", "string"],
  ["cat <<<a\n‹if› b", "controlKeyword"],
  ["((a << b))\n‹if› c", "controlKeyword"],
  ["a=`b c`; ‹if› d", "controlKeyword"],
  ["a=1 ‹b›", "variableName.function"],
  ["echo ${a\n‹if› b", "controlKeyword"],
  ["[[ a\n‹fi›", "controlKeyword"],
  ["echo $[1<<a[2]]\n‹if› b", "controlKeyword"],
  ['echo "$[1<<a]"\n‹if› b', "controlKeyword"],
  ["a[1<<b]=1\n‹if› c", "controlKeyword"],
  ["cat <<A \\\n| ‹sort›\nb\nA", "variableName.function"],
  ["cat <<A \\\n| sort\n‹if›\nA", "string"],
  ["cat <<A 'b\nA\n'\n‹if›\nA", "string"],
  ["cat <<A |\n‹if›\nA", "string"],
  ["cat <<E'O'\\F\n$(\nEOF\n‹if› b", "controlKeyword"],
  ["cat <<''\n'\n\n‹if› b", "controlKeyword"],
  ["cat << -A\nA\n‹if›\n-A", "string"],
  ["cat <<A\nb\\\nA\n‹if›\nA", "string"],
  ["git push ‹--force›", "option"],
  ["echo $(a)#b; ‹if› c", "controlKeyword"],
  ["echo \\ #a; ‹if› b", "controlKeyword"],
  ["(a)‹#b›", "lineComment"],
  ["case a in b)‹#c›", "lineComment"],
  ["a=$(cat <<A\n'\nA)\n‹if› b", "controlKeyword"],
  ["a=`cat <<-A\n'\n\tA`\n‹if› b", "controlKeyword"],
  ["cat <<A\nB)\n‹if›\nA", "string"],
  ["echo \\' ‹#a›", "lineComment"],
])("%j is %s", (text, kind) => {
  expect(kindOf(text)).toBe(kind)
})

test("the outline nests definitions", () => {
  expect(outlineOf("a() {\n  b-c () { :; }\n}\nfunction d {\n:\n}\ne=()\n")).toEqual([
    "0 function a",
    "1 function b-c",
    "0 function d",
  ])
})

test("blocks fold", () => {
  expect(foldsOf("if a; then\n  cat <<A | while read b; do\nc\nA\n  done\nfi\ncat <<A\nb\nA\n")).toEqual([
    "1-6",
    "2-5",
    "7-9",
  ])
})

test.each([
  ["whi", "while"],
  ["total=1\necho $to", "$total"],
])("%j completes to %s", async (text, label) => {
  expect(offeredAt(text)).toContain(label)
})
