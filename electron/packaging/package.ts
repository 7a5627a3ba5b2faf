// npm run package: electron-builder, with what the environment says and with tools that need no download.
import { spawnSync } from 'node:child_process'
import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { path7za } from '7zip-bin'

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

// npm does not keep this file's mode.
chmodSync(path7za, 0o755)
const tools = {
  CUSTOM_FPM_PATH: join(__dirname, 'make-deb.ts'),
  ELECTRON_BUILDER_7ZIP_PATH: path7za,
}

const builder = require.resolve('electron-builder/cli.js')
const words = [builder, '--publish=never', ...settings, ...process.argv.slice(2)]
const { status } = spawnSync(process.execPath, words, {
  stdio: 'inherit',
  env: { ...tools, ...process.env },
})
process.exitCode = status ?? 1
