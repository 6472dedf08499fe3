declare module "virtual:bundled-languages" {
  const list: readonly {
    readonly id: string
    readonly sample?: { readonly name: string; load(): Promise<{ default: string }> }
  }[]
  export default list
}
