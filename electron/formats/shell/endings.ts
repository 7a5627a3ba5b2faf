// How a shell ends: early under `set -e`, and through its EXIT trap.
import type { Shell, State } from './state'

export function takeOptions(options: string[], state: State): void {
  const last = options.findLast(
    (option, at) => /^[-+][a-z]*e/i.test(option) || options[at + 1] === 'errexit',
  )
  if (last) state.exitsOnFailure = last.startsWith('-')
}

/** Every transfer is taken to succeed and no signal to come, so their traps are never run. */
export function trap(args: string[], shell: Shell): number {
  const [text = '', ...given] = args[0] === '--' ? args.slice(1) : args
  const isReset = text === '-' || given.length === 0
  const signals = isReset ? [text, ...given] : given
  if (signals.some((signal) => /^(0|exit)$/i.test(signal)))
    shell.state.exitTrap = isReset ? undefined : { text, line: shell.line }
  if (!isReset && signals.some((signal) => /^(debug|return)$/i.test(signal)))
    shell.report('warning', 'script-logic', 'This trap is not followed, and may write to the bus.')
  return 0
}

export function runExitTrap(shell: Shell): void {
  const { exitTrap, status } = shell.state
  if (!exitTrap) return
  shell.state.jump = undefined
  shell.line = exitTrap.line
  shell.evaluate(exitTrap.text)
  if (!shell.state.jump) shell.state.status = status
}

/** A command whose status is not known is taken to succeed. */
export function exitIfFailed(shell: Shell): void {
  const { state } = shell
  if (!state.exitsOnFailure || state.isTested || state.jump || !state.status) return
  state.jump = { kind: 'exit', levels: 0 }
  if (!state.isSubshell)
    shell.report('warning', 'script-logic', 'This fails, and "set -e" ends the script here.')
}
