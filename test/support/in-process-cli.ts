// Runs a command in the test's own process, which is much quicker than starting the program.
import { Command } from 'commander'
import { vi } from 'vitest'
import { warnings } from '../../electron/cli/output'

export async function runCommand(addCommand, ...words: string[]) {
  const program = new Command()
  addCommand(program)
  warnings.length = 0
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockReturnValue(true),
  )
  const on = vi.spyOn(process, 'on').mockReturnValue(process)
  try {
    await program.parseAsync(words, { from: 'user' })
    const [stdout, stderr] = spies.map(({ mock }) => mock.calls.map(([text]) => text).join(''))
    const json = words.includes('--json') ? JSON.parse(stdout) : undefined
    return { status: process.exitCode, stdout, stderr, json }
  } finally {
    process.exitCode = undefined
    for (const spy of [...spies, on]) spy.mockRestore()
  }
}
