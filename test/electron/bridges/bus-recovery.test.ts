// States that outlast a failed transfer, a supply that switches, or a program that was killed.
import { describe, expect, test } from 'vitest'
import { Kit } from '../../../electron/chips/kit'
import { readLinkState } from '../../../electron/procedures/kits'
import {
  askMcp2221,
  BRIDGE_KINDS,
  hardware,
  memoryRig,
  poweredRig,
  profileWith,
  rig,
  traceReports,
} from '../../support/rig'

describe('FT260', () => {
  const POINTER_ONLY = (address) => Uint8Array.of(0xd0, address, 0x02, 1, 0x19)
  const RESET = Uint8Array.of(0xa1, 0x20)

  test("the twin's reset sends no STOP: the bus shows 60, then 72, until a STOP is sent", async () => {
    const { device, clock } = await memoryRig('ft260')
    const twin = device.bridge
    const statusAfter = (...reports) => {
      for (const report of reports) twin[report[0] === 0xa1 ? 'setFeature' : 'output'](report)
      clock.advance(1)
      return twin.getFeature(0xc0)[1]
    }
    expect([
      statusAfter(POINTER_ONLY(0x49)),
      statusAfter(RESET),
      statusAfter(POINTER_ONLY(0x48)),
      statusAfter(RESET),
      statusAfter(Uint8Array.of(0xd0, 0x49, 0x04, 0), RESET),
    ]).toEqual([0x46, 0x60, 0x72, 0x60, 0x20])
  })

  test('a poll of a board that is off does not jam the bus for the power-up', async () => {
    const { kit, powerUp, device } = await rig({ bridge: 'ft260' })
    const trace = traceReports(device)
    expect((await readLinkState(kit)).status).toBe('off')
    expect(trace.filter((report) => /^(D0|set A1 20)/.test(report))).toEqual([
      'D0 1C 02 01 44',
      'D0 1C 04',
      'set A1 20',
    ])
    expect((await powerUp()).linkUp).toBe(true)
  })

  test('connecting frees a bus that another program left jammed', async () => {
    const { kit, device, profile, demo, clock } = await poweredRig({ bridge: 'ft260' })
    await kit.close()
    device.bridge.output(POINTER_ONLY(0x50))
    device.bridge.setFeature(RESET)
    expect(await (await Kit.open(profile, demo.usb, clock)).modem().read(0x19)).toBe(0x40)
  })

  test('a speed that the chip does not take is warned of', async () => {
    const profile = profileWith('sloc', 'ft260', ({ boards }) => (boards[0].bridge.speedKhz = 70))
    const { demo, clock, device } = hardware({ profile })
    const setSpeed = device.bridge.setSpeed.bind(device.bridge)
    device.bridge.setSpeed = () => setSpeed(0)
    expect((await Kit.open(profile, demo.usb, clock)).warnings).toMatchObject([
      { code: 'speed-refused', message: expect.stringContaining('at 100 kHz') },
    ])
  })
})

test.each([
  ['ft260', [0xd0, 0x1c, 0x02, 1, 0x19]],
  ['mcp2221', Buffer.concat([Buffer.of(0, 0x94, 1, 0, 0x38, 0x19)], 65)],
])(
  'a kill between a pointer and its read does not get the TW3801 reset (%s)',
  async (bridge, report) => {
    const { kit, device, profile, demo, clock } = await poweredRig({ bridge })
    await kit.close()
    device.bridge.output(Uint8Array.from(report))
    await clock.sleep(10)
    const modem = (await Kit.open(profile, demo.usb, clock)).modem()
    expect([await modem.read(0x19), demo.violations]).toEqual([0x40, []])
  },
)

describe('MCP2221', () => {
  test("a pulse on SDA shows in the twin's byte 18, and spoils a transfer", async () => {
    const { driver, device, board } = await memoryRig('mcp2221')
    await driver.read(0x48, 1)
    expect(askMcp2221(device.bridge, 0x10)[18]).toBe(0x10)
    board.bus.strayPulses++
    expect(askMcp2221(device.bridge, 0x10)[18]).toBe(0x08)
    await expect(driver.read(0x48, 1)).rejects.toMatchObject({ code: 'i2c-nack' })
    await driver.read(0x48, 1)
  })

  test.each([
    ['a pin', {}],
    ['a hand', { signals: {}, railSense: {} }],
  ])('the chip ID is read at the first try after %s has switched the rails', async (_, wiring) => {
    const profile = profileWith('sloc', 'mcp2221', ({ boards }) => Object.assign(boards[0], wiring))
    const { kit, powerUp, device } = await rig({ profile })
    await readLinkState(kit)
    const trace = traceReports(device)
    expect((await powerUp()).error).toBeUndefined()
    expect(trace.filter((report) => report === '00 10 00 10')).toHaveLength(1)
  })

  test('an engine that was never used is not cancelled', async () => {
    const { powerUp, device } = await rig({ bridge: 'mcp2221' })
    const trace = traceReports(device)
    expect([(await powerUp()).linkUp, trace.includes('00 10 00 10')]).toEqual([true, false])
  })
})

test.each(BRIDGE_KINDS)(
  'a bus that is low because the board is off is no fault (%s)',
  async (bridge) => {
    const { kit, board, powerUp } = await rig({ bridge })
    board.bus.isStuck = true
    expect(await readLinkState(kit)).toMatchObject({ status: 'off', summary: 'Board is off' })
    board.bus.isStuck = false
    await powerUp()
    board.bus.isStuck = true
    await expect(readLinkState(kit)).rejects.toMatchObject({ code: 'bus-stuck' })
  },
)
