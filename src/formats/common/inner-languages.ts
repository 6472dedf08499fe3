import type { LanguageContext } from "../../module/context.js"
import type { LanguageModule } from "../../module/module.js"
import type { Scan } from "../../module/scan.js"
import { variantNamed } from "./variants.js"

/** Finds an inner language by name, at once or later. */
export type FindLanguage = (
  name: string,
) => LanguageModule | PromiseLike<LanguageModule | undefined> | undefined

interface Loading {
  module?: LanguageModule
  /** Settles when the language has loaded or failed to, and is then removed. */
  ready?: Promise<void>
  error?: Error
}

/** Past this many names, one that gives no language at once is not remembered, since a document can make names up. */
const MAX_NAMES = 100

/** The inner languages of a module, each asked for once. */
export class InnerLanguages {
  private readonly loadings = new Map<string, Loading>()

  constructor(private readonly find: FindLanguage | undefined) {}

  /** The language if it is there now. If it is on its way, the scan is repeated when it arrives. */
  get(name: string, scan: Scan): LanguageModule | undefined {
    const { module, ready, error } = this.load(name)
    if (ready) scan.waitFor(ready)
    if (error) scan.fault(error)
    return module
  }

  load(name: string): Loading {
    const known = this.loadings.get(name)
    if (known) return known
    const loading: Loading = {}
    this.loadings.set(name, loading)
    const fail = (cause: unknown) => {
      loading.error = new Error(`The inner language "${name}" failed to load: ${cause}`, { cause })
    }
    const accept = (module: LanguageModule | undefined) => {
      if (module && typeof module.scan !== "function") fail("`languages` gave something that is no module")
      else loading.module = module ? variantNamed(module, name) : undefined
    }
    try {
      const found = this.find?.(name)
      if (found && "then" in found)
        loading.ready = Promise.resolve(found)
          .then(accept, fail)
          .then(() => (loading.ready = undefined))
      else accept(found)
    } catch (error) {
      fail(error)
    }
    // A late answer must be kept: it repeats the scan, and asking again would repeat it for ever.
    if (this.loadings.size > MAX_NAMES && !loading.module && !loading.ready) this.loadings.delete(name)
    return loading
  }
}

/** An inner language in the midst of its text. */
export interface Embedded {
  /** `undefined` while it loads, or if there is none. */
  readonly module: LanguageModule | undefined
  readonly state: unknown
}

/** Scans inner text as `Scan.embed` does, or as plain for want of a module. Gives `null` once it has ended. */
export function scanEmbedded<Inner extends Embedded>(
  scan: Scan,
  inner: Inner,
  findEnd: (from: number, to: number) => number,
): Inner | null {
  if (inner.module) {
    const { state, ended } = scan.embed(inner.module, inner.state, findEnd)
    return ended ? null : { ...inner, state }
  }
  const end = findEnd(scan.pos, scan.limit)
  scan.run(0, end < 0 ? scan.limit : end)
  return end < 0 ? inner : null
}

export function sameEmbedded(a: Embedded, b: Embedded): boolean {
  return a.module === b.module && (Object.is(a.state, b.state) || !!a.module?.sameState?.(a.state, b.state))
}

/** The context of inner text. Without a module it has only the outer language's identity. */
export function embeddedContext({ module, state }: Embedded, outer: LanguageModule): LanguageContext {
  return module?.contextOf?.(state) ?? { language: module ?? outer }
}
