import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { BUILT } from '../bench/locations'
import { STOP_SIGNALS } from './command'
import { serveUntilStopped } from './commands/serve'

const DOWNLOAD_DEADLINE_MS = 5 * 60_000
/** An Electron that fails sooner than this never showed a window. */
const START_UP_MS = 5000

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** Asked in a child process, because the `electron` package may first download its binary. */
function findElectron(): string | undefined {
  const { stdout } = spawnSync(process.execPath, ['-p', "require('electron')"], {
    cwd: BUILT.packageRoot,
    encoding: 'utf8',
    timeout: DOWNLOAD_DEADLINE_MS,
  })
  const path = stdout?.trim().split('\n').at(-1)
  return path && existsSync(path) ? path : undefined
}

/** Returns why there is no window, or nothing once the window has closed. */
async function runDesktop(): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display'
  const electron = findElectron()
  if (!electron) return 'There is no Electron binary'
  // Chromium refuses to start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const startMs = performance.now()
  const child = spawn(electron, [BUILT.packageRoot, ...flags], { stdio: 'inherit' })
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal))
  const [status] = await once(child, 'exit').catch(() => [1])
  if (status !== 0 && !child.killed && performance.now() - startMs < START_UP_MS)
    return 'Electron did not start'
  process.exitCode = status ?? 1
  return undefined
}

export async function openApp(): Promise<void> {
  const obstacle = await runDesktop()
  if (!obstacle) return
  process.stderr.write(`${obstacle}, so Linkbench serves the same UI to a browser.\n`)
  await serveUntilStopped()
}
