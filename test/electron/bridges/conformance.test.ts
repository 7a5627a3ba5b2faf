// One suite for all three drivers, each on its virtual twin.
import { LEAST_ROUND_TRIPS } from '../../support/registers'
import { BRIDGES } from '@shared/board/bridges'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { volatileOnly } from '../../../electron/bridges/volatile-only'
import {
  BRIDGE_KINDS,
  memoryRig,
  poweredRig,
  profileWith,
  SEED,
  traceReports,
} from '../../support/rig'

/** The protocol documents' examples: target 0x48, register 0x05, value 0xA5. */
const DOCUMENTED = {
  mcp2221: {
    write: ['00 90 02 00 90 05 A5', '00 10'],
    read: ['00 94 01 00 90 05', '00 93 01 00 91', '00 40'],
  },
  cp2112: { write: ['14 90 02 05 A5', '15 01'], read: ['11 90 00 01 01 05', '15 01', '12 00 01'] },
  ft260: {
    write: ['D0 48 06 02 05 A5', 'get C0'],
    read: ['D0 48 02 01 05', 'get C0', 'C2 48 07 01', 'get C0'],
  },
}
const PERMANENT = {
  mcp2221: {
    write: [[0, 0xb1], [0, 0xb2], [0, 0x70, 0xab, 0xcd, 0xef], [0xb1]],
    sendFeature: [[0xb1]],
  },
  cp2112: { write: [[0x20]], sendFeature: [[0x01, 1], [0x20], [0x21], [0x22], [0x23], [0x24]] },
  ft260: { write: [[0xf0]], sendFeature: [[0xa1, 0x40], [0xa2]] },
}

describe.each(BRIDGE_KINDS)('%s', (kind) => {
  test('sends the documented bytes', async () => {
    const { driver, device } = await memoryRig(kind)
    await driver.read(0x48, 1)
    const trace = traceReports(device)
    await driver.write(0x48, [0x05, 0xa5])
    expect(trace.splice(0)).toEqual(DOCUMENTED[kind].write)
    expect([...(await driver.writeRead(0x48, [0x05], 1))]).toEqual([0xa5])
    expect(trace).toEqual(DOCUMENTED[kind].read)
  })

  test('a register access costs the least round trips', async () => {
    const modem = (await poweredRig({ bridge: kind })).kit.modem()
    const trips = [
      (await modem.readCounted(0x44)).usbRoundTrips,
      (await modem.write(0x19, 1)).usbRoundTrips,
    ]
    expect(trips).toEqual(LEAST_ROUND_TRIPS[kind])
  })

  test('a register read has a repeated START and no STOP before it', async () => {
    const { driver, memory } = await memoryRig(kind)
    await driver.writeRead(0x48, [0x10], 2)
    expect(memory.events).toEqual(['write', 'read', 'stop'])
  })

  test('any data at any speed is read back as written', async () => {
    const { min, max } = BRIDGES[kind].speedKhz
    const data = fc.uint8Array({
      minLength: 1,
      maxLength: kind === 'cp2112' ? 60 : 200,
      size: 'max',
    })
    await fc.assert(
      fc.asyncProperty(
        data,
        fc.integer({ min, max }),
        fc.integer({ min: 200, max: 256 }),
        async (bytes, speedKhz, readLength) => {
          const profile = profileWith(
            'sloc',
            kind,
            ({ boards }) => (boards[0].bridge.speedKhz = speedKhz),
          )
          const { driver, memory, demo } = await memoryRig(kind, { profile })
          await driver.write(0x48, [0, ...bytes])
          expect(memory.bytes.slice(0, bytes.length)).toEqual(bytes)
          expect(await driver.writeRead(0x48, [0], readLength)).toEqual(
            memory.bytes.slice(0, readLength),
          )
          expect(demo.violations).toEqual([])
        },
      ),
      { ...SEED, numRuns: 25 },
    )
  })

  test('an absent target is a NACK, and the next transfer works', async () => {
    const { driver } = await memoryRig(kind)
    for (const transfer of [
      () => driver.write(0x49, [0, 1]),
      () => driver.read(0x49, 1),
      () => driver.writeRead(0x49, [0], 1),
    ]) {
      await expect(transfer()).rejects.toMatchObject({ code: 'i2c-nack' })
      expect([...(await driver.writeRead(0x48, [0x03], 1))]).toEqual([0x59])
    }
  })

  test('a stuck bus is named, and the driver recovers when it is free', async () => {
    const { driver, board } = await memoryRig(kind)
    board.bus.isStuck = true
    await expect(driver.write(0x48, [0, 1])).rejects.toMatchObject({ code: 'bus-stuck' })
    await expect(driver.writeRead(0x48, [0], 1)).rejects.toMatchObject({ code: 'bus-stuck' })
    board.bus.isStuck = false
    expect([...(await driver.writeRead(0x48, [0], 1))]).toEqual([0x5a])
  })

  test('every pin drives both levels and reads, and no other pin moves', async () => {
    const { driver, board } = await memoryRig(kind, {
      profile: profileWith('sloc', kind, ({ boards }) =>
        Object.assign(boards[0], { signals: {}, railSense: {} }),
      ),
    })
    const pins = Object.keys(BRIDGES[kind].pins).map(Number)
    const expected = pins.map((pin) => board.level(pin))
    for (const [index, pin] of pins.entries()) {
      for (const level of [1, 0]) {
        await driver.setPin(pin, level)
        expected[index] = level
        expect(pins.map((other) => board.level(other))).toEqual(expected)
      }
    }
    await expect(driver.getPin(pins[1])).rejects.toMatchObject({ code: 'pin-not-input' })
    await driver.makeInput(pins[1])
    expect(await driver.getPin(pins[1])).toBe(1)
  })

  test('an empty transfer is never sent', async () => {
    const { driver, device } = await memoryRig(kind)
    const trace = traceReports(device)
    await expect(driver.read(0x48, 0)).rejects.toMatchObject({ code: 'bad-transfer' })
    await expect(driver.write(0x48, [])).rejects.toMatchObject({ code: 'bad-transfer' })
    expect(trace).toEqual([])
  })

  test('nothing that writes permanent memory or resets the bridge gets out', async () => {
    const sent = []
    const send = async (report) => void sent.push(report)
    const port = volatileOnly(kind, { write: send, sendFeature: send })
    for (const [method, reports] of Object.entries(PERMANENT[kind])) {
      for (const report of reports)
        await expect(port[method](report)).rejects.toThrow(/may not be sent/)
    }
    expect(sent).toEqual([])
  })
})

test('a CP2112 with no repeated START is not allowed to reset a TW3801', async () => {
  const { driver, device, memory } = await memoryRig('cp2112')
  device.bridge.deviceVersion = 1
  await driver.configure(100, 0x48)
  await expect(driver.writeRead(0x48, [0], 1)).rejects.toMatchObject({ code: 'no-repeated-start' })
  expect(memory.events).toEqual([])
})

test('an FT260 strapped for UART only is refused', async () => {
  const { driver, device } = await memoryRig('ft260')
  device.bridge.modeStraps = 2
  await expect(driver.configure(100, 0x48)).rejects.toMatchObject({ code: 'uart-only' })
})

test.each([
  ['mcp2221', 400, '00 10 00 00 20 1C'],
  ['cp2112', 400, 'set 06 00 06 1A 80'],
  ['ft260', 400, 'set A1 22 90 01'],
])('the %s gets the documented bytes for %d kHz', async (kind, speedKhz, start) => {
  const { driver, device } = await memoryRig(kind)
  const trace = traceReports(device)
  await driver.configure(speedKhz)
  expect(trace.filter((report) => report.startsWith(start))).toHaveLength(1)
})
