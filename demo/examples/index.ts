import type { LanguageModule } from "codemirror-syntax-runs"
import { cDirectives, cSample } from "./c-directives.js"
import { hereDocuments, hereDocumentsSample } from "./here-documents.js"
import { setext, setextSample } from "./setext.js"
import { tex, texSample } from "./tex.js"
import { tiny, tinySample } from "./tiny.js"

export interface Example {
  readonly module: LanguageModule
  readonly sample: string
  /** The file in this folder that defines it. */
  readonly file: string
}

/** The languages that are written as a state table or in code. */
export const examples: readonly Example[] = [
  { module: tiny, sample: tinySample, file: "tiny.ts" },
  { module: cDirectives, sample: cSample, file: "c-directives.ts" },
  { module: hereDocuments, sample: hereDocumentsSample, file: "here-documents.ts" },
  { module: tex, sample: texSample, file: "tex.ts" },
  { module: setext, sample: setextSample, file: "setext.ts" },
]
