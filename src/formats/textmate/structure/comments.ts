// Finds a language's comment markers by trying the usual ones on its grammar.
import type { CommentTokens } from "../../../module/context.js"
import type { Interior } from "../scan/interior.js"
import type { Library } from "../rules/library.js"
import { Frame } from "../scan/frame.js"
import type { Tokenizer } from "../scan/tokenizer.js"
import type { TextClass } from "./text-class.js"

// Where a grammar takes several, the first counts.
const lineMarkers = ["//", "#", "--", ";", "%", "'", "!", '"', "REM", "*>", "⍝", "..", ";;", "//-"]
const blockMarkers = [
  "--[[ ]]",
  "/* */",
  "(* *)",
  "{- -}",
  "#| |#",
  "#= =#",
  "#[ ]#",
  "<# #>",
  "/- -/",
  "(; ;)",
  "### ###",
  "{{-- --}}",
  "{{!-- --}}",
  "{# #}",
  "<%# %>",
  "<!-- -->",
]

/** The markers of languages whose grammars take others before them, or none of the usual ones. */
const known: Readonly<Record<string, CommentTokens>> = {
  "source.applescript": { line: "--", block: { open: "(*", close: "*)" } },
  "source.asm.x86_64": { line: ";" },
  "source.css.postcss": { block: { open: "/*", close: "*/" } },
  "source.hcl": { line: "#", block: { open: "/*", close: "*/" } },
  "source.hcl.terraform": { line: "#", block: { open: "/*", close: "*/" } },
  "source.http": { line: "#" },
  "source.lean4": { line: "--", block: { open: "/-", close: "-/" } },
  "source.mdx": { block: { open: "{/*", close: "*/}" } },
  "source.riscv": { line: "#", block: { open: "/*", close: "*/" } },
  "source.smalltalk.gnu": { block: { open: '"', close: '"' } },
  "source.ssh-config": { line: "#" },
  "source.surrealql": { line: "--", block: { open: "/*", close: "*/" } },
  "markdown.mermaid.codeblock": { line: "%%" },
  "text.aspnetcorerazor": { block: { open: "@*", close: "*@" } },
  "text.bibtex": { line: "%" },
  "text.haml": { line: "-#" },
  "text.html.liquid": { block: { open: "{% comment %}", close: "{% endcomment %}" } },
}

type Look = { readonly textClass: TextClass }

export class CommentFinder<L extends Look> {
  private readonly found = new WeakMap<Interior, CommentTokens | undefined>()

  /** `configured` are the markers of the document's own language, if a configuration gives them. */
  constructor(
    private readonly tokenizer: Tokenizer<L>,
    private readonly library: Library,
    private readonly configured: CommentTokens | undefined,
  ) {}

  /** The markers of the innermost language at a frame. */
  at(innermost: Frame<L>): CommentTokens | undefined {
    const { languageDepth } = innermost.contentScopes.look.textClass
    let frame = innermost
    while (frame.outer && frame.outer.contentScopes.depth >= languageDepth) frame = frame.outer
    if (frame.outer) return this.probed(frame) ?? this.at(frame.outer)
    const { scopeName } = this.library.base
    return this.configured ?? (Object.hasOwn(known, scopeName) ? known[scopeName] : this.probed(frame))
  }

  private probed({ interior, outer, contentScopes }: Frame<L>): CommentTokens | undefined {
    if (this.found.has(interior)) return this.found.get(interior)
    const { rootFrame } = this.tokenizer
    const frame = outer
      ? new Frame(rootFrame, interior, contentScopes, contentScopes, false, 0, -1, -1)
      : rootFrame
    this.library.waits.clear()
    const line = lineMarkers.find(marker => this.hides(frame, `${marker} x\ny`))
    const [open, close] =
      blockMarkers.find(pair => this.hides(frame, pair.replace(" ", " x\nx ") + "\ny"))?.split(" ") ?? []
    const markers =
      line || open ? { ...(line && { line }), ...(open && { block: { open, close } }) } : undefined
    if (!this.library.waits.size) this.found.set(interior, markers)
    return markers
  }

  /** Whether, in a text that is scanned from a frame, each `x` and each line's start is a comment, and `y` is not. */
  private hides(frame: Frame<L>, text: string): boolean {
    const { tokenizer } = this
    const { ends, scopes } = tokenizer.tokens
    const isComment = (pos: number): boolean =>
      scopes[ends.findIndex(end => end > pos)].look.textClass.comment
    return text.split("\n").every(line => {
      frame = tokenizer.scanLine(line + "\n", frame, false, 0)
      return line === "y" ? !isComment(0) : isComment(0) && isComment(line.indexOf("x"))
    })
  }
}
