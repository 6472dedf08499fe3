import { WordCharacters } from "../../common/word-characters.js"
import type { CodelessDefinition } from "../definition.js"
import { columnOf, TABLE_SIZE } from "./characters.js"
import { LiteralToken } from "./literal-token.js"

/** What a literal token means for blocks and functions. */
export const enum TokenRole {
  None,
  Prefix,
  OpenBlock,
  CloseBlock,
  OpenParameters,
  CloseParameters,
  Terminator,
}

/** The structural tokens of a module, and the names between them. */
export class Punctuation {
  /** 1 for each character that a token can start with. */
  readonly starts = new Uint8Array(TABLE_SIZE)
  /** The word characters, less white space and those that start a bracket or terminator. */
  readonly names: WordCharacters
  /** The token that `roleAt` last found. */
  found!: LiteralToken
  private readonly tokens: { role: TokenRole; token: LiteralToken }[]

  constructor({ structure, ignoreCase }: CodelessDefinition, words: WordCharacters) {
    const lists: [TokenRole, readonly string[]][] = [
      [TokenRole.Prefix, structure.prefixes],
      [TokenRole.OpenBlock, structure.openBlock],
      [TokenRole.CloseBlock, structure.closeBlock],
      [TokenRole.OpenParameters, structure.openParameters],
      [TokenRole.CloseParameters, structure.closeParameters],
      [TokenRole.Terminator, structure.terminators],
    ]
    const signs = lists
      .filter(([role]) => role !== TokenRole.Prefix)
      .flatMap(([, texts]) => texts.filter(text => !new LiteralToken(text, false).wordLike))
    const taken = new Set(signs.map(text => text.codePointAt(0)))
    this.names = new WordCharacters(code => code > 32 && words.has(code) && !taken.has(code))
    this.tokens = lists
      .flatMap(([role, texts]) =>
        texts.map(text => ({ role, token: new LiteralToken(text, ignoreCase, this.names) })),
      )
      .sort((a, b) => b.token.text.length - a.token.text.length)
    for (const { token } of this.tokens) token.flagStart(this.starts, 1)
  }

  /** Whether any token, or any of one role, starts with a letter. */
  hasWords(role?: TokenRole): boolean {
    return this.tokens.some(entry => entry.token.wordLike && (role === undefined || entry.role === role))
  }

  /** The role of the longest token at `pos`. */
  roleAt(text: string, pos: number, end: number): TokenRole {
    if (pos >= end || this.starts[columnOf(text.charCodeAt(pos))] === 0) return TokenRole.None
    for (const { role, token } of this.tokens) {
      if (!token.isAt(text, pos, end)) continue
      this.found = token
      return role
    }
    return TokenRole.None
  }
}
