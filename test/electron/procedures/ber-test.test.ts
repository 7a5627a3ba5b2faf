import { cleanBitsToPass, falsePassRisk, judgeTally } from '@shared/ber/sequential-test'
import { starterProfile } from '@shared/board/starter-profiles'
import { countVerdict } from '@shared/signoff/verdicts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { VirtualClock } from '../../../electron/demo/virtual-clock'
import { Random } from '../../../electron/models/random'
import { newCount, runBerTest } from '../../../electron/procedures/ber-test'
import { SEED, depth } from '../../support/rig'

const RUNS = depth(2000)
const PROFILE = starterProfile('sloc', 'cp2112')
const GOAL = { targetBer: 1e-9, confidence: 0.95 }
/** A fixed-length test needs -ln(0.05) expected errors' worth of clean bits, in whole windows. */
const FIXED_TEST = 2.9957

function berTest(next, goal = GOAL, registersHold = async () => true) {
  const sampler = { next }
  const common = { sampler, clock: new VirtualClock(), signal: new AbortController().signal }
  const carryOn = async (from) => (await runBerTest({ ...common, from, registersHold })).count
  return { carryOn, start: (attempt = 1) => carryOn(newCount(PROFILE, 'uplink', goal, attempt)) }
}

describe.each([
  ['SLOC', 1e-9, 65536 * 204 * 8],
  ['SERDES', 1e-10, 0.45e9],
])(`${RUNS} simulated %s runs`, (kit, targetBer, windowBits) => {
  const goal = { ...GOAL, targetBer }
  const passes = (count) => countVerdict(count, goal) === 'pass'
  const link = (ber, random) =>
    berTest(
      async () => ({
        status: 'counted',
        bits: windowBits,
        errors: random.poisson(ber * windowBits),
      }),
      goal,
    )

  async function shareThatPass(name, ber, user) {
    const random = new Random(SEED.seed)
    let passed = 0
    for (let run = 0; run < RUNS; run++) if (passes(await user(link(ber, random)))) passed++
    console.info(`${kit}, ${name}: ${((100 * passed) / RUNS).toFixed(2)} % pass`)
    return passed / RUNS
  }

  /** Goes on after anything but a pass, up to 30 times. */
  const stubborn = (again) => async (test) => {
    let count = await test.start()
    for (let tries = 0; tries < 30 && !passes(count); tries++) count = await again(test, count)
    return count
  }
  // Two standard errors of a share of 5 % in that many runs.
  const AT_MOST = 0.05 + 2 * Math.sqrt((0.05 * 0.95) / RUNS)

  test('a link at the target passes at most 5 % of the time, however often it is continued', async () => {
    const user = stubborn((test, count) => test.carryOn(count))
    expect(await shareThatPass('at the target, continued', targetBer, user)).toBeLessThan(AT_MOST)
  })

  test('or started again', async () => {
    const user = stubborn((test, count) => test.start(count.attempt + 1))
    expect(await shareThatPass('at the target, restarted', targetBer, user)).toBeLessThan(AT_MOST)
  })

  test('one ten times better passes at least 97 % of the time, at the first go', async () => {
    const share = await shareThatPass('ten times better', targetBer / 10, (test) => test.start())
    expect(share).toBeGreaterThanOrEqual(0.97)
  })

  test('a clean one takes at most 1.15 times the bits of a fixed-length test', async () => {
    const count = await link(0, new Random(1)).start()
    const fixedBits = windowBits * Math.ceil(FIXED_TEST / targetBer / windowBits)
    console.info(`${kit}, clean: ${(count.bits / fixedBits).toFixed(3)} times the bits`)
    expect([passes(count), count.bits >= fixedBits]).toEqual([true, true])
    expect(count.bits / fixedBits).toBeLessThanOrEqual(1.15)
  })
})

// Wald's lines: a pass at (ln(1 / 0.047) + k ln 10) / 0.9 expected errors, a fail under (k ln 10 - ln 100) / 0.9.
test.each([
  [3.39e9, 0, 'not-yet'],
  [3.4e9, 0, 'pass'],
  [5.95e9, 1, 'not-yet'],
  [5.96e9, 1, 'pass'],
  [2.55e9, 3, 'fail'],
  [2.57e9, 3, 'not-yet'],
  [0, 0, 'not-yet'],
])('%d bits with %d errors are a %s', (bits, errors, verdict) => {
  expect(judgeTally(GOAL, { bits, errors, attempt: 1 })).toBe(verdict)
})

test('the risks of all attempts add up to no more than was stated', () => {
  let sum = 0
  for (let attempt = 1; attempt <= 10_000; attempt++) sum += falsePassRisk(0.95, attempt)
  expect(sum).toBeLessThanOrEqual(0.05)
  expect(sum).toBeCloseTo(0.05, 5)
})

test('the bits that it asks for do pass, and one more error always asks for more', () => {
  const tallies = fc.record({
    bits: fc.nat(1e9),
    errors: fc.nat(20),
    attempt: fc.integer({ min: 1, max: 50 }),
  })
  const holds = fc.property(tallies, (tally) => {
    const needed = cleanBitsToPass(GOAL, tally)
    expect(judgeTally(GOAL, { ...tally, bits: tally.bits + needed + 1 })).toBe('pass')
    expect(cleanBitsToPass(GOAL, { ...tally, errors: tally.errors + 1 })).toBeGreaterThan(needed)
  })
  fc.assert(holds, SEED)
})

const PLENTY = { status: 'counted', bits: 1e12, errors: 0 }

test.each([
  [{ status: 'lost', bits: 0, errors: 0 }, 'lock-lost'],
  [{ ...PLENTY, errors: 1, lockedShare: 0.95 }, 'lock-lost'],
  [{ ...PLENTY, status: 'saturated', errors: 255 }, 'overflow'],
  [{ ...PLENTY, errors: 1, hadOverflow: true }, 'overflow'],
])('a window of %j fails the run', async (reading, end) => {
  const count = await berTest(async () => reading).start()
  expect([count.end, countVerdict(count, GOAL)]).toEqual([end, 'fail'])
})

test('enough clean bits do not pass if a register has changed', async () => {
  const count = await berTest(
    async () => PLENTY,
    GOAL,
    async () => false,
  ).start()
  expect([count.end, countVerdict(count, GOAL)]).toEqual(['register-changed', 'fail'])
})

test('a count that stays between the lines ends as not yet', async () => {
  // One error for each ln(10) / 0.9 expected ones leaves the odds where they were.
  const count = await berTest(async () => ({ status: 'counted', bits: 2.558e9, errors: 1 })).start()
  expect([countVerdict(count, GOAL), count.errors]).toEqual(['not-yet', 14])
})
