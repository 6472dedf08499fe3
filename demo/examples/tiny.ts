import { stateTable } from "codemirror-syntax-runs/states"

/** Ten rules, with folding, an outline, completion and go to definition. */
export const tiny = stateTable({
  name: "tiny",
  label: "Ten rules",
  comments: { line: "#" },
  states: {
    start: [
      { regex: /^#.*/, tag: "comment" },
      { regex: /^"/, tag: "string", push: "string" },
      { regex: /^\d+(\.\d+)?/, tag: "number" },
      { regex: /^fn(?= +(\w+))/, tag: "keyword", outline: "function" },
      { regex: /^let(?= +(\w+))/, tag: "keyword", define: true },
      {
        regex: /^\w+/,
        tag: "identifier",
        words: { keyword: "fn let if else while return", bool: "true false" },
      },
      { regex: /^\{/, tag: "brace", open: "braces" },
      { regex: /^\}/, tag: "brace", close: "braces" },
    ],
    string: [
      { regex: /^"/, tag: "string", pop: true },
      { regex: /^\\?./, tag: "string" },
    ],
  },
})

export const tinySample = `# Fold a body, pick a function in the outline, or press F12 on a name.
let limit = 20

fn collatz(n) {
  let steps = 0
  while n > 1 {
    n = next(n)
    steps = steps + 1
  }
  return steps
}

fn next(n) {
  if n % 2 == 0 { return n / 2 }
  return 3 * n + 1
}

print("It takes \\"", collatz(limit), "\\" steps.")
`
