import type { LanguageModule } from "../../module/module.js"
import { cached } from "../../util/cache.js"

const variantsByModule = /* @__PURE__ */ new WeakMap<LanguageModule, Map<string, LanguageModule>>()

/** A language as one of its names means it: for `mysql`, SQL with the option that has this alias switched on. */
export function variantNamed(module: LanguageModule, name: string): LanguageModule {
  const option = module.options?.find(({ aliases }) => aliases?.includes(name.toLowerCase()))
  if (!option || option.value || !module.withOptions) return module
  const variants = cached(variantsByModule, module, () => new Map())
  return cached(variants, option.name, () => module.withOptions!({ [option.name]: true }))
}
