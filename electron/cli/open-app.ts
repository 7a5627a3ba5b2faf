import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { BUILT } from '../bench/locations'
import { onStopRequest, STOP_MESSAGE } from '../system/stop-requests'
import { serveUntilStopped } from './commands/serve'

const SANDBOX_REMEDY =
  'If Electron\'s message is about the sandbox, as on Ubuntu 24.04, see "Electron did not start" in docs/troubleshooting.md.'
const DOWNLOAD_DEADLINE_MS = 5 * 60_000
/** An Electron that fails sooner than this never showed a window. */
const START_UP_MS = 5000

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** Asked in a child process, because the `electron` package may first download its binary. */
function findElectron(): string | undefined {
  const folder = join(BUILT.packageRoot, 'node_modules/electron')
  const needsDownload = existsSync(folder) && !existsSync(join(folder, 'dist'))
  if (needsDownload && !process.env.ELECTRON_OVERRIDE_DIST_PATH)
    process.stderr.write('Downloading Electron, once. This can take up to 5 minutes.\n')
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
  const child = spawn(electron, [BUILT.packageRoot, ...flags], {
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

export async function openApp(): Promise<void> {
  const obstacle = await runDesktop()
  if (!obstacle) return
  process.stderr.write(`${obstacle}, so Linkbench serves the same UI to a browser.\n`)
  await serveUntilStopped()
}
