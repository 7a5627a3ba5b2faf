import { execFileSync } from 'node:child_process'
import { resolve } from 'node:path'
import { build } from 'vite'

const CHILD_FOLDER = 'node_modules/.cache/bench'

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1]
}

export function report(what: string, figure: string, goal: string, isMet: boolean): void {
  console.log(`${isMet ? 'met   ' : 'MISSED'}  ${what}: ${figure} (goal: ${goal})`)
  if (!isMet) process.exitCode = 1
}

/** It is built as the app is, or the time and memory of compiling it would be measured too. */
export async function buildChild() {
  await build({
    configFile: false,
    logLevel: 'warn',
    resolve: { alias: { '@shared': resolve('shared') } },
    ssr: { noExternal: true, external: ['node-hid'] },
    build: {
      ssr: 'test/benchmarks/child.ts',
      outDir: CHILD_FOLDER,
      rollupOptions: { output: { format: 'cjs', entryFileNames: 'child.cjs' } },
    },
  })
}

/** Runs one of the measurements in child.ts in a fresh process, so that its memory is its own. */
export function inFreshProcess(name: string, argument: string | number) {
  const args = ['--expose-gc', `${CHILD_FOLDER}/child.cjs`, name, String(argument)]
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }))
}

/** Each of the two has its `seconds`, `peakMb` and `rows`, and says whether its result `isRight`. */
export function reportAtLimit(what: string, full, tenth): void {
  const ratio = full.seconds / tenth.seconds
  const isRight = full.isRight && tenth.isRight
  report(
    `${what}, at its limit`,
    `${full.rows} rows in ${full.seconds.toFixed(1)} s and ${full.peakMb.toFixed(0)} MB, ${ratio.toFixed(1)}x the time of a tenth${isRight ? '' : ', with a wrong result'}`,
    'under 30 s and 1000 MB, 12x at most',
    full.seconds < 30 && full.peakMb < 1000 && ratio <= 12 && isRight,
  )
}
