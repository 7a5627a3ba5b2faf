import { createInterface } from 'node:readline/promises'
import type { Bench } from '../bench/bench'

async function askAtTerminal(question: string, signal: AbortSignal): Promise<boolean> {
  if (!process.stdin.isTTY) {
    process.stderr.write(
      `Manual step: ${question} There is no terminal to confirm it at. Pass --yes if a fixture does it.\n`,
    )
    return false
  }
  const terminal = createInterface({ input: process.stdin, output: process.stderr })
  // The terminal is in raw mode, so Ctrl-C arrives here and not as a signal.
  terminal.on('SIGINT', () => process.kill(process.pid, 'SIGINT'))
  try {
    return !/^n/i.test(await terminal.question(`${question} Done? [Y/n] `, { signal }))
  } catch {
    return false
  } finally {
    terminal.close()
  }
}

/** Puts manual steps to the person at the terminal. On a demo kit they confirm themselves. */
export function answerManualSteps(bench: Bench, assumeDone: boolean): void {
  let asking: { id: number; abort: AbortController } | undefined
  bench.subscribe(() => {
    const prompt = bench.state.job?.prompt
    if (prompt?.id === asking?.id) return
    asking?.abort.abort()
    asking = prompt && { id: prompt.id, abort: new AbortController() }
    if (!prompt || !asking) return
    const isAutomatic = assumeDone || bench.state.connection?.demo !== undefined
    const answer = isAutomatic
      ? Promise.resolve(true)
      : askAtTerminal(`${prompt.instruction}.`, asking.abort.signal)
    void answer.then((done) => bench.call('job.answer', { id: prompt.id, done }))
  })
}
