import { controls, visible } from "../excerpt.js"

/** One of the process's output streams. */
interface OutputStream {
  write(text: string): unknown
  readonly isTTY?: boolean
}

/** What the command uses of its process. */
export interface Host {
  readonly stdin: AsyncIterable<Uint8Array>
  readonly stdout: OutputStream
  readonly stderr: OutputStream
  readonly env: Readonly<Record<string, string | undefined>>
}

/** Parameters of the terminal's "select graphic rendition" sequence. */
export const Style = {
  bold: "1",
  italic: "3",
  underline: "4",
  struck: "9",
  red: "31",
  green: "32",
  yellow: "33",
  blue: "34",
  magenta: "35",
  cyan: "36",
  grey: "90",
} as const

/** JSON that holds no control character. */
export function safeJson(value: unknown): string {
  const escape = (character: string) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0")
  return JSON.stringify(value).replace(controls, escape)
}

/** Text, alone or with a style. */
export type Segment = string | readonly [text: string, style: string | undefined]

const FLUSH_SIZE = 1 << 16

function wantsColor(stream: OutputStream, env: Host["env"]): boolean {
  if (env.NO_COLOR) return false
  if (env.FORCE_COLOR) return !/^(0|false)$/.test(env.FORCE_COLOR)
  return !!stream.isTTY && env.TERM !== "dumb"
}

/** Writes to a stream. All text passes through `visible` here, so no file can send commands to a terminal. */
export class Printer {
  private pending = ""
  private readonly color: boolean

  constructor(
    private readonly stream: OutputStream,
    env: Host["env"],
    color?: boolean,
  ) {
    this.color = color ?? wantsColor(stream, env)
  }

  get isTerminal(): boolean {
    return !!this.stream.isTTY
  }

  /** Writes text that may hold line breaks. A style ends with each line, as pagers need. */
  text(text: string, style?: string): void {
    const shown = visible(text)
    this.add(style && this.color ? shown.replace(/[^\n]+/g, line => `\x1b[${style}m${line}\x1b[0m`) : shown)
  }

  /** Writes one line. A line break within a segment cannot start another. */
  line(...segments: Segment[]): void {
    for (const segment of segments) {
      const [text, style] = typeof segment === "string" ? [segment] : segment
      this.text(text.replaceAll("\n", "␊"), style)
    }
    this.add("\n")
  }

  /** Writes a file's worth of output, which stays exact unless a terminal shows it. */
  data(text: string): void {
    this.add(this.isTerminal ? visible(text) : text)
  }

  flush(): void {
    if (this.pending) this.stream.write(this.pending)
    this.pending = ""
  }

  private add(text: string): void {
    this.pending += text
    if (this.pending.length >= FLUSH_SIZE) this.flush()
  }
}

/** "1 error", "2 errors". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`
}
