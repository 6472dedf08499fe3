import type { FileTypes } from "../../../module/module.js"

/**
 * Bluefish asks the operating system for a file's MIME type, and a browser cannot. So these stand in for its
 * database: suffixes by subtype, without `x-`.
 */
const suffixesBySubtype: Readonly<Record<string, string>> = {
  ada: "adb ads",
  adasrc: "adb ads",
  asp: "asp",
  "bluefish-language2": "bflang2 bfinc",
  "c++hdr": "hpp hh hxx h++",
  "c++src": "cpp cc cxx c++",
  cfml: "cfm cfc",
  chdr: "h",
  clojure: "clj cljs cljc",
  csharp: "cs",
  csrc: "c",
  css: "css",
  diff: "diff",
  dsrc: "d di",
  "emacs-lisp": "el",
  erlang: "erl",
  fortran: "f f90 f95 for",
  "gettext-translation": "po pot",
  go: "go",
  haskell: "hs",
  html: "html htm",
  java: "java",
  javascript: "js mjs cjs",
  json: "json",
  jsp: "jsp",
  kotlin: "kt",
  lua: "lua",
  markdown: "md markdown",
  mediawiki: "mediawiki wiki",
  nsh: "nsh",
  nsi: "nsi",
  octave: "m",
  pascal: "pas p",
  patch: "patch",
  perl: "pl pm",
  php: "php phtml",
  processing: "pde",
  python: "py pyw",
  python3: "py",
  rsrc: "r",
  ruby: "rb",
  rust: "rs",
  sass: "sass",
  scheme: "scm ss",
  scss: "scss",
  sh: "sh",
  shellscript: "sh bash",
  smarty: "tpl",
  sql: "sql",
  "svg+xml": "svg",
  tcl: "tcl",
  tex: "tex",
  toml: "toml",
  vala: "vala vapi",
  vbscript: "vbs",
  "xhtml+xml": "xhtml",
  xml: "xml",
  "xslt+xml": "xsl xslt",
  yaml: "yaml yml",
}

/** The file types for the keys of a header's `<mime>` elements: `text/css`, or `text/plain?go`. */
export function fileTypes(keys: readonly string[]): Omit<FileTypes, "guess"> {
  const mimeTypes = new Set<string>()
  const suffixes = new Set<string>()
  const headerSuffixes = new Set<string>()
  for (const key of keys) {
    const [type, given] = key.split("?", 2)
    // `text/plain?.go` never matches in Bluefish, but what it means is clear.
    const suffix = given?.replace(/^\./, "")
    mimeTypes.add(suffix ? `${type}?${suffix}` : type)
    const subtype = type.toLowerCase().replace(/^[^/]*\/(x-)?/, "")
    const known = Object.hasOwn(suffixesBySubtype, subtype) ? suffixesBySubtype[subtype].split(" ") : []
    for (const ending of suffix ? [suffix] : type === "text/plain" ? ["txt"] : known) {
      suffixes.add("." + ending)
      if (subtype.endsWith("hdr")) headerSuffixes.add("." + ending)
    }
  }
  return { mimeTypes: [...mimeTypes], suffixes: [...suffixes], headerSuffixes: [...headerSuffixes] }
}
