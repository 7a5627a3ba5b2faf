import { expect, test } from 'vitest'
import { demoBench, tempFolder } from '../../support/rig'

const viewOf = (bench) => bench.call('monitor.view')
const windowsOf = async (bench) => (await viewOf(bench)).totals.windows

test.each([
  ['power.up', 'Powering up', 'Link up'],
  ['power.down', 'Powering down', 'Board is off'],
])('during %s the link state is not the one from before', async (name, during, after) => {
  const bench = await demoBench('sloc')
  if (name === 'power.up') await bench.call('power.down')
  const seen = new Set()
  bench.subscribe((event) => event.name === 'power.run' && seen.add(bench.state.link.summary))
  await bench.call(name)
  expect([[...seen], bench.state.link.summary]).toEqual([[during], after])
})

test.each(['stuck-bus', 'silent', 'nack'])(
  'the fault %s is a gap in the monitor, and no lost lock',
  async (fault) => {
    const bench = await demoBench('sloc', {}, { dataFolder: tempFolder() })
    await bench.call('monitor.start')
    await expect.poll(() => windowsOf(bench)).toBeGreaterThan(0)
    await bench.call('demo.setFaults', { faults: [fault] })
    await expect.poll(async () => (await viewOf(bench)).problem).toBeDefined()
    const { points, marks, totals, id } = await viewOf(bench)
    expect(points.at(-1).hasGap).toBe(true)
    expect([marks.map(({ label }) => label), totals.lostWindows]).toEqual([['No reading'], 0])

    await bench.call('monitor.pause')
    const csv = JSON.stringify(await bench.call('runs.toCsv', { id }))
    expect([csv.includes('No reading'), csv.includes(',lost,')]).toEqual([true, false])
  },
)

test("the monitor's bound follows the project's allowance for bursts, and says which", async () => {
  const bench = await demoBench('sloc')
  await bench.call('monitor.start')
  await expect.poll(() => windowsOf(bench)).toBeGreaterThan(0)
  const single = await viewOf(bench)
  // With no errors the Poisson bound at 95 % is -ln(0.05) errors.
  expect(single.totals.berUpper * single.totals.bits).toBeCloseTo(2.996, 2)
  await bench.call('project.update', { sloc: { burstErrors: 8 } })
  const bursts = await viewOf(bench)
  expect([single.burstErrors, bursts.burstErrors]).toEqual([1, 8])
  expect(bursts.totals.berUpper * bursts.totals.bits).toBeGreaterThan(23.9)
})
