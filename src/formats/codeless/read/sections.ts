import { quote } from "../../io/source.js"
import { patternKeys } from "../definition.js"
import { Fields } from "./fields.js"
import {
  type FeatureKey,
  featureKeys,
  harmlessKey,
  type SuffixKey,
  suffixKeys,
  type TopKey,
  topKeys,
} from "./keys.js"

/** The dictionaries of a module, with each key in the one where it belongs. */
export interface Sections {
  readonly top: Fields<TopKey>
  readonly features: Fields<FeatureKey>
  readonly suffixes: readonly Fields<SuffixKey>[]
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1]
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)))
    row = next
  }
  return row[b.length]
}

/** Far longer than any known key. */
const MAX_KEY_LENGTH = 100

/** The one known key that a misspelt key is nearest to. */
function nearest(key: string, known: readonly string[]): string | undefined {
  if (key.length > MAX_KEY_LENGTH) return undefined
  const fold = (text: string) => text.toLowerCase().replace(/\s/g, "")
  const folded = fold(key)
  const distances = known
    .map(fold)
    .map(other => (Math.abs(other.length - folded.length) > 2 ? Infinity : editDistance(folded, other)))
  const least = Math.min(...distances)
  const isOnlyOne = distances.indexOf(least) === distances.lastIndexOf(least)
  return least <= 2 && isOnlyOne ? known[distances.indexOf(least)] : undefined
}

/** Past so many unknown keys, no more spellings are guessed. */
const MAX_GUESSES = 100

/** Finds the dictionaries of a module, and puts misspelt and misplaced keys right. */
export function findSections(top: Fields<TopKey>): Sections {
  const { warn } = top
  // The name of the features' own dictionary may be misspelt too.
  const featuresKey = top.value("Language Features")
    ? "Language Features"
    : [...top.entries.keys()].slice(0, MAX_GUESSES).find(key => nearest(key, ["Language Features"]))
  const features =
    top.dictionary<FeatureKey>(featuresKey as TopKey) ??
    new Fields<FeatureKey>({ place: top.place, entries: [] }, warn)

  const homes = new Map<string, { readonly fields?: Fields; readonly where: string }>()
  for (const key of topKeys) homes.set(key, { fields: top, where: "at the top level" })
  for (const key of [...featureKeys, ...Object.values(patternKeys)])
    homes.set(key, { fields: features, where: 'in "Language Features"' })
  for (const key of suffixKeys) homes.set(key, { where: 'in an item of "BBLMSuffixMap"' })
  let guesses = 0

  /** Moves each key of `fields` to where it belongs. The keys of a suffix go to `suffix`, if there is one. */
  function repair(fields: Fields, suffix?: Fields) {
    for (const [key, entry] of [...fields.entries]) {
      if (harmlessKey.test(key)) continue
      const meant = homes.has(key) ? key : guesses++ < MAX_GUESSES && nearest(key, [...homes.keys()])
      if (!meant) {
        warn(entry.key.place, `The key ${quote(key)} is unknown and is passed over.`)
        continue
      }
      const { fields: home = suffix, where } = homes.get(meant)!
      if (meant === key && home === fields) continue
      const isFree = home && !home.value(meant)
      if (isFree) home.entries.set(meant, entry)
      const fault = meant === key ? `belongs ${where}` : `should be written ${quote(meant)}`
      // A key may differ from the right one only by a space that does not show.
      const shown = quote(key).replace(/[^\S ]/g, space => `\\u{${space.charCodeAt(0).toString(16)}}`)
      warn(entry.key.place, `The key ${shown} ${fault}. It is ${isFree ? "read that way" : "passed over"}.`)
    }
  }

  repair(top)
  repair(features)
  const suffixes = top.dictionaries<SuffixKey>("BBLMSuffixMap")
  for (const suffix of suffixes) repair(suffix, suffix)
  return { top, features, suffixes }
}
