// Sorts of names, and `Naming`: a language's `NameRules`, with its scopes, bindings and namespaces found by name.
import type { LanguageModule } from "../../module/module.js"
import {
  type Binding,
  DOCUMENT_SCOPE,
  type Namespace,
  PLAIN_NAMESPACE,
  type ScopeType,
} from "../../module/names.js"
import { cached, memoized } from "../../util/cache.js"

/** What the names of one group have in common. Equal sorts are one object. */
export interface Sort {
  readonly module: LanguageModule
  /** A `"use"` and a `"word"` are kept only for completion. */
  readonly role: "definition" | "undecided" | "use" | "word"
  readonly namespace: string
  /** A definition without one belongs to the document, and is visible throughout. */
  readonly binding?: Binding
  /** The names count only if they turn out to stand directly inside one of these scopes. */
  readonly within?: readonly string[]
  /** Go to definition does not land on them. */
  readonly noJump?: boolean
  /** Completion does not offer them. */
  readonly noCompletion?: boolean
  /** They are offered only where `LanguageContext.scope` is this. */
  readonly context?: string
  /** They are outline entries that count only if they have a body. */
  readonly needsBody?: boolean
}

type SortSpec = Omit<Sort, "module">

/** The rules of one language. */
export class Naming {
  /** The scopes that are started by marks. */
  readonly started: readonly ScopeType[]
  private readonly scopes = new Map<string, ScopeType>()
  private readonly namespaces = new Map<string, Namespace>()
  private readonly blocks = new Map<string, ScopeType>()
  private readonly bodies = new Map<string, ScopeType[]>()
  private readonly sorts = new Map<string, Sort>()
  private readonly bound = new Map<string, Sort>()

  constructor(readonly module: LanguageModule) {
    const scopes = module.names?.scopes ?? []
    for (const scope of scopes) {
      this.scopes.set(scope.name, scope)
      if (scope.block) this.blocks.set(scope.block, scope)
      if (scope.body) cached(this.bodies, scope.body, () => []).push(scope)
    }
    for (const namespace of module.names?.namespaces ?? []) this.namespaces.set(namespace.name, namespace)
    this.started = scopes.filter(scope => !scope.block && scope.name !== DOCUMENT_SCOPE)
  }

  scope(name: string): ScopeType {
    return cached(this.scopes, name, () => ({ name }))
  }

  /** The scope that a block with this key is, or `undefined` if names pay such blocks no heed. */
  scopeOfBlock(key: string): ScopeType | undefined {
    return this.blocks.get(key) ?? (this.bodies.has(key) ? plainBlock : undefined)
  }

  /** The scopes whose body is a block with this key. */
  scopesWithBody(key: string): readonly ScopeType[] {
    return this.bodies.get(key) ?? []
  }

  namespace(name: string): Namespace {
    return cached(this.namespaces, name, () => ({ name }))
  }

  sort(spec: SortSpec): Sort {
    return cached(this.sorts, JSON.stringify(spec), () => ({ ...spec, module: this.module }))
  }

  /** The sort of the definitions with a binding. */
  sortOfBinding(name: string): Sort {
    return cached(this.bound, name, () => {
      const binding = this.module.names?.bindings?.find(binding => binding.name === name) ?? { name }
      return this.sort({ role: "definition", namespace: binding.namespace ?? PLAIN_NAMESPACE, binding })
    })
  }
}

/** The scope of a block that no `block` names, where it turns out to be the body of no other scope. */
const plainBlock: ScopeType = { name: "" }

export const namingOf = /* @__PURE__ */ memoized((module: LanguageModule) => new Naming(module))

function changed({ module, ...spec }: Sort, changes: Partial<SortSpec>): Sort {
  return namingOf(module).sort({ ...spec, ...changes })
}

/** The sort of names that count only directly inside some scopes. */
export function onlyWithin(sort: Sort, within: readonly string[] | undefined): Sort {
  return within ? changed(sort, { within }) : sort
}

/** The sort that names have once their `within` is known to hold. */
export const settled = /* @__PURE__ */ memoized((sort: Sort) => changed(sort, { within: undefined }))

const releasedSorts = /* @__PURE__ */ memoized<Sort, [], Map<string, Sort>>(() => new Map())

/** The sort of definitions that no scope holds any more, so that they reach the document in a namespace. */
export function released(sort: Sort, namespace: string): Sort {
  return cached(releasedSorts(sort), namespace, () => {
    const { type, again } = sort.binding ?? {}
    return changed(sort, { namespace, binding: { name: "", type, again } })
  })
}

/** A name as its namespace compares it. */
export function keyOf(text: string, { ignoreCase }: Namespace): string {
  return ignoreCase ? text.toLowerCase() : text
}
