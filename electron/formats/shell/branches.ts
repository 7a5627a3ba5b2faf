// Conditions and loops, where the script's own text may not settle them.
import type { Truth } from './conditions'
import { isWrite, type Shell, type State } from './state'

export const MAX_ROUNDS = 10_000

const writes = ({ events }: State): boolean => events.some(isWrite)
const hasFailed = ({ status }: State): boolean => status !== undefined && status !== 0

/**
 * Follows every way, and goes on with one: a way that does not leave, and has writes if any has.
 * Where writes hang on the choice it says so. Otherwise, what the ways disagree on becomes unknown.
 */
export function tryEach(shell: Shell, ways: (() => void)[]): void {
  const { state: start, line } = shell
  const outcomes = ways.map((way) => {
    shell.state = start.fork()
    way()
    return shell.state
  })
  const goingOn = outcomes.filter(({ jump }) => !jump)
  const taken = goingOn.find(writes) ?? goingOn[0] ?? outcomes.find(writes) ?? outcomes[0]
  for (const other of outcomes.filter((one) => one !== taken && one.jump?.kind !== 'exit')) {
    const isErrorReturn = other.jump?.kind === 'return' && hasFailed(other)
    if (isErrorReturn && !taken.jump) continue
    if (other.jump && !taken.jump) taken.possibleJump = { kind: other.jump.kind, line }
    if (!writes(taken)) taken.blurWith(other)
  }
  if (outcomes.some(writes)) {
    const how = writes(taken) ? 'One way through it is shown' : 'The writes in it are left out'
    const message = `This condition depends on the machine or the board. ${how}.`
    start.events.push({ kind: 'finding', line, severity: 'warning', code: 'script-logic', message })
  }
  start.append(taken.events)
  start.print(taken.output)
  shell.state = Object.assign(taken, { events: start.events, output: start.output })
}

export function branch(shell: Shell, truth: Truth, ifTrue: () => void, ifFalse: () => void): void {
  if (truth === undefined) tryEach(shell, [ifTrue, ifFalse])
  else if (truth) ifTrue()
  else ifFalse()
}

/** Takes up a `break` or `continue` that is for this loop. False if the loop ends here. */
function goesRoundAgain(state: State): boolean {
  const { jump } = state
  if (!jump) return true
  if (jump.kind === 'exit' || jump.kind === 'return') return false
  state.jump = jump.levels > 1 ? { ...jump, levels: jump.levels - 1 } : undefined
  return jump.kind === 'continue' && jump.levels === 1
}

/** A round that may or may not come is followed once, and is the last. */
export function loop(
  shell: Shell,
  {
    isAnotherRound,
    body,
    isCounted,
  }: { isAnotherRound(): Truth; body(): void; isCounted?: boolean },
): void {
  const { line } = shell
  const before = shell.state.possibleJump
  let status: number | undefined = 0
  for (let round = 0; ; round++) {
    const truth = isAnotherRound()
    if (truth === false || shell.state.jump) break
    if (round === MAX_ROUNDS) {
      const message = `This loop was followed for its first ${MAX_ROUNDS} rounds only.`
      shell.emit({ kind: 'finding', line, severity: 'warning', code: 'script-logic', message })
      break
    }
    branch(shell, truth, body, () => undefined)
    const { state } = shell
    status = state.status
    const mayHaveLeft = state.possibleJump !== before && state.possibleJump?.kind !== 'continue'
    if (!goesRoundAgain(state) || truth === undefined || (mayHaveLeft && !isCounted)) break
  }
  const { state } = shell
  if (!state.jump) state.status = status
  if (state.possibleJump?.kind !== 'return') state.possibleJump = before
}
