import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'

/** `linkbench console --json`, held open as a test program would. */
export function openConsole(words: string) {
  const command = [resolve('out/main/cli.js'), 'console', ...words.split(' '), '--json']
  const child = spawn(process.execPath, command, { timeout: 120_000 })
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  const status = once(child, 'exit').then(([code]) => code)
  return {
    child,
    status,
    async ask(line: string) {
      child.stdin.write(`${line}\n`)
      return JSON.parse((await answers.next()).value)
    },
  }
}
