/** The command cannot do what was asked. The message says why, and needs no stack trace. */
export class UsageError extends Error {}

/** A command-line option, for both the parser and the help. */
export interface Flag {
  readonly type: "boolean" | "string"
  readonly short?: string
  readonly multiple?: boolean
  /** What its value is called in the help. */
  readonly value?: string
  readonly help: string
}

export type Flags = Readonly<Record<string, Flag>>

export type Values<F extends Flags> = {
  readonly [Name in keyof F]?: F[Name] extends { multiple: true }
    ? string[]
    : F[Name] extends { type: "string" }
      ? string
      : boolean
}

export const commonFlags = {
  option: {
    type: "string",
    multiple: true,
    value: "NAME=on|off",
    help: "set one of the language's options",
  },
  language: { type: "string", value: "NAME", help: "choose among the languages of a bundle's Info.plist" },
  encoding: { type: "string", value: "NAME", help: "read source files in this encoding, such as shift_jis" },
  "allow-outside": { type: "boolean", help: "let includes lie outside the language file's folder" },
  color: { type: "boolean", help: "use colour even in a pipe" },
  "no-color": { type: "boolean", help: "use no colour, as when NO_COLOR is set" },
  help: { type: "boolean", short: "h", help: "show this help" },
} as const satisfies Flags

export const outputFlag = {
  type: "string",
  short: "o",
  value: "FILE",
  help: "write to a file, not to standard output",
} as const satisfies Flag

export const themeFlag = {
  type: "string",
  value: "FILE",
  help: "use the colours of a VS Code theme; needs a TextMate grammar",
} as const satisfies Flag
