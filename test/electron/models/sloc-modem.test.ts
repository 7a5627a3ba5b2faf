import { slocSetupSchema } from '@shared/sloc/setup'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Random } from '../../../electron/models/random'
import {
  directionQuality,
  linkMargin,
  rateCodeOf,
  reachM,
} from '../../../electron/models/sloc/modem'
import { simulateModem } from '../../../electron/models/sloc/modem-simulation'
import { QamAxis } from '../../../electron/models/sloc/qam'
import { peakBufferKb } from '../../../electron/models/sloc/buffer'
import { planRate } from '../../../electron/models/sloc/rate-plan'
import { ReedSolomon } from '../../../electron/models/sloc/reed-solomon'
import { bisect, range } from '../../../electron/models/statistics'
import { SEED } from '../../support/rig'

const setupOf = (change) => slocSetupSchema.parse(change)

describe("the datasheet's statements", () => {
  test.each(['rg59', 'rg59-ccs'])('hold on %s', (cable) => {
    expect(linkMargin(setupOf({ cable, lengthM: 500 }), 36).marginDb).toBeGreaterThan(0)
    const gain = reachM(setupOf({ cable }), 21) / reachM(setupOf({ cable }), 36)
    expect(gain > 1 && gain <= 1.2).toBe(true)
    for (const [direction, code] of [
      ['uplink', 0x04],
      ['downlink', 0x0a],
    ]) {
      expect(directionQuality(setupOf({ cable, lengthM: 1500 }), direction, code).isLocked).toBe(
        false,
      )
    }
  })

  test('RG11 beats RG6 beats RG59, and splices and ingress cost their dB', () => {
    const [rg11, rg6, rg59] = ['rg11', 'rg6', 'rg59'].map((cable) => reachM(setupOf({ cable }), 36))
    expect(rg11 > rg6 && rg6 > rg59).toBe(true)
    const margin = (change) => linkMargin(setupOf(change), 36).marginDb
    expect(margin({}) - margin({ splices: 5, ingressDb: 3 })).toBeCloseTo(4, 1)
  })
})

// Symbol error ratios of square QAM, from theory.
test.each([
  [4, 16, 0.00715],
  [6, 22, 0.01049],
  [8, 28, 0.01204],
])('QAM of %d bits at %d dB', (bits, snrDb, theory) => {
  const [axis, random, count] = [new QamAxis(bits), new Random(1), 400_000]
  const sigma = Math.sqrt(10 ** (-snrDb / 10) / 2)
  const isWrong = () => {
    const code = random.bits() >>> (32 - axis.bits)
    return axis.nearestCode(axis.level(code) + sigma * random.gaussian()) !== code
  }
  const errors = range(count).filter(() => [isWrong(), isWrong()].includes(true)).length
  expect(Math.abs(errors - theory * count)).toBeLessThan(3 * Math.sqrt(theory * count))
})

describe('Reed-Solomon', () => {
  const codec = new ReedSolomon(16)
  const damage = (min, max) =>
    fc.uniqueArray(fc.tuple(fc.nat(203), fc.integer({ min: 1, max: 255 })), {
      minLength: min,
      maxLength: max,
      selector: ([at]) => at,
    })
  const damaged = (block, errors) =>
    block.map((byte, index) => byte ^ (errors.find(([at]) => at === index)?.[1] ?? 0))
  const message = fc.uint8Array({ minLength: 188, maxLength: 188 })

  test("gives libfec's parity", () => {
    expect(
      Buffer.from(codec.encode(Uint8Array.from(range(188))).subarray(188)).toString('hex'),
    ).toBe('311d78d6c860f878b7189f1a54961d5f')
  })

  test('corrects up to eight errors', () => {
    fc.assert(
      fc.property(message, damage(0, 8), (bytes, errors) => {
        const block = damaged(codec.encode(bytes), errors)
        expect([codec.decode(block), block]).toEqual([errors.length, codec.encode(bytes)])
      }),
      SEED,
    )
  })

  test('reports more, and leaves the block alone', () => {
    fc.assert(
      fc.property(message, damage(9, 40), (bytes, errors) => {
        const block = damaged(codec.encode(bytes), errors)
        expect([codec.decode(block), block]).toEqual([
          undefined,
          damaged(codec.encode(bytes), errors),
        ])
      }),
      SEED,
    )
  })
})

test.each([
  ['downlink', 36],
  ['downlink', 28],
  ['downlink', 21],
  ['uplink', 36],
])('the analytic and the simulated %s agree within 2x at %d Mb/s', (direction, rateMbps) => {
  const quality = (lengthM) =>
    directionQuality(setupOf({ lengthM }), direction, rateCodeOf(direction, rateMbps))
  for (const [ber, blocks] of [
    [3e-3, 2],
    [3e-4, 8],
    [5e-5, 30],
  ]) {
    const lengthM = bisect(100, 2000, 16, (length) => quality(length).ber < ber)
    const { byteErrors, bytes } = simulateModem(
      setupOf({ lengthM, rateMbps }),
      direction,
      blocks,
      1,
    )
    const ratio = byteErrors / (bytes * quality(lengthM).byteErrorRate)
    expect(Math.max(ratio, 1 / ratio), `at ${ber}`).toBeLessThan(2)
  }
})

describe('the rate plan', () => {
  test('a key frame fills the buffer by what the link cannot drain during its burst', () => {
    // 100 kB and 5 % of overhead, in at 100 Mb/s and out at 36.
    expect(peakBufferKb(setupOf({ cameraMbps: 4, keyFrameKb: 100 }), 36)).toBeCloseTo(105 * 0.64, 6)
  })

  test('frames that are due during a long burst wait behind it', () => {
    // The key frame takes 84 ms, so two frames of 1000 / 29 kB follow it with no gap.
    const burstKb = 1.05 * (1000 + 2000 / 29)
    expect(peakBufferKb(setupOf({ cameraMbps: 16, keyFrameKb: 1000 }), 36)).toBeCloseTo(
      0.64 * burstKb,
      6,
    )
  })

  test.each([
    [{}, 'pass', [true, false, false, false], /Use 36/],
    [{ cameraMbps: 30 }, 'pass', [true, true, true, false], /Use 36/],
    [{ cameraMbps: 40 }, 'fail', [true, true, true, true], /does not fit at any rate/],
    [
      { keyFrameKb: 400 },
      'pass',
      [true, true, true, true],
      /Bursts need 283 kB.* 128 kB is assumed/,
    ],
    [
      { cameraMbps: 1, keyFrameKb: 400 },
      'pass',
      [true, true, true, true],
      /269 kB.*alone make 3.2 Mb\/s/,
    ],
    [{ keyFrameKb: 5000 }, 'fail', [true, true, true, true], /does not fit.*alone make 40 Mb\/s/],
    [
      { keyFrameKb: 10, keyFrameInterval: 1 },
      'pass',
      [false, false, false, false],
      /makes each 33 kB/,
    ],
    [
      { cameraMbps: 30, rateMbps: 21 },
      'fail',
      [true, true, true, false],
      /^21 Mb\/s is too slow.*36 Mb\/s would/,
    ],
    [
      { lengthM: 700, rateMbps: 25 },
      'pass',
      [true, false, false, false],
      /^At 25 Mb\/s.*does not work here.*500 m/,
    ],
    [{ lengthM: 650 }, 'pass', [true, false, false, false], /thin.*500 m/],
    [{ cable: 'rg6', lengthM: 600 }, 'pass', [true, false, false, false], /500 m of RG59/],
    [{ lengthM: 1, ingressDb: 40 }, 'fail', [true, false, false, false], /^40 dB of interference/],
    [{ lengthM: 700 }, 'fail', [true, false, false, false], /too long.*25 Mb\/s would get through/],
  ])('for %j', (change, verdict, overflows, summary) => {
    const plan = planRate(setupOf(change))
    expect(plan).toMatchObject({
      recommendedMbps: 36,
      verdict,
      summary: expect.stringMatching(summary),
    })
    expect(plan.rates.map(({ overflow }) => overflow)).toEqual(overflows)
  })
})
