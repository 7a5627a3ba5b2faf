import { expect, test } from 'vitest'
import { linkbench } from '../support/cli'

const GOAL = '--target-ber 1e-7 --burst-errors 8 --uplink-ber 1e-6'
const DIRECTIONS = [
  { direction: 'uplink', targetBer: 1e-6, burstErrors: 8 },
  { direction: 'downlink', targetBer: 1e-7, burstErrors: 8 },
]

test('ber, test and signoff take an allowance for bursts and a target for the uplink', () => {
  expect(linkbench(`ber --demo sloc --direction both ${GOAL}`)).toMatchObject({
    status: 0,
    directions: DIRECTIONS,
  })
  expect(linkbench(`test --demo sloc ${GOAL}`).ber.directions).toMatchObject(DIRECTIONS)
  expect(linkbench(`signoff --demo sloc --cvbs-gain 72 --rate 28 --run ${GOAL}`)).toMatchObject({
    status: 0,
    targetBer: 1e-7,
    uplinkBer: 1e-6,
    burstErrors: 8,
    summary: expect.stringContaining('Passed with warnings: '),
    cautions: expect.arrayContaining([expect.objectContaining({ code: 'rate-not-36' })]),
  })
})

test.each([
  ['--demo serdes --uplink-ber 1e-6', 'has no uplink'],
  ['--demo sloc --burst-errors 0.5', 'burstErrors'],
])('ber %s is refused', (words, cause) => {
  const { status, error } = linkbench(`ber ${words}`)
  expect([status, error.message]).toEqual([2, expect.stringContaining(cause)])
})
