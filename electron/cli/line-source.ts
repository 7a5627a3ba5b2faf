import { createInterface } from 'node:readline'
import { completions, MAX_LINE_LENGTH } from '@shared/console/words'
import type { Profile } from '@shared/board/profile'
import { requestStop } from '../system/stop-requests'
import { standardInput } from './standard-input'

const MAX_HISTORY = 500

/** A line over the limit is cut just past it, so that it is refused and never held whole. */
export async function* pipedLines(signal: AbortSignal): AsyncGenerator<string> {
  const input = standardInput().setEncoding('utf8')
  signal.addEventListener('abort', () => input.destroy())
  const limited = (line: string): string => line.slice(0, MAX_LINE_LENGTH + 1)
  let rest = ''
  try {
    for await (const text of input) {
      const lines = `${rest}${text}`.split('\n').map(limited)
      rest = lines.pop()!
      yield* lines
    }
  } catch (error) {
    if (!signal.aborted) throw error
  }
  if (rest && !signal.aborted) yield rest
}

/** The lines of one Enter or one paste, or undefined at the end of input. */
function prompt(
  history: string[],
  profile: Profile,
  signal: AbortSignal,
): Promise<string[] | undefined> {
  const terminal = createInterface({
    input: standardInput(),
    output: process.stderr,
    prompt: '> ',
    history,
    historySize: MAX_HISTORY,
    signal,
    completer(line: string) {
      const { word, choices } = completions(line, profile)
      return [choices.map((choice) => `${choice} `), word]
    },
  })
  const lines: string[] = []
  return new Promise((resolve) => {
    terminal.on('SIGINT', requestStop)
    terminal.on('line', (line) => {
      if (lines.push(line) === 1) setImmediate(() => terminal.close())
    })
    terminal.on('close', () => resolve(lines.length > 0 ? lines : undefined))
    terminal.prompt()
  })
}

/** It lets go of the terminal while a line runs, which may have a manual step to ask about. */
export async function* typedLines(profile: Profile, signal: AbortSignal): AsyncGenerator<string> {
  const history: string[] = []
  while (!signal.aborted) {
    const lines = await prompt(history, profile, signal)
    if (!lines) return
    yield* lines
  }
}
