// What users of these bridges and of node-hid have met in the field. The fifteenth, a packaged app
// that lacks its native module, is in test/package/.
import { systemClock } from '@shared/base/clock'
import { describe, expect, test, vi } from 'vitest'
import { NodeHidBackend } from '../../../electron/bridges/node-hid-backend'
import { Kit } from '../../../electron/chips/kit'
import { scanBus } from '../../../electron/procedures/wiring-check'
import { FT260_ID, machine, MCP2221_ID } from '../../support/machine'
import {
  BRIDGE_KINDS,
  hardware,
  memoryRig,
  poweredRig,
  profileWith,
  startBench,
  tempFolder,
  traceReports,
} from '../../support/rig'

describe('MCP2221', () => {
  test('present devices report NACK after one failed transfer', async () => {
    const { driver, device, kit, memory } = await memoryRig('mcp2221')
    expect((await scanBus(kit.boards[0])).map(({ address }) => address)).toEqual([0x1d, 0x48])
    device.bridge.output(Uint8Array.from({ length: 65 }, (_, index) => (index === 1 ? 0x10 : 0)))
    expect(device.bridge.outbox.pop()[20]).toBe(0x40)
    await driver.write(0x48, [1, 0x77])
    expect(memory.bytes[1]).toBe(0x77)
  })

  test.each(BRIDGE_KINDS)('a pin goes low when the library starts (%s)', async (bridge) => {
    const { kit, profile, demo, clock, board } = await poweredRig({ bridge })
    await kit.close()
    const changes = []
    board.watch((levels) => changes.push(levels))
    board.bus.onStart = () => changes.push('bus')
    await Kit.open(profile, demo.usb, clock)
    expect(changes).toHaveLength(1)
    expect(demo.link.isUp).toBe(true)
  })

  test('opening fails on Linux, for a kernel driver or for permission', async () => {
    const forbidden = machine({
      hidraw: [{ path: '/dev/hidraw3', interface: 2 }],
      isForbidden: true,
    })
    await expect(forbidden.open('/dev/hidraw3')).rejects.toMatchObject({
      code: 'no-permission',
      message: expect.stringContaining('udev'),
    })
    const claimed = machine({
      libusb: [{ path: '1-2:1.2', interface: 2 }],
      hidden: [{ path: '1-2:1.2', kernelDriver: 'hid_mcp2221' }],
      isForbidden: true,
    })
    const [{ path }] = await claimed.list(MCP2221_ID)
    await expect(claimed.open(path)).rejects.toMatchObject({
      code: 'kernel-driver',
      message: expect.stringContaining('blacklist hid_mcp2221'),
    })
  })

  test('a long write never returns', async () => {
    const { driver, device, clock, memory } = await memoryRig('mcp2221')
    memory.write = () =>
      Object.defineProperty(device.bridge, 'busyUntilMs', {
        get: () => Infinity,
        set: () => undefined,
        configurable: true,
      })
    const trace = traceReports(device)
    const startMs = clock.nowMs()
    await expect(driver.write(0x48, new Array(200).fill(1))).rejects.toMatchObject({
      code: 'i2c-incomplete',
    })
    expect(clock.nowMs() - startMs).toBeLessThan(1200)
    expect(trace).toContain('00 10 00 10')
  })

  test.each(BRIDGE_KINDS)("waiting for the chip's answer blocks for ever (%s)", async (bridge) => {
    const { driver, device, clock, memory } = await memoryRig(bridge)
    device.holdAnswersUntilMs = clock.nowMs() + 400
    await expect(driver.writeRead(0x48, [0x01], 1)).rejects.toMatchObject({ code: 'bridge-silent' })
    expect([...(await driver.writeRead(0x48, [0x02], 1))]).toEqual([0x58])

    memory.events.length = 0
    device.isSilent = true
    await expect(driver.write(0x48, [0x01, 0x11])).rejects.toMatchObject({ code: 'bridge-silent' })
    expect(memory.events).toEqual(['write', 'stop'])
  })

  test('after repeated reads a target holds SDA low', async () => {
    const profile = profileWith('sloc', 'mcp2221', ({ boards }) => (boards[0].bridge.speedKhz = 47))
    const { driver, board, device } = await memoryRig('mcp2221', { profile })
    const trace = traceReports(device)
    for (let count = 0; count < 5; count++) await driver.read(0x48, 100)
    expect(trace.filter((report) => report === '00 40').length).toBeGreaterThan(20)
    expect(trace).not.toContain('00 10 00 10')
    board.bus.isStuck = true
    await expect(driver.read(0x48, 1)).rejects.toThrow(/stuck: SDA stays low/)
  })
})

test('CP2112: a register read returns the register address', async () => {
  const { driver, device } = await memoryRig('cp2112')
  const withAutoSend = [0x06, 0x00, 0x01, 0x86, 0xa0, 0x02, 0x01, 0, 0x64, 0, 0x64, 1, 0, 1]
  device.bridge.setFeature(Uint8Array.from(withAutoSend))
  device.bridge.output(Uint8Array.of(0x11, 0x90, 0, 1, 1, 0x07))
  expect(device.bridge.outbox[0][3]).toBe(0x07)
  await driver.configure(100)
  expect(device.bridge.getFeature(0x06)[6]).toBe(0)
  expect([...(await driver.writeRead(0x48, [0x07], 1))]).toEqual([0x5d])
})

describe('FT260', () => {
  test('the first write after a pause succeeds on an absent target, and long reads return junk', async () => {
    const { driver, device, clock } = await memoryRig('ft260')
    await clock.sleep(6000)
    device.bridge.output(Uint8Array.of(0xd0, 0x49, 0x06, 1, 0))
    await clock.sleep(1)
    expect(device.bridge.getFeature(0xc0)[1]).toBe(0x20)
    await clock.sleep(6000)
    await expect(driver.write(0x49, [0, 1])).rejects.toMatchObject({ code: 'i2c-nack' })
    await expect(driver.read(0x49, 100)).rejects.toMatchObject({ code: 'i2c-nack' })
  })

  test('EEPROM writes miss a NACK, and the fix stalls 500-byte writes', async () => {
    const { driver, clock, memory } = await memoryRig('ft260')
    await driver.read(0x48, 1)
    await expect(driver.write(0x49, [0, 1])).rejects.toMatchObject({ code: 'i2c-nack' })
    const startMs = clock.nowMs()
    await driver.write(0x48, [0, ...new Array(499).fill(7)])
    expect(clock.nowMs() - startMs).toBeLessThan(100)
    expect(new Set(memory.bytes)).toEqual(new Set([7]))
  })

  test('the chip is in the USB listing but hidapi finds nothing', async () => {
    const hidden = [{ path: '1-2:1.0', kernelDriver: 'hid_ft260' }]
    const backend = machine({ libusb: [{ path: '1-2:1.0', interface: 0 }], hidden, device: {} })
    expect(await backend.list(FT260_ID)).toMatchObject([{ path: '1-2:1.0' }])
    await (await backend.open('1-2:1.0')).close()
    expect(backend.openedWith).toEqual(['libusb'])
    await expect(machine({ hidden }).list(FT260_ID)).rejects.toMatchObject({
      code: 'kernel-driver',
    })
  })
})

describe('node-hid and Electron', () => {
  test('writes work on macOS and fail on Windows', async () => {
    const { demo, device } = await poweredRig({ bridge: 'mcp2221' })
    expect(demo.violations).toEqual([])
    device.bridge.output(Uint8Array.from({ length: 64 }, (_, index) => (index === 0 ? 0x10 : 0)))
    expect(demo.violations).toHaveLength(1)
  })

  test('on macOS a listed device cannot be opened a second time', async () => {
    const { profile, demo, clock, device } = hardware()
    device.isSilent = true
    await expect(Kit.open(profile, demo.usb, clock)).rejects.toMatchObject({
      code: 'bridge-silent',
    })
    expect(device.isOpen).toBe(false)
    await expect(machine({ platform: 'darwin' }).open('DevSrvsID:1')).rejects.toMatchObject({
      code: 'bridge-in-use',
      message: expect.stringContaining('in use'),
    })
  })

  test('the app crashes on quit or on close while listening for data', async () => {
    const { profile, demo, device } = hardware({ clock: systemClock })
    const bench = await startBench({ usb: demo.usb, dataFolder: tempFolder() })
    await bench.call('connection.openBoard', { profile })
    await bench.call('power.up')
    await bench.call('monitor.start')
    await bench.close()
    const trace = traceReports(device)
    device.onReport = () => trace.push('attempt')
    await systemClock.sleep(600)
    expect({ isOpen: device.isOpen, trace }).toEqual({ isOpen: false, trace: [] })
  })

  test('watching for hot-plug makes transfers slow', async () => {
    const { profile, demo } = hardware({ clock: systemClock })
    const bench = await startBench({ usb: demo.usb, dataFolder: tempFolder() })
    expect((await bench.call('connection.discover')).bridges).toHaveLength(1)
    await bench.call('connection.openBoard', { profile })
    const list = vi.spyOn(demo.usb, 'list')
    await bench.call('power.up')
    expect((await bench.call('connection.discover')).bridges).toHaveLength(1)
    expect(list).not.toHaveBeenCalled()
  })

  test('a native module that does not load is a message, not a crash', async () => {
    const load = () => {
      throw new Error('libusb-1.0.so.0: cannot open shared object file')
    }
    const bench = await startBench({
      usb: new NodeHidBackend({ platform: 'linux', load, findHiddenInterfaces: async () => [] }),
    })
    expect(await bench.call('doctor.run')).toMatchObject([
      { title: 'Library', code: 'hid-library', message: expect.stringContaining('libusb-1.0-0') },
    ])
  })

  test("node-hid's empty buffer is a timeout, and its failure an unplug", async () => {
    const device = {
      read: async () => Buffer.alloc(0),
      write: () => Promise.reject(new Error('Cannot write to hid device')),
    }
    const port = await machine({ device }).open('any')
    expect(await port.read(1)).toBeUndefined()
    await expect(port.write([0])).rejects.toMatchObject({
      code: 'unplugged',
      message: expect.stringContaining('(Cannot write to hid device)'),
    })
    await port.close()
  })
})
