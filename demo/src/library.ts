const sources = import.meta.glob<string>("../../languages/**/*.{bflang2,bfinc}", {
  query: "?raw",
  import: "default",
  eager: true,
})

/** The files that the bundled languages are compiled from, by name. */
export const library = Object.entries(sources).map(([path, text]): [string, string] => [
  path.replace("../../languages/", ""),
  text,
])
