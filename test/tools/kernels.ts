// Compiles the statistical engine's inner loops. The result is committed, so a build needs no compiler.
import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const SOURCES = 'electron/models/serdes/simd'
export const KERNELS_PATH = `${SOURCES}/kernels.json`

export function compileKernels() {
  const folder = mkdtempSync(join(tmpdir(), 'linkbench-kernels-'))
  const [source, binary] = ['kernels.ts', 'kernels.wasm'].map((name) => join(folder, name))
  // The compiler takes no other ending.
  for (const name of readdirSync(SOURCES).filter((name) => name.endsWith('.as')))
    copyFileSync(join(SOURCES, name), join(folder, name.replace(/as$/, 'ts')))
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort=']
  // This warns of vectors that cross to JavaScript, and none does.
  flags.push('--disableWarning', '112')
  try {
    execFileSync(process.execPath, [
      'node_modules/assemblyscript/bin/asc.js',
      source,
      '-o',
      binary,
      ...flags,
    ])
    return `{\n  "wasm": "${readFileSync(binary, 'base64')}"\n}\n`
  } finally {
    rmSync(folder, { recursive: true })
  }
}
