import { expect, test } from 'vitest'
import { Kit } from '../../../electron/chips/kit'
import { hardware, poweredRig, profileWith, startBench, twoBoardProfile } from '../../support/rig'

test('two identical bridges are told apart, and come up as one kit', async () => {
  const { demo, kit } = await poweredRig({ profile: twoBoardProfile() })
  expect(demo.link.isUp).toBe(true)
  expect(demo.violations).toEqual([])
  expect([await kit.boards[0].answersAt(0x3d), await kit.boards[1].answersAt(0x3d)]).toEqual([
    false,
    true,
  ])
})

test('a profile that fits two bridges names both and opens neither', async () => {
  const { demo, clock } = hardware({ profile: twoBoardProfile() })
  await expect(Kit.open(profileWith('serdes', 'cp2112'), demo.usb, clock)).rejects.toMatchObject({
    code: 'ambiguous-bridge',
    message: expect.stringContaining('serializer, deserializer'),
  })
  expect(demo.usb.devices.map((device) => device.isOpen)).toEqual([false, false])
})

test('a custom USB ID is found once it is asked for', async () => {
  const id = { vendorId: 0x09aa, productId: 0x2019 }
  const { demo } = hardware({
    profile: profileWith('sloc', 'ft260', ({ boards }) => Object.assign(boards[0].bridge, id)),
  })
  const bench = await startBench({ usb: demo.usb })
  expect((await bench.call('connection.discover')).bridges).toEqual([])
  expect(
    (await bench.call('connection.discover', [{ kind: 'ft260', ...id }])).bridges,
  ).toMatchObject([{ kind: 'ft260', ...id }])
})

test('one owner serialises the bus', async () => {
  const modem = (await poweredRig({ bridge: 'mcp2221' })).kit.modem()
  const values = await Promise.all([0x00, 0x01, 0x0a, 0x44].map((address) => modem.read(address)))
  expect(values).toEqual([0x80, 0x61, 0x13, 0x38])
})
