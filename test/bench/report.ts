import { execFileSync } from 'node:child_process'

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1]
}

export function report(what: string, figure: string, goal: string, isMet: boolean): void {
  console.log(`${isMet ? 'met   ' : 'MISSED'}  ${what}: ${figure} (goal: ${goal})`)
  if (!isMet) process.exitCode = 1
}

/** Runs one of the measurements in child.ts in a fresh process, so that its memory is its own. */
export function inFreshProcess(name: string, argument: string | number) {
  const args = ['--expose-gc', '--import', 'tsx', 'test/bench/child.ts', name, String(argument)]
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }))
}
