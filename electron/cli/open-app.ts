import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { BUILT } from '../bench/locations'
import { hasDisplay, projectIn } from '../system/launch'
import { onStopRequest, STOP_MESSAGE } from '../system/stop-requests'
import { serveUntilStopped } from './commands/serve'
import { findElectron } from './electron-binary'

const SANDBOX_REMEDY =
  'If Electron\'s message is about the sandbox, as on Ubuntu 24.04, see "Electron did not start" in docs/troubleshoot.md.'
/** An Electron that fails sooner than this never showed a window. */
const START_UP_MS = 5000

/** Returns why there is no window, or nothing once the window has closed. */
async function runDesktop(words: string[]): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display'
  const electron = findElectron(BUILT.packageRoot)
  if (!electron) return 'There is no Electron binary'
  // Chromium refuses to start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const startMs = performance.now()
  const child = spawn(electron, [BUILT.packageRoot, ...flags, ...words], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    // An editor's terminal may set this, and Electron would then be a plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  })
  let wasStopped = false
  onStopRequest(() => {
    wasStopped = true
    child.send(STOP_MESSAGE, () => undefined)
  })
  const [status] = await once(child, 'exit').catch(() => [1])
  if (status !== 0 && !wasStopped && performance.now() - startMs < START_UP_MS) {
    process.stderr.write(`${SANDBOX_REMEDY}\n`)
    return 'Electron did not start'
  }
  process.exitCode = status ?? 1
  return undefined
}

export async function openApp(words: string[]): Promise<void> {
  const obstacle = await runDesktop(words)
  if (!obstacle) return
  process.stderr.write(`${obstacle}, so Linkbench serves the same UI to a browser.\n`)
  await serveUntilStopped({ project: projectIn(words, process.cwd()) })
}
