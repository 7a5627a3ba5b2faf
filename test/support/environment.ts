import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const ELECTRON_DEADLINE_MS = 600_000

export function referencePath(...names: string[]): string {
  const folder = resolve(process.env.LINKBENCH_REFERENCE || '../shared')
  if (!existsSync(folder)) {
    throw new Error(
      `These tests read public samples from ${folder}, which is not there. Set LINKBENCH_REFERENCE to the reference folder. See docs/development.md.`,
    )
  }
  return join(folder, ...names)
}

export function electronFolder(): string {
  const options = { encoding: 'utf8', timeout: ELECTRON_DEADLINE_MS } as const
  return execFileSync('test/tools/electron-folder.sh', options).trim()
}

/** One with SciPy. */
export const python = () => process.env.LINKBENCH_PYTHON ?? '/usr/bin/python3'
export const electronBinary = () => join(electronFolder(), 'electron')
export const electronVersion = () =>
  readFileSync(join(electronFolder(), 'version'), 'utf8').trim().replace(/^v/, '')

/** Chromium refuses to start its sandbox as root. */
export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : []
