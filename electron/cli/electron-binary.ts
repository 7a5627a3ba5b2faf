// In a checkout, the `electron` package downloads its binary when it is first asked for it.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { printAside } from './output'

const DOWNLOAD_DEADLINE_MINUTES = 5

const DOWNLOAD_REMEDIES = [
  'Behind a proxy, set ELECTRON_GET_USE_PROXY=1 and HTTPS_PROXY. For a mirror, set ELECTRON_MIRROR.',
  'With no network, unpack an Electron release and put its folder in ELECTRON_OVERRIDE_DIST_PATH.',
  'Then start Linkbench again.',
]

function announceDownload(packageFolder: string): void {
  const { version } = JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8'))
  const origin = process.env.ELECTRON_MIRROR ? 'your ELECTRON_MIRROR' : 'github.com'
  printAside([
    `Downloading Electron ${version}, which shows Linkbench's window, from ${origin}.`,
    `It is over 100 MB, and is needed only once. Linkbench waits up to ${DOWNLOAD_DEADLINE_MINUTES} minutes.`,
  ])
}

/** The first is the downloader's own. Those after it say only that it failed. */
function firstErrorIn(stderr: string): string {
  return /^\w*Error\b.*/m.exec(stderr)?.[0] ?? 'it gave no reason'
}

/** Undefined if there is none. It says why, unless Electron was never installed. */
export function findElectron(packageRoot: string): string | undefined {
  const packageFolder = join(packageRoot, 'node_modules/electron')
  const chosenFolder = process.env.ELECTRON_OVERRIDE_DIST_PATH
  const needsDownload =
    !chosenFolder && existsSync(packageFolder) && !existsSync(join(packageFolder, 'dist'))
  if (needsDownload) announceDownload(packageFolder)
  const { stdout, stderr, error } = spawnSync(process.execPath, ['-p', "require('electron')"], {
    cwd: packageRoot,
    encoding: 'utf8',
    timeout: DOWNLOAD_DEADLINE_MINUTES * 60_000,
  })
  const path = stdout?.trim().split('\n').at(-1)
  if (path && existsSync(path)) return path
  if (chosenFolder) printAside([`ELECTRON_OVERRIDE_DIST_PATH has no Electron: ${chosenFolder}`])
  if (needsDownload) {
    const cause = error ? 'it took too long' : firstErrorIn(stderr)
    printAside([`The download failed: ${cause}`, ...DOWNLOAD_REMEDIES])
  }
  return undefined
}
