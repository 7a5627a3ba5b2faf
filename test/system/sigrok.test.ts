// The demo's scope, as a client that shares no code with ours reads it.
import { execFile } from 'node:child_process'
import { expect, test } from 'vitest'
import { VirtualScope } from '../../electron/demo/scope'
import { Random } from '../../electron/models/random'
import { range } from '../../electron/models/statistics'
import { serveVirtual } from '../support/scopes'

test("sigrok-cli reads the right volts from the demo's scope", async () => {
  const staircase = (index) => -0.3 + 0.1 * Math.floor(index / 100)
  const violations = []
  const input = () => ({ volts: Float32Array.from(range(1200), staircase), intervalS: 2e-7 })
  const address = await serveVirtual(
    new VirtualScope({ input, random: new Random(1), violate: (what) => violations.push(what) }),
  )
  const args = [
    '-d',
    `rigol-ds:conn=tcp-raw/${address.replace(':', '/')}`,
    '--frames',
    '1',
    '-O',
    'analog',
  ]
  // It exits with 1 even when all went well, so only its output can be judged.
  const output = await new Promise((resolve) =>
    execFile('sigrok-cli', args, { timeout: 60_000 }, (error, stdout) =>
      resolve(stdout || String(error)),
    ),
  )
  const volts = [...output.matchAll(/^CH1: (\S+) (m?)V/gm)].map(
    ([, value, milli]) => Number(value) / (milli ? 1000 : 1),
  )
  expect([volts.length, violations], output.slice(0, 300)).toEqual([1200, []])
  const errors = volts.map((value, index) => value - staircase(index))
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.025)
  expect(errors.reduce((total, error) => total + error) / 1200).toBeCloseTo(0, 3)
})
