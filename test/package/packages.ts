// Builds the Linux packages once, as the README says to, with every download cut off.
import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { VERSION } from '../../shared/app/version'
import { electronFolder } from '../support/environment'

const NOWHERE = 'https://127.0.0.1:9/'

export async function buildPackages(folder, words, env = {}) {
  const command = ['electron/packaging/package.ts', ...words, `-c.directories.output=${folder}`]
  await promisify(execFile)('npx', ['tsx', ...command], {
    timeout: 300_000,
    env: {
      ...process.env,
      ELECTRON_OVERRIDE_DIST_PATH: electronFolder(),
      CUSTOM_FPM_PATH: resolve('electron/packaging/make-deb.ts'),
      ELECTRON_MIRROR: NOWHERE,
      ELECTRON_BUILDER_BINARIES_MIRROR: NOWHERE,
      ELECTRON_BUILDER_COMPRESSION_LEVEL: '1',
      LINKBENCH_HOMEPAGE: '',
      LINKBENCH_MAINTAINER: '',
      ...env,
    },
  })
}

export async function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'linkbench-packages-'))
  await buildPackages(folder, ['--linux', 'deb', 'tar.gz'])
  provide('packages', {
    deb: join(folder, `linkbench-${VERSION}-linux-amd64.deb`),
    archive: join(folder, `linkbench-${VERSION}-linux-x64.tar.gz`),
  })
  return () => rmSync(folder, { recursive: true })
}
