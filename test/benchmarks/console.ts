import { execFileSync } from 'node:child_process'
import { openConsole } from '../support/console'
import { LEAST_ROUND_TRIPS } from '../support/registers'
import { median, report } from './report'

const READS = 500
const CALLS = 7

async function timed(count, work) {
  const times = []
  for (let run = 0; run < count; run++) {
    const startMs = performance.now()
    await work()
    times.push(performance.now() - startMs)
  }
  return median(times)
}

export async function benchConsole(): Promise<void> {
  for (const [bridge, [least]] of Object.entries(LEAST_ROUND_TRIPS)) {
    const target = `--demo sloc --bridge ${bridge}`
    const { ask, child } = openConsole(target)
    const answers = []
    const readMs = await timed(READS, async () => answers.push(await ask('read tw3801 0x0A')))
    child.stdin.end()
    const words = ['out/main/cli.js', ...`reg get 0x0A ${target} --json`.split(' ')]
    const callMs = await timed(CALLS, () => execFileSync(process.execPath, words))

    const trips = Math.max(...answers.map(({ usbRoundTrips }) => usbRoundTrips))
    const isRight = answers.every(({ value }) => value === 0x13)
    report(`A console read on the ${bridge}`, `${trips} round trips`, `${least}`, trips === least)
    const figure = `${(callMs / readMs).toFixed(0)}x, ${readMs.toFixed(2)} ms against ${callMs.toFixed(0)} ms`
    report('Its speed against reg get', figure, '100x', callMs / readMs >= 100 && isRight)
  }
}
