import type { EditorState, StateCommand } from "@codemirror/state"
import { EditorView, type KeyBinding, logException } from "@codemirror/view"
import { cached } from "../../util/cache.js"
import { foldCase } from "../../module/context.js"
import type { Span } from "../../module/span.js"
import { contextAt } from "../../runs/scan/context.js"
import { type Identifier, identifiersNow } from "../../runs/names/identifiers.js"
import type { RunList } from "../../runs/store/run-list.js"
import { type ExternalName, namesFromHost } from "./external-names.js"
import { runsOf } from "../core/field.js"
import { wordAround, wordClass } from "../core/words.js"

/** A use of a name, and where a jump from it leads. */
export interface Link extends Span {
  readonly target: Identifier | ExternalName
}

const identifiersByList = /* @__PURE__ */ new WeakMap<RunList, readonly Identifier[]>()

// A host may pass on another document's identifiers, offsets and all, so only `open` tells them apart.
const isHere = (target: Link["target"]): target is Identifier => !("open" in target)

/** Beyond this length, listing a document's definitions takes too long to do unasked. */
const MAX_UNASKED = 1 << 20

/** Whether `linkAt` will be quick. */
export function linksAtHand(state: EditorState): boolean {
  const runs = runsOf(state)
  return !!runs && (state.doc.length <= MAX_UNASKED || identifiersByList.has(runs.list))
}

/** The link of the name at a position, as far as the text is scanned. */
export function linkAt(state: EditorState, pos: number): Link | undefined {
  const runs = runsOf(state)
  if (!runs) return undefined
  const { context } = contextAt(runs, pos)
  const textOf = (from: number, to: number): string => foldCase(state.sliceDoc(from, to), context)
  let word = wordAround(state, pos, context)
  // The caret may stand before a sigil.
  if (word.from === word.to && /\S/.test(textOf(pos, pos + 1))) word = wordAround(state, pos + 1, context)
  const text = textOf(word.from, word.to)
  if (!text) return undefined
  const wordPair = RegExp(`^${wordClass(context)}{2}`, "u")
  const inWord = (at: number): boolean => at > 0 && wordPair.test(textOf(at - 1, at + 1))

  // A name may be more than the word, as `$total` and `Shape::area` are. The longest that stands here wins,
  // and among those the ones of this language.
  let links: Link[] = []
  let bestScore = 1
  const consider = (target: Link["target"]): void => {
    const name = foldCase(target.name, context)
    const offset = name.lastIndexOf(text)
    if (offset < 0) return
    const from = word.from - offset
    const to = from + name.length
    const whole = textOf(from, to) === name && !inWord(from) && !inWord(to)
    const qualified = name.endsWith("::" + text) || name.endsWith("." + text)
    const length = whole ? name.length + 1 : +qualified
    const score = length && length * 2 + +((target.language ?? context.language.id) === context.language.id)
    if (score > bestScore) [bestScore, links] = [score, []]
    if (score === bestScore) links.push({ ...(whole ? { from, to } : word), target })
  }
  cached(identifiersByList, runs.list, () => identifiersNow(runs)).forEach(consider)
  for (const external of namesFromHost(state)) if (external.open) consider(external)

  // The nearest definition above is the likeliest to be in scope. From a definition, the jump goes on to the next.
  const above = links.findLastIndex(({ target }) => isHere(target) && target.from <= word.to)
  const onIt = above >= 0 && (links[above].target as Identifier).to >= word.from
  return links[onIt ? (above + 1) % links.length : Math.max(0, above)]
}

/** Selects a link's target, or lets the host open it. */
export function follow({ state, dispatch }: Parameters<StateCommand>[0], { target }: Link): void {
  if (isHere(target)) {
    const { from, to, name } = target
    const effects = [
      EditorView.scrollIntoView(from, { y: "nearest", yMargin: 80 }),
      EditorView.announce.of(state.phrase("Definition of $1, line $2", name, state.doc.lineAt(from).number)),
    ]
    return dispatch(state.update({ selection: { anchor: from, head: to }, effects, userEvent: "select" }))
  }
  try {
    target.open!()
  } catch (error) {
    logException(state, error, "Opening a definition")
  }
}

/** Selects the definition of the name at the caret. It first scans the whole document. */
export const goToDefinition: StateCommand = target => {
  const { state } = target
  const { from, to } = state.selection.main
  runsOf(state)?.scanTo(Infinity)
  // In a selected `Shape::area` the last word is the one that counts.
  const link = linkAt(state, to) ?? (from < to ? linkAt(state, from) : undefined)
  if (link) follow(target, link)
  return !!link
}

/** Binds `goToDefinition` to F12. */
export const definitionKeymap: readonly KeyBinding[] = [{ key: "F12", run: goToDefinition }]
