// Follows a script's syntax tree as the shell would. It has no way to run anything.
import type { Severity } from '@shared/base/findings'
import type {
  AndOr,
  Case,
  Command,
  CompoundList,
  For,
  If,
  ParsedScript,
  Pipeline,
  PipelineNode,
  Redirection,
} from 'unbash'
import { assign, declare, DECLARES } from './assignments'
import { branch, loop, tryEach } from './branches'
import { runExternal } from './commands'
import { not, statusOf, testExpression, truthOf, type Truth } from './conditions'
import { exitIfFailed, runExitTrap, takeOptions } from './endings'
import { matches } from './patterns'
import { Budget, isWrite, State, WRITING_TOOL, type Shell, type ShellEvent } from './state'
import { parseShell } from './syntax'
import { isKnown, unknown } from './values'
import { Words } from './words'

const MAX_CALL_DEPTH = 50
/** What `set -e` looks at. Other nodes only pass on the status of one of these. */
const FAILING_NODES = ['Command', 'Subshell', 'TestCommand', 'ArithmeticCommand']

const linesIn = (text: string): string[] | null =>
  isKnown(text) ? text.split('\n').slice(0, text.endsWith('\n') || !text ? -1 : undefined) : null

export class Interpreter implements Shell {
  state = new State(new Budget())
  line = 1
  /** The first and last line of each command that was reached. */
  readonly reached = new Map<number, number>()
  private readonly words = new Words(this, (script) => this.substitute(script))
  /** The text was put together on the way, so its positions are not the file's. */
  private isForeign = false
  /** A helper's transfers are filed under the line that gave it their numbers. */
  private callLine: number | undefined
  private depth = 0

  constructor(
    private readonly lineAt: (position: number) => number,
    readonly awaitsArguments: boolean,
  ) {}

  /** `options` are those of its first line. */
  runScript(script: ParsedScript, options: string[]): void {
    takeOptions(options, this.state)
    this.run(script)
    runExitTrap(this)
  }

  private run({ commands }: Pick<CompoundList, 'commands'>): void {
    for (const { command, background } of commands) {
      if (this.state.jump) return
      if (background) this.inBackground(command)
      else this.follow(command)
    }
  }

  evaluate(text: string): void {
    this.state.budget.spend(text.length / 16)
    const script = parseShell(text)
    if (script.errors?.length) this.report('error', 'not-followed', 'This cannot be read as shell.')
    else this.deeper(true, () => this.run(script))
  }

  capture(work: () => void): string {
    const outer = this.state
    const { line } = this
    this.state = outer.fork()
    this.state.isSubshell = true
    this.state.exitTrap = undefined
    try {
      work()
      runExitTrap(this)
      outer.status = this.state.status
      return this.state.output
    } finally {
      outer.append(this.state.events)
      this.state = outer
      this.line = line
    }
  }

  report(severity: Severity, code: string, message: string): void {
    this.emit({ kind: 'finding', line: this.line, severity, code, message })
  }

  emit(event: ShellEvent): void {
    const { events, possibleJump } = this.state
    if (possibleJump && isWrite(event)) {
      const message =
        'This condition depends on the machine or the board, and may skip later writes.'
      const { line } = possibleJump
      events.push({ kind: 'finding', line, severity: 'warning', code: 'script-logic', message })
    }
    events.push(event.kind === 'tool' ? { ...event, line: this.callLine ?? event.line } : event)
  }

  private substitute(script: ParsedScript): string {
    const isForeign = this.isForeign || script.source !== undefined
    const output = this.capture(() => {
      this.state.exitsOnFailure = false
      this.deeper(isForeign, () => this.run(script))
    })
    let end = output.length
    while (output[end - 1] === '\n') end--
    return output.slice(0, end)
  }

  private deeper(isForeign: boolean, work: () => void): void {
    if (this.depth === MAX_CALL_DEPTH)
      return this.report(
        'error',
        'not-followed',
        `Calls nest more than ${MAX_CALL_DEPTH} deep here.`,
      )
    const outer = this.isForeign
    this.isForeign = isForeign
    this.depth++
    work()
    this.depth--
    this.isForeign = outer
  }

  private inBackground(command: PipelineNode | AndOr): void {
    const { length } = this.state.events
    this.capture(() => this.follow(command))
    if (!this.state.events.slice(length).some(isWrite)) return
    this.moveTo(command)
    this.report(
      'warning',
      'script-logic',
      'This runs in the background, so its order is not known.',
    )
  }

  private moveTo({ pos }: { pos: number }): void {
    if (!this.isForeign) this.line = this.lineAt(pos)
  }

  /** Whether a node succeeds. The line stays that of the node. */
  private holds(node: PipelineNode | CompoundList): Truth {
    this.tested(() => this.follow(node))
    this.moveTo(node)
    const { status } = this.state
    return status === undefined ? undefined : status === 0
  }

  private tested(work: () => void, isTested = true): void {
    const outer = this.state.isTested
    this.state.isTested ||= isTested
    work()
    this.state.isTested = outer
  }

  private follow(node: PipelineNode | AndOr | CompoundList): void {
    this.followNode(node)
    if (FAILING_NODES.includes(node.type)) exitIfFailed(this)
  }

  private followNode(node: PipelineNode | AndOr | CompoundList): void {
    const { words } = this
    this.state.budget.spend()
    this.moveTo(node)
    const setStatus = (truth: Truth): void => void (this.state.status = statusOf(truth))
    switch (node.type) {
      case 'Command':
        return this.redirected(node.redirects, () => this.command(node))
      case 'Redirected':
        return this.redirected(node.redirects, () => this.follow(node.command))
      case 'CompoundList':
        return this.run(node)
      case 'BraceGroup':
        return this.run(node.body)
      case 'Subshell': {
        const output = this.capture(() => this.run(node.body))
        return this.state.print(output)
      }
      case 'Pipeline':
        return this.pipeline(node)
      case 'AndOr':
        return this.andOr(node)
      case 'If':
        return this.conditional([node, ...node.elif], node.else)
      case 'Case':
        return this.choice(node)
      case 'For':
        return this.each(node)
      case 'While': {
        const holds = (): Truth => this.holds(node.clause)
        const isAnotherRound = node.kind === 'while' ? holds : (): Truth => not(holds())
        return loop(this, { isAnotherRound, body: () => this.run(node.body) })
      }
      case 'ArithmeticFor': {
        let step = node.initialize
        const isAnotherRound = (): Truth => {
          words.number(step)
          step = node.update
          return node.test ? truthOf(words.number(node.test)) : true
        }
        return loop(this, {
          isAnotherRound,
          body: () => this.run(node.body),
          isCounted: !!node.test,
        })
      }
      case 'Function':
        this.state.functions.set(node.name.value, { node, isForeign: this.isForeign })
        return setStatus(true)
      case 'TestCommand':
        return setStatus(testExpression(node.expression, words, this.state.budget))
      case 'ArithmeticCommand':
        return setStatus(truthOf(words.number(node.expression)))
      case 'Select':
      case 'Coproc':
        return this.report('error', 'not-followed', `"${node.type.toLowerCase()}" is not followed.`)
    }
  }

  private redirected(redirects: readonly Redirection[], work: () => void): void {
    if (redirects.length === 0) return work()
    const { input, output } = this.state
    let [hasOwnInput, hasOwnOutput] = [false, false]
    for (const redirect of redirects) {
      const isInput = redirect.operator.startsWith('<')
      const descriptor = redirect.descriptor?.type === 'FileDescriptor' && redirect.descriptor.value
      // A file's name may come from a command that writes.
      if (redirect.type === 'Redirect' && redirect.target) this.words.text(redirect.target)
      if (isInput && !descriptor) this.state.input = this.inputOf(redirect)
      hasOwnInput ||= isInput && !descriptor
      hasOwnOutput ||= !isInput && (!redirect.descriptor || descriptor === 1)
    }
    work()
    if (hasOwnInput) this.state.input = input
    if (hasOwnOutput) this.state.output = output
  }

  private inputOf(redirect: Redirection): string[] | null {
    if (redirect.type === 'HereString')
      return redirect.target ? linesIn(`${this.words.text(redirect.target)}\n`) : null
    if (redirect.type !== 'HereDoc') return null
    const { parts, text } = redirect.body
    const expanded = this.words.text({ parts, value: text })
    this.state.budget.spend(expanded.length / 64)
    // What it holds is still looked at, in case a command that is not followed would run it.
    return linesIn(expanded) ?? (WRITING_TOOL.test(expanded) ? expanded.split('\n') : null)
  }

  private command(node: Command): void {
    const { words, line } = this
    if (!this.isForeign)
      this.reached.set(line, Math.max(this.lineAt(node.end), this.reached.get(line) ?? 0))
    const assignments = node.prefix.filter((item) => item.type === 'Assignment')
    if (!node.name) {
      const hasCommand = assignments.some(({ text }) => /\$\((?!\()|`/.test(text))
      for (const assignment of assignments) assign(assignment, this, words)
      if (!hasCommand) this.state.status = 0
      return
    }
    if (DECLARES.test(node.name.value)) {
      declare(node.name.value, node.args, this, words)
      this.state.status = 0
      return
    }
    const fields = [node.name, ...node.args].flatMap((word) =>
      word.type === 'Word' ? words.fields(word) : [word.text],
    )
    const earlier = assignments.map(({ name }) => [name, this.state.get(name)] as const)
    for (const assignment of assignments) assign(assignment, this, words)
    const passesArguments = node.args.some(({ text }) => /\$\{?[1-9@*]/.test(text))
    if (this.state.functions.has(fields[0])) this.call(fields, passesArguments)
    else {
      const status = runExternal(fields, this, words)
      this.state.status = status
    }
    for (const [name, values] of earlier) {
      if (values) this.state.set(name, values)
      else this.state.scopes[0].delete(name)
    }
  }

  private call([name, ...args]: string[], passesArguments: boolean): void {
    const { node, isForeign, isInDoubt } = this.state.functions.get(name)!
    if (isInDoubt) {
      const message =
        'What this function does depends on the machine or the board. One way is shown.'
      this.report('warning', 'script-logic', message)
    }
    const { callLine, line } = this
    const { args: outerArgs, possibleJump } = this.state
    if (!passesArguments || !callLine) this.callLine = args.length > 0 ? line : undefined
    this.state.args = args
    this.state.scopes.push(new Map())
    this.deeper(isForeign, () => this.follow(node.body))
    const { state } = this
    state.scopes.pop()
    state.args = outerArgs
    if (state.jump?.kind !== 'exit') state.jump = undefined
    if (state.possibleJump !== possibleJump) state.status = undefined
    state.possibleJump = possibleJump
    this.callLine = callLine
    this.line = line
  }

  private pipeline({ commands, prefixes }: Pipeline): void {
    const isNegated = prefixes.filter(({ type }) => type === 'Negation').length % 2 === 1
    let piped: string | undefined
    for (const command of commands) {
      const runStage = (): void => {
        if (piped !== undefined) this.state.input = linesIn(piped)
        this.tested(() => this.follow(command), isNegated)
      }
      if (commands.length === 1) runStage()
      else piped = this.capture(runStage)
    }
    const { state } = this
    state.print(piped ?? '')
    if (!isNegated) exitIfFailed(this)
    else if (state.status !== undefined) state.status = Number(state.status === 0)
  }

  private andOr({ commands: [first, ...rest], operators }: AndOr): void {
    this.tested(() => this.follow(first))
    for (const [index, command] of rest.entries()) {
      const { status, jump } = this.state
      if (jump) return
      const isAnd = operators[index] === '&&'
      const skip = (): void => void (this.state.status = isAnd ? status || 1 : 0)
      this.moveTo(command)
      const isRun = status === undefined ? undefined : (status === 0) === isAnd
      const run = (): void => this.tested(() => this.follow(command), index < rest.length - 1)
      branch(this, isRun, run, skip)
    }
  }

  private conditional(
    [first, ...rest]: Pick<If, 'clause' | 'then'>[],
    otherwise?: CompoundList,
  ): void {
    if (!first) {
      this.state.status = 0
      return otherwise && this.run(otherwise)
    }
    const truth = this.holds(first.clause)
    if (this.state.jump) return
    branch(
      this,
      truth,
      () => this.run(first.then),
      () => this.conditional(rest, otherwise),
    )
  }

  private choice({ word, items }: Case): void {
    const { words } = this
    const value = words.tested(words.text(word))
    const ways: (() => void)[] = []
    if (items.some(({ terminator = ';;' }) => terminator !== ';;'))
      return this.report('error', 'not-followed', 'A case that falls through is not followed.')
    let isSettled = false
    for (const { pattern, body } of items) {
      const truths = pattern.map((one) => matches(words.pattern(one), value, this.state.budget))
      isSettled = truths.includes(true)
      if (isSettled || truths.includes(undefined)) ways.push(() => this.run(body))
      if (isSettled) break
    }
    this.state.status = 0
    if (!isSettled) ways.push(() => undefined)
    if (ways.length === 1) ways[0]()
    else tryEach(this, ways)
  }

  private each({ name, wordlist, body }: For): void {
    const given = this.state.args ?? (this.awaitsArguments ? [unknown('$@')] : [])
    const values = wordlist?.flatMap((word) => this.words.fields(word)) ?? given
    const { line } = this
    let next = 0
    const isAnotherRound = (): Truth => {
      if (next === values.length) return false
      this.line = line
      this.state.set(name.value, [values[next]])
      // What is not known may stand for any number of words.
      return isKnown(values[next++]) || undefined
    }
    loop(this, { isAnotherRound, body: () => this.run(body), isCounted: true })
  }
}
