import type { ChangeSet } from "@codemirror/state"
import type { ScanTarget } from "../../runs/scan/strategy.js"
import { Cursor } from "./cursor.js"
import type { DocumentData, DocumentInfo } from "./spec.js"

let nextId = 1

/** What the versions of a document share, from `create` to `dispose`. */
interface Life {
  readonly id: number
  disposed: boolean
}

/** A module's own value for one version of a document. */
export class DataSlot {
  private life: Life | undefined
  private held: unknown

  constructor(
    private readonly target: ScanTarget,
    private readonly hooks: DocumentData<unknown> | undefined,
  ) {}

  /** The value, which is made on first use, and again if a state is used after its view has disposed of it. */
  get value(): unknown {
    if (!this.life || this.life.disposed) {
      this.life = { id: nextId++, disposed: false }
      this.held = this.call(document => this.hooks?.create(document))
    }
    return this.held
  }

  /** The slot of a later version: after `changes`, or without them after the colouring was dropped. */
  next(target: ScanTarget, changes?: ChangeSet): DataSlot {
    const { hooks, value } = this
    const next = new DataSlot(target, hooks)
    next.life = this.life
    next.held = next.call(document => {
      if (changes && hooks?.update) return hooks.update(value, changes, document)
      return hooks?.recompute ? hooks.recompute(value, document) : value
    })
    return next
  }

  dispose(): void {
    if (!this.life || this.life.disposed) return
    this.life.disposed = true
    this.call(document => this.hooks?.dispose?.(this.held, document))
  }

  private call(hook: (document: DocumentInfo) => unknown): unknown {
    const { doc, location, module } = this.target
    try {
      return this.hooks && hook({ id: this.life!.id, location, text: new Cursor(doc, 0) })
    } catch (cause) {
      this.target.fault(new Error(`The document data of ${module.name} failed: ${cause}`, { cause }), module)
    }
  }
}
