import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'
import { tempFolder } from './rig'
import { openSocket } from './socket'

export const CLI = resolve('out/main/cli.js')

/** `words` is split at spaces. Paths go in `more`. */
export function linkbench(words: string, ...more: string[]) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [CLI, ...words.split(' '), ...more, '--json'],
    { encoding: 'utf8', timeout: 120_000, maxBuffer: 2 ** 28 },
  )
  return { status, stderr, ...JSON.parse(stdout) }
}

/** Starts a command that prints a URL, and waits for it. */
export async function startServing(command: string, args: string[], env = {}) {
  const child = spawn(command, args, {
    env: { ...process.env, LINKBENCH_DATA: tempFolder(), ...env },
  })
  const exited = once(child, 'exit')
  let stderr = ''
  child.stderr.on('data', (text) => (stderr += text))
  onTestFinished(async () => void (child.kill() && (await exited)))
  const [url] = await once(createInterface({ input: child.stdout }), 'line')
  const { call } = await openSocket(url)
  return { child, exited, url, call, stderr: () => stderr }
}
