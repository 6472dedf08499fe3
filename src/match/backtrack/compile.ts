// Turns a pattern's syntax tree into the program that `machine.ts` runs.
import { Assembler } from "./assembler.js"
import type { CharSet } from "./char-set.js"
import { addClosers } from "./closers.js"
import { addGuards } from "./guards.js"
import { CAPTURE_SIZE, Op, UNBOUNDED, WIDTH, type Program } from "./program.js"
import { allNodes, childrenOf, empty, failure, mayBeEmpty } from "./syntax.js"
import type { Captured, Group, Look, Node, Repeat, Syntax } from "./syntax.js"

/** A called group of up to so many items is written out in place, until the pattern has `MAX_INLINING`. */
const MAX_INLINED_GROUP = 300
const MAX_INLINING = 3000
const MAX_WATCHES = 16

/** Whether a set holds most characters, so that a run of it can be as long as the text. */
const isBroad = (set: CharSet) => set.ascii.reduce((count, member) => count + member) >= 96

class Compiler extends Assembler {
  private readonly calls: { at: number; group: Group; backward: boolean }[] = []
  /** By a captured group's register, the address of its body, if that cannot match empty text. */
  private readonly bodies = new Map<number, number>()
  private watches = 0
  private backward = false
  /** The first register of each group that is captured. */
  readonly captures = new Map<Group, number>()

  constructor(private readonly syntax: Syntax) {
    super()
  }

  compile(wanted: readonly Group[]): Program {
    const capture = (group: Group) =>
      this.captures.has(group) || this.captures.set(group, this.allot(CAPTURE_SIZE))
    wanted.forEach(capture)
    for (const node of allNodes(this.syntax.root)) {
      if (node.type === "backreference") node.groups.forEach(capture)
      if (node.type === "if" && node.test.type === "captured") node.test.groups.forEach(capture)
    }
    const capturesEnd = this.registers
    this.node(this.syntax.root.body)
    this.emit(Op.Match)
    this.routines()
    const code = Int32Array.from(this.code)
    const sets = [...this.sets.keys()]
    const { registers, watches, syntax } = this
    const tables = addGuards(code, sets, capturesEnd)
    return {
      code,
      sets,
      tables,
      closers: addClosers(code, sets),
      watches,
      registers,
      capturesEnd,
      unicode: syntax.unicode,
    }
  }

  /** Writes the code of each group that is called, once for each direction. */
  private routines() {
    const forward = new Map<Group, number>()
    const backward = new Map<Group, number>()
    for (const call of this.calls) {
      const starts = call.backward ? backward : forward
      if (!starts.has(call.group)) {
        starts.set(call.group, this.code.length)
        this.backward = call.backward
        this.node(this.calledPart(call.group))
        this.emit(Op.Return, this.syntax.callsCapture ? 1 : 0)
      }
      this.code[call.at + 1] = starts.get(call.group)!
    }
  }

  private node(node: Node): unknown {
    this.grow()
    switch (node.type) {
      case "set":
        return this.emit(this.backward ? Op.SetBack : Op.Set, this.setIndex(node.set))
      case "anchor":
        return this.emit(Op.Anchor, this.setIndex(node.set), node.anchor)
      case "sequence":
        return (this.backward ? [...node.items].reverse() : node.items).forEach(item => this.node(item))
      case "choice":
        return this.choice(node.items)
      case "repeat":
        return this.repeat(node)
      case "group":
        return this.group(node)
      case "atomic":
        return this.atomic(node.body)
      case "look": {
        const mark = this.code.length
        this.conditional(node, empty, failure)
        return this.land(mark, 2)
      }
      case "if":
        return this.conditional(node.test, node.yes, node.no)
      case "backreference":
        return this.backreference(node.groups, node.ignoreCase)
      case "call":
        return node.groups.length ? this.call(node.groups[0]) : this.emit(Op.Fail)
    }
  }

  /** Guards and dead ends cannot see past a return, so a small group is written out in place of its call. */
  private call(group: Group) {
    if (this.size < MAX_INLINING && this.inlinedSize(group.body) <= MAX_INLINED_GROUP)
      this.node(this.calledPart(group))
    else this.calls.push({ at: this.emit(Op.Call), group, backward: this.backward })
  }

  /** What a call of a group runs. */
  private calledPart(group: Group): Node {
    return this.syntax.callsCapture ? group : group.body
  }

  /** A node's size when written out. It is infinite if the node calls further, or has captures that a return drops. */
  private inlinedSize(node: Node): number {
    if (node.type === "call") return Infinity
    if (node.type === "group" && this.captures.has(node) && !this.syntax.callsCapture) return Infinity
    let size = 1
    for (const child of childrenOf(node)) if ((size += this.inlinedSize(child)) > MAX_INLINED_GROUP) break
    return node.type === "repeat" ? size * (1 + (node.max < Infinity ? node.max : node.min)) : size
  }

  private choice(options: readonly Node[]) {
    const exits = options.slice(0, -1).map(option => {
      const split = this.split()
      this.node(option)
      const exit = this.emit(Op.Jump)
      this.land(split, 2)
      return exit
    })
    this.node(options.at(-1)!)
    for (const exit of exits) this.land(exit, 1)
  }

  private group(group: Group) {
    const register = this.captures.get(group)
    if (register) this.emit(Op.Save, register + 2)
    if (register && !this.backward && !mayBeEmpty(group)) this.bodies.set(register, this.code.length)
    this.node(group.body)
    if (register) this.emit(Op.Capture, register)
  }

  /** The one set that a node stands for, if repeating it can take the fast way. */
  private plainSet(node: Node): CharSet | undefined {
    if (node.type === "group" && !this.captures.has(node)) return this.plainSet(node.body)
    return node.type === "set" && !this.backward ? node.set : undefined
  }

  private atomic(body: Node): unknown {
    if (body.type === "atomic" || body.type === "set") return this.node(body)
    if (body.type === "repeat" && !body.lazy && this.plainSet(body.body))
      return this.repeat(body, Op.Possessive)
    const mark = this.allot(2)
    this.emit(Op.Mark, mark)
    this.node(body)
    return this.emit(Op.Cut, mark)
  }

  private repeat(repeat: Repeat, greedy: Op = Op.Greedy) {
    const { body, min, max, lazy } = repeat
    const set = this.plainSet(body)
    if (set && (!lazy || max === Infinity)) {
      for (let count = 0; count < min; count++) this.emit(Op.Set, this.setIndex(set))
      if (max === Infinity && this.watches < MAX_WATCHES && isBroad(set))
        this.emit(Op.Watch, this.setIndex(set), this.watches++)
      if (max > min) this.emit(lazy ? Op.Lazy : greedy, this.setIndex(set), Math.min(max - min, UNBOUNDED))
      return
    }
    const { javascript } = this.syntax
    const endless = max === Infinity
    // A round that takes no text must be noticed, or the loop would never end.
    const checked = (endless || javascript) && mayBeEmpty(body)
    // The loop's first round can be the last required one, unless only the optional ones must take text.
    const shared = endless && min > 0 && !(checked && javascript)
    for (let count = shared ? 1 : 0; count < min; count++) this.round(body)
    const start = checked ? this.allot(1) : 0
    const exits: [at: number, operand: 1 | 2][] = []
    for (let count = 0; count < (endless ? 1 : max - min); count++) {
      if (!shared) exits.push([this.split(lazy), lazy ? 1 : 2])
      const top = this.code.length
      if (checked) this.emit(Op.Save, start)
      this.round(body)
      // After an empty round PCRE leaves the loop, and JavaScript fails the round.
      if (checked && javascript) {
        this.emit(Op.IfEmpty, start, this.code.length + 2 * WIDTH)
        this.emit(Op.Jump, this.code.length + 2 * WIDTH)
        this.emit(Op.Fail)
      } else if (checked) exits.push([this.emit(Op.IfEmpty, start), 2])
      if (endless) exits.push(lazy ? [this.emit(Op.Split, 0, top), 1] : [this.emit(Op.Split, top), 2])
    }
    for (const [at, operand] of exits) this.land(at, operand)
  }

  private round(body: Node) {
    if (this.syntax.javascript) this.clearCaptures(body)
    this.node(body)
  }

  private clearCaptures(node: Node) {
    this.grow()
    if (node.type === "group" && this.captures.has(node)) this.emit(Op.Clear, this.captures.get(node))
    for (const child of childrenOf(node)) this.clearCaptures(child)
  }

  private conditional(test: Look | Captured, yes: Node, no: Node) {
    const otherwise = test.type === "look" ? this.look(test) : this.anyCaptured(test.groups, () => {})
    const negated = test.type === "look" && test.negated
    this.node(negated ? no : yes)
    const exit = this.emit(Op.Jump)
    this.land(otherwise, 2)
    this.node(negated ? yes : no)
    this.land(exit, 1)
  }

  /** Writes a lookaround. Gives the instruction whose second operand must be pointed to where its failure leads. */
  private look({ body, behind }: Look): number {
    const mark = this.allot(2)
    const outer = this.backward
    this.emit(Op.Mark, mark)
    const split = this.split()
    this.backward = behind
    this.node(body)
    this.backward = outer
    this.emit(Op.Cut, mark, 1)
    return split
  }

  /** Writes `then` for the first group that is set. Like `look`, it gives the instruction for a failure. */
  private anyCaptured(groups: readonly Group[], then: (register: number) => void): number {
    if (!groups.length) {
      const split = this.split()
      this.emit(Op.Fail)
      return split
    }
    const exits: number[] = []
    let test = -1
    for (const group of groups) {
      if (test >= 0) {
        exits.push(this.emit(Op.Jump))
        this.land(test, 2)
      }
      test = this.emit(Op.IfUnset, this.captures.get(group))
      then(this.captures.get(group)!)
    }
    for (const exit of exits) this.land(exit, 1)
    return test
  }

  private backreference(groups: readonly Group[], ignoreCase: boolean) {
    const unset = this.anyCaptured(groups, register => {
      const at = this.emit(Op.Backreference, register, +ignoreCase, +this.backward)
      if (!this.backward) this.code[at + 4] = this.bodies.get(register) ?? 0
    })
    if (this.syntax.javascript) return this.land(unset, 2)
    this.emit(Op.Jump, this.code.length + 2 * WIDTH)
    this.land(unset, 2)
    this.emit(Op.Fail)
  }
}

/** Compiles a pattern so that it captures the `wanted` groups, and says in which registers. */
export function compile(
  syntax: Syntax,
  wanted: readonly Group[],
): { program: Program; captures: ReadonlyMap<Group, number> } {
  const compiler = new Compiler(syntax)
  return { program: compiler.compile(wanted), captures: compiler.captures }
}
