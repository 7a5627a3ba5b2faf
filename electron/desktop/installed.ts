// The entry of an installed Linkbench. Electron starts Chromium only once this has resolved, so a
// command runs as under plain Node: with no display, and with the signals its own.
import { commandIn, hasDisplay } from '../system/launch'

const KEEP_ALIVE_MS = 60_000

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write('', resolve))
}

export async function start(): Promise<void> {
  const words = process.argv.slice(1)
  if (!commandIn(words) && hasDisplay()) return void (await import('./main'))
  // Electron also goes on if the event loop runs empty.
  setInterval(() => undefined, KEEP_ALIVE_MS)
  const { runCommandLine } = await import('../cli/program')
  await runCommandLine(words)
  await Promise.all([process.stdout, process.stderr].map(flushed))
  // Taken first, since Node's own listener puts 13 in place of none while an entry is still awaited.
  const status = Number(process.exitCode ?? 0)
  // Before Chromium starts, Electron's exit tells no listener.
  process.emit('exit', status)
  process.exit(status)
}
