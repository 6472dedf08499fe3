// Layout asks for the runs of the same few lines many times over, so it unpacks each chunk only once.
import { cached } from "../../util/cache.js"
import type { DocumentRuns } from "../document-runs.js"
import { eachChunkRun } from "../store/chunk.js"
import type { RunList } from "../store/run-list.js"
import type { KindInfo } from "../store/vocabulary.js"

/** The runs of one chunk. Run `i` lies from `edges[i]` to `edges[i + 1]`. */
interface Unpacked {
  readonly edges: number[]
  readonly infos: KindInfo[]
}

const MAX_CHUNKS = 4

const recent = /* @__PURE__ */ new WeakMap<RunList, Unpacked[]>()

function unpackedAt(runs: DocumentRuns, pos: number): Unpacked | undefined {
  const known = cached(recent, runs.list, () => [])
  const found = known.find(({ edges }) => edges[0] <= pos && pos < edges[edges.length - 1])
  if (found) return found
  const { kinds } = runs.vocabulary
  for (const { node, from, to } of runs.list.chunks(pos, pos + 1)) {
    if (pos < from || pos >= to) continue
    const unpacked: Unpacked = { edges: [from], infos: [] }
    eachChunkRun(node, from, (kind, _, end) => {
      unpacked.infos.push(kinds[kind])
      unpacked.edges.push(end)
    })
    if (known.unshift(unpacked) > MAX_CHUNKS) known.pop()
    return unpacked
  }
  return undefined
}

/** Like `eachRun`, but it stops at the first text that is not scanned. */
export function eachNearbyRun(
  runs: DocumentRuns,
  from: number,
  to: number,
  visit: (info: KindInfo, from: number, to: number) => void,
): void {
  for (let pos = Math.max(0, from); pos < to;) {
    const unpacked = unpackedAt(runs, pos)
    if (!unpacked) return
    const { edges, infos } = unpacked
    let index = 0
    while (edges[index + 1] <= pos) index++
    for (; index < infos.length && edges[index] < to; index++)
      visit(infos[index], edges[index], edges[index + 1])
    pos = edges[index]
  }
}

/** The kind of the character at `pos`, if it is scanned. */
export function nearbyKind(runs: DocumentRuns, pos: number): KindInfo | undefined {
  let found: KindInfo | undefined
  eachNearbyRun(runs, pos, pos + 1, info => (found = info))
  return found
}
