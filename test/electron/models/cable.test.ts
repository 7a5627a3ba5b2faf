import { serdesSetupSchema } from '@shared/serdes/setup'
import { slocSetupSchema } from '@shared/sloc/setup'
import { expect, test } from 'vitest'
import { coaxLoss, pairLoss } from '../../../electron/models/cable'
import { bitThroughCable } from '../../../electron/models/serdes/pulse'
import { realOfSpectrum } from '../../../electron/models/spectrum'

const pair = (setup) => pairLoss(serdesSetupSchema.parse({ lengthM: 100, connectors: 0, ...setup }))

// Published dB per 100 m.
test.each([
  ['cat5e', 100, 22.0],
  ['cat6', 100, 19.8],
  ['cat6', 250, 32.8],
  ['cat6a', 500, 45.3],
  ['automotive', 500, 86.8],
])('%s at %d MHz', (cable, mhz, db) => {
  expect(pair({ cable })(mhz * 1e6)).toBeCloseTo(db, 0)
})

test('heat adds 0.4 % a degree, and a connector 0.22 dB at 500 MHz', () => {
  expect(pair({ temperatureC: 70 })(1e8) / pair({})(1e8)).toBeCloseTo(1.2, 6)
  expect(pair({ connectors: 1 })(5e8) - pair({})(5e8)).toBeCloseTo(0.22, 2)
})

test.each([
  ['rg59', [1.06, 1.88, 3.81, 6.38]],
  ['rg59-ccs', [1.99, 2.49, 4.35, 7.15]],
  ['rg6', [0.64, 1.2, 2.47, 4.15]],
  ['rg11', [0.66, 0.87, 1.59, 2.67]],
])('%s at 1, 3.58, 15 and 42 MHz', (cable, expected) => {
  const loss = coaxLoss(slocSetupSchema.parse({ cable, lengthM: 100 }))
  expect([1, 3.58, 15, 42].map((mhz) => Number(loss(mhz * 1e6).toFixed(2)))).toEqual(expected)
})

test('the cable is causal: nothing arrives before the bit is sent', () => {
  const pulse = realOfSpectrum(bitThroughCable(pair({ lengthM: 25 }), 1e9))
  expect(Math.max(...pulse.slice(-256).map(Math.abs))).toBeLessThan(Math.max(...pulse) / 1000)
})
