// The TW3801 carries only 100 Mb/s Ethernet, yet its status shows a PHY link at 10 Mb/s too.
import { expect, test } from 'vitest'
import { demoBench, statuses } from '../../support/rig'

const QUICK = { cvbsGain: 72, targetBer: 1e-6 }
const swapPartner = async (bench, faults) => {
  await bench.call('demo.setFaults', { faults })
  await bench.context.connection.session.clock.sleep(1000)
}

test('a 10BASE-T partner fails the production test, the sign-off and the doctor', async () => {
  const bench = await demoBench('sloc', QUICK)
  await swapPartner(bench, ['slow-partner'])
  const { passed, cases } = await bench.call('production.test', {})
  expect([passed, cases[0].code]).toEqual([false, 'slow-partner'])
  expect((await bench.call('signoff.run')).verdict).toBe('fail')
  expect((await bench.call('doctor.run')).at(-1)).toMatchObject({ code: 'slow-partner' })
})

test('one that the PHY browser finds takes a pass away, until a power-up with another', async () => {
  const bench = await demoBench('sloc', QUICK)
  expect((await bench.call('signoff.run')).verdict).toBe('pass')
  await swapPartner(bench, ['slow-partner'])
  await bench.call('sloc.findPhy')
  expect((await statuses(bench))['power-up']).toBe('fail')
  await swapPartner(bench, [])
  expect((await bench.call('signoff.run', { checks: ['power-up'] })).verdict).toBe('pass')
})
