// Each fault strikes at each USB report of a bring-up, and lasts a seeded random time.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Random } from '../../../electron/models/random'
import { BRIDGE_KINDS, depth, KIT_KINDS, rig, SEED } from '../../support/rig'

const FAULTS = {
  nack: { code: 'i2c-nack', set: ({ board }, isOn) => (board.bus.isDeaf = isOn) },
  'stuck bus': { code: 'bus-stuck', set: ({ board }, isOn) => (board.bus.isStuck = isOn) },
  silence: { code: 'bridge-silent', set: ({ device }, isOn) => (device.isSilent = isOn) },
  'late answer': {
    code: 'bridge-silent',
    set: ({ device }, isOn, untilMs) => isOn && (device.holdAnswersUntilMs = untilMs),
  },
  unplug: { code: 'unplugged', set: ({ device }, isOn) => isOn && device.setPluggedIn(false) },
}
const WRITTEN = {
  sloc: [
    ['tw3801', 0x0a, 0x13],
    ['tw3801', 0x01, 0x61],
    ['tw3801', 0x19, 0x40],
    ['tw3801', 0x26, 0x06],
  ],
  serdes: [
    ['serializer', 0xd0, 0x48],
    ['deserializer', 0xd1, 0x03],
  ],
}
const LONGEST_RUN_MS = 30_000
const ABSENT_ADDRESS = 0x50

async function bringUpWith(fault, atReport, durationMs, options) {
  const parts = await rig(options)
  const { device, clock, board } = parts
  let [reports, untilMs, wasUnsafe] = [0, Infinity, false]
  board.watch((levels) => (wasUnsafe ||= levels.EN_1V8 > levels.EN_3V3))
  device.onReport = () => {
    if (reports++ === atReport) fault.set(parts, true, (untilMs = clock.nowMs() + durationMs))
    if (clock.nowMs() >= untilMs) fault.set(parts, false)
  }
  const report = await parts.powerUp()
  device.onReport = undefined
  fault.set(parts, false)
  return { ...parts, report, reports, wasUnsafe }
}

describe.each(BRIDGE_KINDS)('%s', (bridge) => {
  describe.each(KIT_KINDS)('%s', (kind) => {
    test.each(Object.keys(FAULTS))('%s at every report', async (name) => {
      const fault = FAULTS[name]
      const random = new Random(SEED.seed)
      const options = { kit: kind, bridge }
      const { reports } = await bringUpWith(fault, -1, 0, options)
      const codes = new Set()

      for (let atReport = 0; atReport < reports; atReport++) {
        const durationMs = 10 ** (4 * random.uniform())
        const { report, demo, kit, clock, wasUnsafe } = await bringUpWith(
          fault,
          atReport,
          durationMs,
          options,
        )
        const where = `at report ${atReport}, for ${durationMs} ms`
        expect(report.durationMs, where).toBeLessThan(LONGEST_RUN_MS)
        expect(wasUnsafe, where).toBe(false)
        if (report.error) {
          codes.add(report.error.code)
          expect([report.linkUp, report.error.kind], where).toEqual([false, 'hardware'])
          continue
        }
        expect(demo.link.isUp, where).toBe(true)
        if (name === 'unplug') continue
        await clock.sleep(durationMs)
        for (const [chip, address, value] of WRITTEN[kind])
          expect(await kit.chip(chip).read(address), where).toBe(value)
      }
      expect(codes).toContain(fault.code)
    })
  })

  test('several late answers in a row leave the driver in step', async () => {
    const gapsMs = fc.array(fc.integer({ min: 0, max: 1900 }), { minLength: 2, maxLength: 4 })
    const staysInStep = fc.asyncProperty(gapsMs, async ([firstMs, ...laterMs]) => {
      const { kit, device, clock, powerUp } = await rig({ bridge })
      await powerUp()
      // Each answer that gets through holds up the one behind it.
      device.holdAnswersUntilMs = clock.nowMs() + firstMs
      const read = device.read.bind(device)
      device.read = async (timeoutMs) => {
        const report = await read(timeoutMs)
        if (report) device.holdAnswersUntilMs = clock.nowMs() + (laterMs.shift() ?? 0)
        return report
      }
      for (let count = 0; count < 40; count++) {
        const [chip, address, value] = WRITTEN.sloc[count % 4]
        const answer = await kit
          .chip(chip)
          .read(address)
          .catch(() => undefined)
        // By the last reads, every gap is long over.
        if (answer !== undefined || count >= 36) expect(answer, `read ${count}`).toBe(value)
        const write = kit.boards[0].exclusively((driver) => driver.write(ABSENT_ADDRESS, [0, 0]))
        await expect(write, `write ${count}`).rejects.toThrow()
      }
    })
    await fc.assert(staysInStep, { ...SEED, numRuns: depth(100) })
  })

  test('answers that come late never pass for those of a later transfer', async () => {
    const random = new Random(SEED.seed)
    const { kit, device, clock, powerUp } = await rig({ bridge })
    await powerUp()
    device.onReport = () => {
      if (random.uniform() < 0.15)
        device.holdAnswersUntilMs = Math.max(
          device.holdAnswersUntilMs,
          clock.nowMs() + 900 * random.uniform(),
        )
    }
    const outcomes = { right: 0, failed: 0 }
    for (let count = 0; count < depth(20_000); count++) {
      const [chip, address, value] = WRITTEN.sloc[count % 4]
      const read = await kit
        .chip(chip)
        .read(address)
        .catch(() => undefined)
      if (read !== undefined) expect(read, `read ${count}`).toBe(value)
      outcomes[read === undefined ? 'failed' : 'right']++
      if (count % 3 === 0) {
        const write = kit.boards[0].exclusively((driver) => driver.write(ABSENT_ADDRESS, [0, 0]))
        await expect(write, `write ${count}`).rejects.toThrow()
      }
    }
    expect(Math.min(outcomes.right, outcomes.failed)).toBeGreaterThan(100)
  })
})
