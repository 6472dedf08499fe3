import { scanText } from "codemirror-syntax-runs"
import { loadBflangFromUrl } from "codemirror-syntax-runs/bflang"

/** The kind of the word `a`, or why the language does not load. */
window.tryLoading = (url, config) =>
  loadBflangFromUrl(url, config).then(
    module => scanText(module, "a")[0].kind,
    error => `${error.name}: ${error.reason}`,
  )
