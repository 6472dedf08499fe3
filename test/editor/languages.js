// Small languages written against the LanguageModule interface, so that the features' tests need no loader.

const kinds = [
  { name: "plain" },
  { name: "comment", tag: "comment", spellcheck: true, completable: true, label: "Comments", order: 9 },
  { name: "string", tag: "string", spellcheck: false },
  { name: "keyword", tag: "keyword", spellcheck: false, color: "#a626a4" },
  { name: "tag", tag: "tagName", spellcheck: false },
]

/**
 * A state is a list of rules `[pattern, kind, {to, mark, value}]` and the fields of its context. A mark covers
 * the pattern's first group, or the match. In the state "embedded", `inner` scans up to `</script>`.
 */
function ruleModule({ states, inner, ...identity }) {
  const marks = Object.values(states).flatMap(({ rules }) => rules.flatMap(rule => rule[2]?.mark ?? []))
  for (const { rules } of Object.values(states)) {
    rules.push([/\w+|[^]/, "plain"])
    for (const rule of rules) rule[0] = RegExp(rule[0].source, "dym")
  }

  function token(scan, state) {
    const text = scan.text.slice(0, scan.end)
    const lineEnd = text.indexOf("\n", scan.pos)
    scan.read((lineEnd < 0 ? scan.end : lineEnd) + 1)
    for (const [pattern, kind, { to = state, mark, value } = {}] of states[state].rules) {
      pattern.lastIndex = scan.pos
      const match = pattern.exec(text)
      if (!match) continue
      if (mark) scan.mark(marks.indexOf(mark), ...(match.indices[1] ?? match.indices[0]), value?.(match))
      const kindIndex = kinds.findIndex(({ name }) => name === kind)
      scan.run(kindIndex, pattern.lastIndex)
      return to === "embedded" ? [inner.startState] : to
    }
  }

  function embedded(scan, [innerState]) {
    const { state, ended } = scan.embed(inner, innerState, (from, to) => {
      scan.read(to + 9)
      const at = scan.text.slice(from, to + 8).indexOf("</script>")
      return at < 0 ? -1 : from + at
    })
    return ended ? "start" : [state]
  }

  const module = {
    ...identity,
    name: identity.id,
    kinds,
    marks,
    startState: "start",
    scan(scan, state) {
      while (scan.pos < scan.limit) state = Array.isArray(state) ? embedded(scan, state) : token(scan, state)
      return state
    },
    sameState: (a, b) => a === b || (Array.isArray(a) && Array.isArray(b) && a[0] === b[0]),
    contextOf(state) {
      if (Array.isArray(state)) return inner.contextOf(state[0])
      const { entries, ...context } = states[state]
      return { language: module, completions: entries && (() => entries), ...context }
    },
  }
  return module
}

const open = (key, more) => ({ mark: { role: "open", key, ...more } })
const close = key => ({ mark: { role: "close", key } })
const name = more => ({ mark: { role: "identifier", jump: true, complete: true, ...more } })

export const printHelp =
  '<b>print</b>(<i>value</i>)\n<span color="blue">Writes</span> a value. <img src=x onerror="alert(1)"> ' +
  '<a href="https://example.com/print">More</a> <a href="javascript:alert(1)">Less</a>'

/** A language with braces and with `begin` and `end`. */
export function scriptLanguage({ entries = [], options = {}, ...context } = {}) {
  const { fold_braces = true } = options
  const comments = { line: "//", block: { open: "/*", close: "*/" } }
  return ruleModule({
    id: "script",
    aliases: ["scr"],
    files: { suffixes: [".scr", ".d.script"], names: ["Scriptfile"] },
    options: [{ name: "fold_braces", default: true, value: fold_braces }],
    withOptions: values => scriptLanguage({ entries, options: { ...options, ...values }, ...context }),
    referenceUrl: word => (word === "evil" ? "javascript:alert(1)" : `https://example.com/?q=${word}`),
    states: {
      start: {
        rules: [
          [/\/\/.*/, "comment"],
          [/\/\*/, "comment", { ...open("/*", { name: "Comment" }), to: "comment" }],
          [/"[^"\n]*"?/, "string"],
          [/(?<=\blet )[$\w]+/, "plain", name()],
          [
            /(?<=\bfn )[\w:]+/,
            "plain",
            { mark: { role: "entry", kind: "function", body: "next", key: "{" } },
          ],
          [/(?<=\blabel )\w+/, "plain", name({ complete: false })],
          [/(?<=\bfield )\w+/, "plain", name({ scope: "member", type: "property", jump: false })],
          [/\./, "plain", { to: "member" }],
          [/begin\b/, "keyword", open("begin", { name: "Begin" })],
          [/end\b/, "keyword", close("begin")],
          [/(?:let|fn|else|return)\b/, "keyword"],
          [/\{/, "plain", open("{", { name: "Braces", foldable: fold_braces })],
          [/\}/, "plain", close("{")],
          [/\(/, "plain", open("(")],
          [/\)/, "plain", close("(")],
        ],
        entries: [
          { label: "return" },
          {
            label: "print",
            insert: "print()",
            backUp: 1,
            type: "function",
            reference: async () => printHelp,
          },
          { label: "now", insert: "now()", type: "function" },
          { label: "begin", insert: "begin\n\t\nend", backUp: 4 },
          { label: "#pragma" },
          ...entries,
        ],
        comments,
        indentAfter: ["{", "else"],
        outdentBefore: ["}", "end", "else"],
        closeBrackets: ["(", "{", '"'],
        ...context,
      },
      member: { rules: [[/\w+|[^]/, "plain", { to: "start" }]], scope: "member", comments },
      comment: {
        rules: [
          [/\*\//, "comment", { ...close("/*"), to: "start" }],
          [/\w+|[^]/, "comment"],
        ],
        comments,
      },
    },
  })
}

export const script = scriptLanguage()

/** A language with tags, which holds `script`. With `prefix: "token"` it completes as Bluefish's do. */
export function markupLanguage(prefix) {
  const value = match => match[0].replace(/\W/g, "").length
  const shared = {
    prefix,
    comments: { block: { open: "<!--", close: "-->" } },
    wordChars: "-",
    ignoreCase: true,
  }
  return ruleModule({
    id: "markup",
    inner: script,
    states: {
      start: {
        rules: [
          [/<script>/, "tag", { ...open("tag", { tag: true }), value, to: "embedded" }],
          [/<\w+/, "tag", { ...open("tag", { tag: true, name: "Element" }), value, to: "tag" }],
          [/<\/\w+>/, "tag", { ...close("tag"), value }],
          [/<\/\w*/, "plain"],
        ],
        entries: [
          { label: "<div>", type: "type" },
          { label: "<div></div>", backUp: 6, type: "type" },
          { label: "</div>", type: "type" },
        ],
        closesTags: true,
        spellcheck: true,
        ...shared,
      },
      tag: {
        rules: [
          [/>/, "tag", { mark: { role: "stretch", key: "tag" }, to: "start" }],
          [/dir="/, "string", { to: "value" }],
        ],
        entries: [
          { label: "dir", insert: 'dir=""', backUp: 1, reopen: true, type: "property" },
          { label: "data-id", inBlock: "tag" },
          { label: "draggable", inBlock: "other" },
        ],
        ...shared,
      },
      value: {
        rules: [
          [/"/, "string", { to: "tag" }],
          [/\w+/, "string"],
        ],
        entries: [{ label: "ltr" }, { label: "rtl" }],
        ...shared,
      },
    },
  })
}

export const markup = markupLanguage()

/** A language whose blocks are made by indentation. */
export const offside = ruleModule({
  id: "offside",
  states: {
    start: {
      rules: [
        [/#.*/, "comment"],
        [
          /^ *(\w+)/,
          "plain",
          { mark: { role: "level", key: "indent" }, value: ([text]) => text.search(/\S/) },
        ],
      ],
      indentAfter: [":"],
      outdentBefore: ["else"],
    },
  },
})
