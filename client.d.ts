// The types of the imports that the Vite plugin compiles:
// /// <reference types="codemirror-syntax-runs/vite/client" />

declare module "*.bflang2" {
  const language: import("codemirror-syntax-runs").LanguageModule
  export default language
}

declare module "*.plist" {
  const language: import("codemirror-syntax-runs").LanguageModule
  export default language
}

declare module "*.tmLanguage" {
  const language: import("codemirror-syntax-runs").LanguageModule
  export default language
}

declare module "*.json?language" {
  const language: import("codemirror-syntax-runs").LanguageModule
  export default language
}
