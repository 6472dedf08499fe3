import type { CommentTokens, CompletionEntry, LanguageContext } from "../../../module/context.js"
import type { LanguageModule } from "../../../module/module.js"
import { memoized } from "../../../util/cache.js"
import type { Comment, Context } from "../grammar.js"
import { completionsIn, offerIn } from "./completions.js"
import type { GrammarRuntime } from "./runtime.js"
import type { Frame, ScanState } from "./state.js"

/** The contexts that were made for a frame, by flag. Scans use their frames again, so most keystrokes find theirs. */
const knownContexts = /* @__PURE__ */ memoized<Frame, [], (LanguageContext | undefined)[]>(() => [])

/** Tells the editor's features what holds in a state. */
export function contextOf(
  runtime: GrammarRuntime,
  module: LanguageModule,
  state: ScanState,
): LanguageContext {
  // Completions can depend on the open blocks, and an embedded language may yet load.
  if (state.blocks || state.frame.context.embed !== undefined) return makeContext(runtime, module, state)
  return (knownContexts(state.frame)[state.flag] ??= makeContext(runtime, module, state))
}

function makeContext(runtime: GrammarRuntime, module: LanguageModule, state: ScanState): LanguageContext {
  const { grammar, bluefish } = runtime
  const frames = framesOf(state)
  const stack = frames.map(({ context }) => context.source.name)
  const embedded = runtime.embedding?.contextOf(state.frame, stack)
  if (embedded) return embedded

  const { context } = state.frame
  let entries: readonly CompletionEntry[] | undefined
  const completions = (): readonly CompletionEntry[] => (entries ??= completionsIn(runtime, state, frames))
  return {
    language: module,
    stack,
    completions,
    offer: offerIn(runtime, state, frames),
    ignoreCase: context.source.ignoreCase,
    closesTags: context.source.closesTags,
    comments: commentsIn(frames, grammar.comments),
    indentAfter: grammar.indentAfter,
    outdentBefore: grammar.outdentBefore,
    closeBrackets: grammar.closeBrackets,
    wordChars: context.source.wordChars ?? grammar.wordChars,
    spellcheck: inherited(frames, "spellcheck") ?? grammar.spellcheck,
    // Bluefish shows help only for a token that a rule matches, not for the label of a completion.
    ...runtime.helpTexts?.helpIn(context, bluefish ? undefined : completions),
    ...bluefish?.contextOf(state),
  }
}

/** The stack of contexts, outermost first. */
function framesOf(state: ScanState): Frame[] {
  const frames: Frame[] = []
  for (let frame: Frame | undefined = state.frame; frame; frame = frame.parent) frames.push(frame)
  return frames.reverse()
}

/** A setting of the innermost context that has it. */
function inherited<Key extends keyof Context>(frames: readonly Frame[], key: Key): Context[Key] | undefined {
  return frames.findLast(({ context }) => context.source[key] !== undefined)?.context.source[key]
}

function commentsIn(frames: readonly Frame[], comments: readonly Comment[] = []): CommentTokens {
  const lineIndex = inherited(frames, "lineComment") ?? comments.findIndex(({ end }) => end === undefined)
  const blockIndex = inherited(frames, "blockComment") ?? comments.findIndex(({ end }) => end !== undefined)
  // Either index is -1 for none.
  const line: Comment | undefined = comments[lineIndex]
  const block: Comment | undefined = comments[blockIndex]
  return {
    ...(line && { line: line.start }),
    ...(block?.end !== undefined && { block: { open: block.start, close: block.end } }),
  }
}
