// Which bridge is which, and who has it.
import { randomUUID } from 'node:crypto'
import { describe, expect, test, vi } from 'vitest'
import { Kit } from '../../../electron/chips/kit'
import { FT260_ID, machine } from '../../support/machine'
import { hardware, profileWith, startBench, twoBoardProfile, USER_MAP } from '../../support/rig'

const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

describe('two MCP2221, which show no serial number on USB', () => {
  const profile = twoBoardProfile(USER_MAP, 'mcp2221')

  test('are told apart by the one in their flash, whatever their paths', async () => {
    const { demo, clock } = hardware({ profile })
    const [first, second] = demo.usb.devices
    ;[first.info.path, second.info.path] = [second.info.path, first.info.path]
    demo.usb.devices.reverse()
    const kit = await Kit.open(profile, demo.usb, clock)
    await kit.setSignal(1, 'RESET_N', 1)
    expect(demo.boards.map((board) => board.levels().RESET_N)).toEqual([0, 1])
    expect([first.info.serialNumber, kit.warnings]).toEqual([undefined, []])
  })

  test('are listed with it, and each is opened for that only once', async () => {
    const { demo } = hardware({ profile })
    const open = vi.spyOn(demo.usb, 'open')
    const bench = await startBench({ usb: demo.usb })
    await bench.call('connection.discover')
    const { bridges } = await bench.call('connection.discover')
    expect(bridges.map(({ serialNumber }) => serialNumber)).toEqual(['serializer', 'deserializer'])
    expect(open).toHaveBeenCalledTimes(2)
  })

  test('are not taken from a kernel driver for it, except by the editor', async () => {
    const { demo } = hardware({ profile })
    for (const { info } of demo.usb.devices) info.kernelDriver = 'hid_mcp2221'
    const open = vi.spyOn(demo.usb, 'open')
    const bench = await startBench({ usb: demo.usb })
    await bench.call('connection.discover')
    expect(open).not.toHaveBeenCalled()
    const { bridges } = await bench.call('connection.discover', [{ kind: 'mcp2221' }])
    expect(bridges[0].serialNumber).toBe('serializer')
  })

  test('a missing one is not found, unless it may be the one that is in use', async () => {
    const { demo, clock } = hardware({ profile })
    const other = profileWith(
      'sloc',
      'mcp2221',
      ({ boards }) => (boards[0].bridge.serialNumber = 'x'),
    )
    await expect(Kit.open(other, demo.usb, clock)).rejects.toMatchObject({ code: 'no-bridge' })
    expect(demo.usb.devices.map((device) => device.isOpen)).toEqual([false, false])
    demo.usb.devices[0].open()
    await expect(Kit.open(other, demo.usb, clock)).rejects.toMatchObject({ code: 'bridge-in-use' })
  })
})

test('one MCP2221 alone is not opened just to be listed', async () => {
  const { demo } = hardware({ bridge: 'mcp2221' })
  const open = vi.spyOn(demo.usb, 'open')
  expect(
    (await (await startBench({ usb: demo.usb })).call('connection.discover')).bridges,
  ).toHaveLength(1)
  expect(open).not.toHaveBeenCalled()
})

test('a stored profile that has only a path still connects, with a warning', async () => {
  const profile = profileWith('sloc', 'mcp2221', ({ boards }) => (boards[0].bridge.path = 'a'))
  const { demo, clock } = hardware({ profile })
  expect(codesOf(await Kit.open(profile, demo.usb, clock))).toEqual(['path-only'])
})

test.each([
  ['sloc', 'mcp2221', ['kernel-probe']],
  ['serdes', 'mcp2221', []],
  ['sloc', 'ft260', []],
])('taking a %s kit on the %s from its kernel driver warns of %j', async (kit, bridge, codes) => {
  const { profile, demo, clock, device } = hardware({ kit, bridge })
  device.info.kernelDriver = `hid_${bridge}`
  expect(codesOf(await Kit.open(profile, demo.usb, clock))).toEqual(codes)
})

test('a bridge has one owner until it is closed, or fails to open', async () => {
  const path = randomUUID()
  const device = { close: async () => undefined }
  await expect(machine({}).open(path)).rejects.toThrow('cannot open device')
  const port = await machine({ device }).open(path)
  const second = machine({ device })
  await expect(second.open(path)).rejects.toMatchObject({
    code: 'bridge-in-use',
    message: expect.stringContaining('Another Linkbench'),
  })
  expect(second.openedWith).toEqual([])
  await port.close()
  await (await second.open(path)).close()
})

test('a bridge that opens only after the deadline is closed again', async () => {
  const close = vi.fn(async () => undefined)
  let finishOpening
  const device = new Promise((resolve) => (finishOpening = resolve))
  await expect(machine({ device }).open(randomUUID())).rejects.toThrow('does not answer')
  finishOpening({ close })
  await expect.poll(() => close).toHaveBeenCalledOnce()
})

test('a HID error on a bridge that is still listed says to replug, and why', async () => {
  const path = randomUUID()
  const device = {
    write: () => Promise.reject(new Error('Cannot write to hid device: Broken pipe')),
  }
  const backend = machine({ hidraw: [{ path, interface: 0 }], device })
  await backend.list(FT260_ID)
  const port = await backend.open(path)
  await expect(port.write([0xd0])).rejects.toMatchObject({
    code: 'usb-error',
    message: expect.stringMatching(/Replug it.*Broken pipe/),
  })
  await port.close()
})
