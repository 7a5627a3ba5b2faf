// Checks whose absence nothing else would show.
import { expect, test } from 'vitest'
import { runPowerDown } from '../../../electron/procedures/sequence-run'
import { counterSampler } from '../../../electron/procedures/serdes/sampler'
import { slocSampler } from '../../../electron/procedures/sloc/sampler'
import { KIT_KINDS, poweredRig, rig } from '../../support/rig'
import { watchLock } from '../../../electron/procedures/lock'

const { signal } = new AbortController()

test('a write that the chip does not keep stops the power-up', async () => {
  const { demo, powerUp } = await rig({ kit: 'serdes' })
  demo.link.serializer.writeRegister = () => undefined
  expect((await powerUp()).error).toMatchObject({ code: 'read-back-mismatch' })
})

test.each([
  ['never', () => 0],
  ['but for one low, and its second reading', (poll) => Number(poll !== 7 && poll !== 8)],
])('a SERDES window with no error is lost if it was locked %s', async (_, levelAt) => {
  const { kit, board, project } = await poweredRig({ kit: 'serdes' })
  let polls = 0
  board.readStatus = () => levelAt(polls++)
  expect(await counterSampler(kit, project.serdes).next(signal)).toMatchObject({
    status: 'lost',
    bits: 0,
  })
})

test.each([
  ['the side channel', 130, { lowReadings: 0, dips: 4 }],
  ['a failing link', 20, { lowReadings: 31 }],
])(
  'lows of STATUS that pass at once are put down to %s by how many they are',
  async (_, period, seen) => {
    const { kit, board } = await poweredRig({ kit: 'serdes' })
    let polls = 0
    board.readStatus = () => Number(++polls % period !== 0)
    expect(await watchLock(kit, signal)).toMatchObject(seen)
  },
)

test('a SLOC window is lost if the link is down when its count comes', async () => {
  const { kit, demo, project } = await poweredRig()
  const { nearEnd } = demo.link
  const readRegister = nearEnd.readRegister.bind(nearEnd)
  nearEnd.readRegister = (address) => {
    if (address === 0x42) demo.setFaults(['no-cable'])
    return readRegister(address)
  }
  expect(await slocSampler(kit, project.sloc, 'uplink').next(signal)).toMatchObject({
    status: 'lost',
    bits: 0,
  })
})

test.each(KIT_KINDS)(
  'on %s, 1.8 V gets the 50 ms of the manual to fall before 3.3 V goes',
  async (kind) => {
    const { kit, board, clock, sequence, ask } = await poweredRig({ kit: kind })
    const offAtMs = {}
    board.watch((levels) => {
      for (const rail of ['EN_1V8', 'EN_3V3'])
        if (levels[rail] === 0) offAtMs[rail] ??= clock.nowMs()
    })
    await runPowerDown(sequence, { kit, ask })
    expect(offAtMs.EN_3V3 - offAtMs.EN_1V8).toBeGreaterThanOrEqual(50)
  },
)
