import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

function folderIn(variable: string, holds: string): string {
  const folder = process.env[variable]
  if (!folder || !existsSync(folder))
    throw new Error(`Set ${variable} to ${holds}. See docs/development.md.`)
  return folder
}

export const referencePath = (...names: string[]) =>
  join(folderIn('LINKBENCH_REFERENCE', 'the reference folder'), ...names)
/** One with SciPy. */
export const python = () => process.env.LINKBENCH_PYTHON ?? '/usr/bin/python3'
export const electronFolder = () => folderIn('ELECTRON_OVERRIDE_DIST_PATH', 'an Electron runtime')
export const electronBinary = () => join(electronFolder(), 'electron')
export const electronVersion = () =>
  readFileSync(join(electronFolder(), 'version'), 'utf8').trim().replace(/^v/, '')

/** Chromium refuses to start its sandbox as root. */
export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : []
