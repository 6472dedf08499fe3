import { stateTable } from "codemirror-syntax-runs/states"

/** Ten rules, with folding, an outline, completion and go to definition. */
export default stateTable({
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
