import type { LanguageContext } from "../../module/context.js"
import { likelyStart } from "../../runs/scan/by-state.js"
import type { ModuleWithStrategy } from "../../runs/scan/strategy.js"
import { embeddedContext, InnerLanguages } from "../common/inner-languages.js"
import { checkSpec } from "./check-spec.js"
import type { Colorer } from "./colorer.js"
import { Cursor } from "./cursor.js"
import { scanDetached } from "./detached.js"
import { Kinds } from "./kinds.js"
import { Painter } from "./painter.js"
import type { CodeModule, ModuleSpec } from "./spec.js"
import { type CodeState, sameState } from "./state.js"
import { CodeStrategy } from "./strategy.js"
import { WordKinds } from "./word-kinds.js"

/** Builds what the three styles of module share around the colorer of one of them. */
export function defineModule<Spec extends ModuleSpec<unknown>>(
  spec: Spec,
  required: keyof Spec & string,
  makeColorer: (kinds: Kinds, words: WordKinds) => Colorer,
): CodeModule {
  checkSpec(spec, required)
  const { id, name = id, aliases, files, outlineKinds, layout, droppedPaths } = spec
  const kinds = new Kinds(spec)
  const words = new WordKinds(spec, kinds)
  const colorer = makeColorer(kinds, words)
  const painter = new Painter(words, new InnerLanguages(spec.languages))

  let isSetUp = false
  function setUp(fault: (error: unknown) => void): void {
    if (isSetUp) return
    isSetUp = true
    try {
      spec.setUp?.()
    } catch (error) {
      fault(error)
    }
  }

  const parts = { spec, kinds, colorer, painter, setUp }
  const module: ModuleWithStrategy<CodeState> & Pick<CodeModule, "dispose"> = {
    id,
    name,
    aliases,
    files,
    outlineKinds,
    layout,
    droppedPaths,
    referenceUrl: spec.referenceUrl?.bind(spec),
    escape: spec.escape?.bind(spec),
    kinds: kinds.list,
    startState: { mode: "document", inner: null },
    sameState,
    scan(scan, state) {
      setUp(error => scan.fault(error))
      return scanDetached(scan, state, parts)
    },
    openStrategy(target) {
      // The strategy scans in the place of `scan`, so a copy of the module with a `scan` of its own does without it.
      if (target.module.scan !== module.scan) return undefined
      return CodeStrategy.open(parts, target)
    },
    guessState(before) {
      const text = Cursor.onString(before)
      return {
        pos: colorer.guessStart?.(text) ?? likelyStart(before),
        state: { mode: "detached", inner: null },
      }
    },
    contextOf: ({ inner }) => (inner ? embeddedContext(inner, module) : context),
    dispose() {
      if (!isSetUp) return
      isSetUp = false
      spec.dispose?.()
    },
  }
  const { comments, indentAfter, outdentBefore, closeBrackets, ignoreCase } = spec
  const context: LanguageContext = {
    comments,
    indentAfter,
    outdentBefore,
    closeBrackets,
    ignoreCase,
    language: module,
    wordChars: words.characters.punctuation,
    completions: () => words.completions,
  }
  return module
}
