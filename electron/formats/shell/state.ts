import type { Severity } from '@shared/base/findings'
import type { Function as FunctionNode } from 'unbash'
import { unknown } from './values'

export const MAX_STEPS = 2_000_000
const MAX_VALUE_CHARS = 65_536

/** What reading a script yields, in its order. */
export type ShellEvent =
  | { kind: 'tool'; line: number; name: string; words: string[]; isBusyBox: boolean }
  | { kind: 'delay'; line: number; ms: number }
  | { kind: 'finding'; line: number; severity: Severity; code: string; message: string }

export const WRITING_TOOL = /\bi2c(set|transfer)\b/i

export function isWrite(event: ShellEvent): boolean {
  if (event.kind === 'finding') return event.code === 'not-followed'
  return event.kind === 'tool' && event.name !== 'i2cget'
}

export interface Jump {
  kind: 'exit' | 'return' | 'break' | 'continue'
  /** Of loops. */
  levels: number
}

interface Definition {
  node: FunctionNode
  isForeign: boolean
  /** Another way through the script defines it otherwise, or not at all. */
  isInDoubt?: boolean
}

export class OutOfSteps extends Error {}

export class Budget {
  private left = MAX_STEPS

  spend(steps = 1): void {
    this.left -= steps
    if (this.left < 0) throw new OutOfSteps()
  }
}

/** One way that the script may have gone. A plain variable is a list of one. */
export class State {
  /** The globals, and then each running function's locals. */
  scopes = [new Map<string, string[]>()]
  functions = new Map<string, Definition>()
  /** Undefined for the script's own, which nobody gave. */
  args: string[] | undefined
  /** Undefined where it depends on what cannot be known. */
  status: number | undefined = 0
  jump: Jump | undefined
  /** A jump that a condition which could not be decided may have taken. */
  possibleJump: { kind: Jump['kind']; line: number } | undefined
  /** `set -e`, which spares a command while its status is being tested. */
  exitsOnFailure = false
  isTested = false
  isSubshell = false
  exitTrap: { text: string; line: number } | undefined
  /** The lines that `read` would get, where they are written out. Null where they come from elsewhere. */
  input: string[] | null | undefined
  output = ''
  events: ShellEvent[] = []

  constructor(readonly budget: Budget) {}

  get(name: string): string[] | undefined {
    return this.scopeOf(name).get(name)
  }

  set(name: string, values: string[], scope = this.scopeOf(name)): void {
    this.budget.spend(values.length / 16)
    const bounded = values.map((value) => (value.length > MAX_VALUE_CHARS ? unknown(name) : value))
    scope.set(name, bounded)
  }

  print(text: string): void {
    const isTooLong = this.output.length + text.length > MAX_VALUE_CHARS
    this.output = isTooLong ? unknown('output') : this.output + text
  }

  /** A copy that has yielded and printed nothing yet. */
  fork(): State {
    const maps = [...this.scopes, this.functions]
    this.budget.spend(maps.reduce((count, map) => count + map.size, 0) / 8)
    return Object.assign(new State(this.budget), this, {
      scopes: this.scopes.map((scope) => new Map(scope)),
      functions: new Map(this.functions),
      output: '',
      events: [],
    })
  }

  /** As a shell that was just started, which may or may not have been handed each variable. */
  startAfresh(args: string[]): void {
    const names = this.scopes.flatMap((scope) => [...scope.keys()])
    this.scopes = [new Map(names.map((name) => [name, [unknown(`$${name}`)]]))]
    this.scopes[0].delete('IFS')
    this.args = args
    this.exitsOnFailure = this.isTested = false
  }

  /** Takes in what a fork yielded. */
  append(events: ShellEvent[]): void {
    this.budget.spend(events.length / 16)
    for (const event of events) this.events.push(event)
  }

  /** Whatever `other` holds otherwise is no longer known. */
  blurWith(other: State): void {
    this.scopes.forEach((scope, depth) => {
      const otherScope = other.scopes[depth]
      for (const name of new Set([...scope.keys(), ...otherScope.keys()])) {
        const [mine, theirs] = [scope.get(name), otherScope.get(name)]
        if (mine !== theirs && mine?.join('\0') !== theirs?.join('\0'))
          scope.set(name, [unknown(`$${name}`)])
      }
    })
    for (const [name, definition] of new Map([...other.functions, ...this.functions])) {
      if (this.functions.get(name) !== other.functions.get(name))
        this.functions.set(name, { ...definition, isInDoubt: true })
    }
    if (this.args !== other.args) this.args = this.args?.map(() => unknown('$@'))
    if (this.exitTrap !== other.exitTrap)
      this.exitTrap = { ...(this.exitTrap ?? other.exitTrap)!, text: unknown('trap') }
    if (this.output !== other.output) this.output = unknown('output')
    if (this.status !== other.status) this.status = undefined
  }

  private scopeOf(name: string): Map<string, string[]> {
    for (let depth = this.scopes.length - 1; depth > 0; depth--)
      if (this.scopes[depth].has(name)) return this.scopes[depth]
    return this.scopes[0]
  }
}

/** What words and built-in commands need of the interpreter. */
export interface Shell {
  state: State
  /** The line that is being read. */
  line: number
  /** For a script that does nothing unless it is given something: no test of that is decided. */
  readonly awaitsArguments: boolean
  /** Follows text as commands. */
  evaluate(text: string): void
  /** Follows `work` in a subshell, and returns what it printed. */
  capture(work: () => void): string
  report(severity: Severity, code: string, message: string): void
  emit(event: ShellEvent): void
}
