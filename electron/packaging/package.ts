// npm run package: electron-builder, with what the environment says.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import which from 'which'

const {
  LINKBENCH_HOMEPAGE: homepage,
  LINKBENCH_MAINTAINER: maintainer,
  ELECTRON_OVERRIDE_DIST_PATH: runtime,
} = process.env

function runtimeSettings(folder: string): string[] {
  const version = readFileSync(join(folder, 'version'), 'utf8').trim().replace(/^v/, '')
  return [`-c.electronDist=${folder}`, `-c.electronVersion=${version}`]
}

const settings = [
  `-c.extraMetadata.homepage=${homepage || 'https://linkbench.invalid/'}`,
  `-c.linux.maintainer=${maintainer || 'The Linkbench authors <maintainer@linkbench.invalid>'}`,
  ...(runtime ? runtimeSettings(runtime) : []),
]

const tools = {
  // Where the system has none, the builder downloads its own.
  ELECTRON_BUILDER_7ZIP_PATH: which.sync('7za', { nothrow: true }) ?? undefined,
}

const builder = require.resolve('electron-builder/cli.js')
const words = [builder, '--publish=never', ...settings, ...process.argv.slice(2)]
const { status } = spawnSync(process.execPath, words, {
  stdio: 'inherit',
  env: { ...tools, ...process.env },
})
process.exitCode = status ?? 1
