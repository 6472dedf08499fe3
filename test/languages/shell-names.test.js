import { test } from "vitest"
import { questionsFor } from "./questions.js"

const { expectJumps, expectOffers } = await questionsFor("shell")

test.each([
  ["the first assignment", '«a»=1\na+=2\necho ‸$a ${‸a:-b} ${#‸a} "‸$a ${‸a%b} $(b ‸$a) `b ‸$a`"'],
  ["a variable in arithmetic", '«a»=1\n((‸a++))\necho $((‸a + 1)) $[‸a] ${b[‸a]} "${b[‸a]}"\nb[‸a]=1'],
  ["a variable in a here-document", "«a»=1\ncat <<A\n‸$a ${‸a:-b} $(b ‸$a)\nA"],
  ["no quoted text", "a=1\necho '‸$a' ‸a <<'A'\n‸$a\nA"],
  ["a variable that a function sets", "f() { echo ‸$a; }\ng() { «a»=1; }"],
  ["a local", "a=1\nf()\n{\n  local -r b=1 «a»\n  a=2\n  echo ‸$a\n}"],
  ["the global after a local", "f() { local a; a=1; b=1; }\n«a»=2\necho ‸$a"],
  ["no local of another function", "function f { declare a; a=1; }\necho ‸$a"],
  ["a local of a subshell", "a=1\nf() ( local «a»; echo ‸$a )"],
  ["the outer variable in a value", '«a»=1\nf() { local a="‸$a"; }'],
  ["a declared global", "f() { declare -gA «a»; }\necho ${‸a[b]}"],
  ["an export", "f() { export b «a»=1; }\nunset ‸a"],
  ["no assignment for one command", "a=1 b='c d' e\necho ‸$a ‸$b"],
  ["an array's item", "«a»[0]=1\necho ${‸a[0]}"],
  ["a default", ': "${«a»:=1}"\necho ‸$a'],
  ["a loop's variable", "for «a» in b; do echo ‸$a; done"],
  ["a counter", "for ((«i» = 0; ‸i < 1; i++)); do echo ‸$i; done"],
  ["what is read", "read -rp a -d '' b «a» <c\necho ‸$a"],
  ["an array that is read", "mapfile -t «a»\necho ‸$a"],
  ["an option", "while getopts 'a b:' «a»; do echo ‸$a; done"],
  ["what is printed", "printf -v «a» %s b\necho ‸$a"],
  ["a let", "let «a»=1\necho ‸$a"],
  ["a function", 'a=1\n«a-b»() { :; }\n‸a-b | ‸a-b "$(‸a-b)"\ntrap ‸a-b EXIT\nexport -f ‸a-b'],
  ["no function for an argument", "a() { :; }\ngit ‸a\ncase b in ‸a) ;; esac"],
])("a jump finds %s", (_, text) => expectJumps(text))

test.each([
  ["f() { local top; top=1; }\ntotal=1\necho $to‸", "$total", "$top"],
  ['total=1\necho "a ${to‸}"', "${total", ""],
  ["total=1\ncat <<A\n$to‸\nA", "$total", ""],
  ['echo "$HO‸"', "$HOME", ""],
  ["echo $HO‸", "$HOME", ""],
  ["whole() { :; }\nwh‸", "whole while", ""],
  ["whole() { :; }\nwhy=1\necho wh‸", "", "whole while why $why"],
  ["git --wh‸", "", "while"],
  ["function wh‸", "", "while"],
])("completion in %j", expectOffers)
