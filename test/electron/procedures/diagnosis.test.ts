import { expect, test } from 'vitest'
import { Mdio } from '../../../electron/chips/mdio'
import { examineUsb } from '../../../electron/procedures/doctor'
import { findPhy } from '../../../electron/procedures/sloc/find-phy'
import { MemoryTarget, poweredRig, profileWith } from '../../support/rig'

async function examine(prepare, options = {}) {
  const parts = await poweredRig(options)
  await parts.kit.close()
  const profile = (await prepare(parts))?.profile ?? parts.profile
  return examineUsb(parts.demo.usb, parts.clock, profile)
}

test('a healthy board passes every stage', async () => {
  const findings = await examine(() => undefined)
  expect(findings.map(({ title }) => title)).toEqual([
    'Library',
    'USB',
    'Access',
    'Bridge',
    'Supplies',
    'Reset',
    'Bus lines',
    'Address',
    'Chip ID',
    'Settings',
    'PHY link',
    'Carrier',
    'Data link',
  ])
  expect(new Set(findings.map(({ severity }) => severity))).toEqual(new Set(['ok']))
})

test.each([
  ['unplug', 'USB', 'no-bridge'],
  ['silent', 'Bridge', 'bridge-silent'],
  ['stuck-bus', 'Bus lines', 'bus-stuck'],
  ['nack', 'Address', 'i2c-nack'],
  ['no-phy-link', 'PHY link', 'no-phy-link'],
  ['no-cable', 'Carrier', 'no-carrier'],
])('the doctor stops at the stage that %s breaks', async (fault, title, code) => {
  expect((await examine(({ demo }) => demo.setFaults([fault]))).at(-1)).toMatchObject({
    severity: 'error',
    title,
    code,
  })
})

test('the doctor finds a bridge in use, a wrong address, a wrong chip and a dead downlink', async () => {
  const at = (address) => ({
    profile: profileWith('sloc', 'cp2112', ({ boards }) => (boards[0].chips[0].address = address)),
  })
  expect((await examine(({ device }) => void device.open())).at(-1)).toMatchObject({
    title: 'Access',
    code: 'bridge-in-use',
  })
  expect((await examine(() => at(0x1f))).at(-1).message).toContain('Something answers at 0x1C')
  const stranger = await examine(
    ({ board }) => board.bus.targets.push(new MemoryTarget(0x1f)) && at(0x1f),
  )
  expect(stranger.at(-1)).toMatchObject({ title: 'Chip ID', code: 'wrong-chip' })
  expect((await examine(() => undefined, { setup: { lengthM: 850 } })).at(-1)).toMatchObject({
    title: 'Data link',
    code: 'no-data-link',
  })
})

test('the PHY is named, with its link past the latch', async () => {
  const { kit, demo } = await poweredRig()
  expect(await findPhy(kit)).toMatchObject({
    phy: { address: 0, name: 'SMSC LAN8710' },
    findings: [{ code: 'phy-link' }],
  })
  expect([demo.link.isUp, demo.violations]).toEqual([true, []])
})

test('a PHY at another address is found, and the address in use is put back', async () => {
  const { kit, demo } = await poweredRig({ setup: { phyAddressHigh: 2 } })
  demo.link.nearEnd.phy.address = 20
  const { phy, findings } = await findPhy(kit)
  expect([phy.address, findings[0].code, await kit.modem().read(0x1e)]).toEqual([
    20,
    'phy-address',
    0x20,
  ])
})

test.each([
  ['slow-partner', 'slow-partner'],
  ['hidden-phy', 'phy-unreachable'],
  ['no-phy-link', 'no-phy-link'],
])('the PHY browser spots %s', async (fault, code) => {
  const { kit, demo, clock } = await poweredRig()
  demo.setFaults([fault])
  await clock.sleep(1000)
  expect(await findPhy(kit)).toMatchObject({
    reachable: [0, 4, 8, 12, 16, 20, 24, 28],
    findings: [{ code }],
  })
})

test('an MDIO write arrives whole', async () => {
  const { kit } = await poweredRig()
  const mdio = new Mdio(kit.modem())
  await mdio.write(0, 4, 0x0581)
  expect(await mdio.read(0, 4)).toBe(0x0581)
})
