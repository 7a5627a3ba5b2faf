import { closeSync, openSync } from 'node:fs'
import { devNull } from 'node:os'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { isatty, type ReadStream } from 'node:tty'
import type { Bench } from '../bench/bench'
import { requestStop } from '../system/stop-requests'
import { standardInput } from './standard-input'

/** Long enough for the terminal to hand over all that it holds. */
const TYPE_AHEAD_MS = 150
const CTRL_C = 0x03
const TERMINAL_FDS = [0, 1, 2].filter((fd) => isatty(fd))

/** Node aborts at its exit if it cannot restore a terminal that has hung up. */
function letGoOfDeadTerminal(): void {
  for (const fd of TERMINAL_FDS.filter((other) => !isatty(other))) {
    closeSync(fd)
    openSync(devNull, 'r+')
  }
}

/** Only in raw mode does a terminal hand over a line that has no Enter yet. */
async function dropTypeAhead(stdin: ReadStream): Promise<void> {
  const drop = (keys: Buffer): void => {
    if (keys.includes(CTRL_C)) requestStop()
  }
  stdin.setRawMode(true).on('data', drop).resume()
  await sleep(TYPE_AHEAD_MS)
  stdin.pause().off('data', drop).setRawMode(false)
}

/** Only a yes, typed after the question, confirms. Undefined when the terminal gives no more input. */
async function askAtTerminal(question: string, signal: AbortSignal): Promise<boolean | undefined> {
  if (!TERMINAL_FDS.includes(0)) {
    process.stderr.write(
      `Manual step: ${question} There is no terminal to confirm it at. Pass --yes if a fixture does it.\n`,
    )
    return false
  }
  const stdin = standardInput() as ReadStream
  if (stdin.listenerCount('error') === 0) stdin.on('error', () => undefined)
  await dropTypeAhead(stdin)
  if (signal.aborted || !stdin.readable) return undefined
  const lines = createInterface({ input: stdin, terminal: false, signal })
  process.stderr.write(`${question} Done? [yes/no] `)
  try {
    for await (const line of lines) {
      if (/^\s*(y|yes|n|no)\s*$/i.test(line)) return /y/i.test(line)
      process.stderr.write('Type yes once it is done, or no to stop: ')
    }
    return undefined
  } finally {
    lines.close()
  }
}

/** Puts manual steps to the person at the terminal. On a demo kit they confirm themselves. */
export function answerManualSteps(bench: Bench, assumeDone: boolean): void {
  process.on('exit', letGoOfDeadTerminal)
  let asking: { id: number; abort: AbortController } | undefined
  bench.subscribe(() => {
    const prompt = bench.state.job?.prompt
    if (prompt?.id === asking?.id) return
    asking?.abort.abort()
    asking = prompt && { id: prompt.id, abort: new AbortController() }
    if (!prompt || !asking) return
    const isAutomatic = assumeDone || bench.state.connection?.demo !== undefined
    const { signal } = asking.abort
    const answer = isAutomatic
      ? Promise.resolve(true)
      : askAtTerminal(`${prompt.instruction}.`, signal).catch(() => undefined)
    void answer.then((done) => {
      // Losing the person is not their no, which at STATUS would leave the board powered.
      if (done === undefined && !signal.aborted) requestStop()
      else void bench.reply('job.answer', { id: prompt.id, done: done === true })
    })
  })
}
