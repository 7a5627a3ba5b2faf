// An allowance for bursts, and a target of its own for the uplink.
import { describeSignoff } from '@shared/signoff/headline'
import { expect, test } from 'vitest'
import { demoBench, statuses } from '../../support/rig'

const update = (bench, sloc) => bench.call('project.update', { sloc })
const CONFIDENCE = { confidence: 0.95 }

test('an allowance for bursts reopens a pass, and more bits close it again', async () => {
  const bench = await demoBench('sloc', { cvbsGain: 72, targetBer: 1e-7 })
  expect((await bench.call('signoff.run')).verdict).toBe('pass')
  await update(bench, { burstErrors: 8 })
  expect(await statuses(bench)).toMatchObject({ downlink: 'missing', 'power-up': 'pass' })
  const { verdict, checks } = await bench.call('signoff.run')
  const { evidence, summary } = checks.find(({ id }) => id === 'downlink')
  // Even a test of fixed length needs the bits of three bursts.
  expect([verdict, evidence.count.bits > (3 * 8) / 1e-7]).toEqual(['pass', true])
  expect(summary).toMatch(/BER before correction is under 1e-7 .* bursts of at most 8/)
})

test("a caller that names no allowance gets the project's", async () => {
  const bench = await demoBench('sloc', { burstErrors: 8 })
  const proof = await bench.call('monitor.prove', { targetBer: 1e-7, ...CONFIDENCE })
  expect([proof.risks.burstErrors, proof.bits > (3 * 8) / 1e-7]).toEqual([8, true])
})

test('each direction is held to its own target, by the sign-off and by the production test', async () => {
  const bench = await demoBench('sloc', { cvbsGain: 72, targetBer: 1e-8, uplinkBer: 1e-6 })
  const signoff = await bench.call('signoff.run')
  expect(describeSignoff(signoff)).toContain('under 1e-6 in the uplink and 1e-8 in the downlink')
  const { ber } = await bench.call('production.test', {})
  expect(ber.directions).toMatchObject([
    { direction: 'uplink', targetBer: 1e-6, verdict: 'pass' },
    { direction: 'downlink', targetBer: 1e-8, verdict: 'pass' },
  ])
  await update(bench, { uplinkBer: null })
  expect(await statuses(bench)).toMatchObject({ 'ber-uplink': 'missing', downlink: 'pass' })
})

test("the design is judged against each direction's target", async () => {
  const bench = await demoBench('sloc', { lengthM: 760, rateMbps: 21 })
  await bench.call('signoff.rateDesign')
  const { uplink, downlink } = bench.state.project.evidence.find(({ kind }) => kind === 'design')
    .design.directionBers
  expect([uplink > 1e-9, uplink < 1e-3, downlink < uplink / 10]).toEqual([true, true, true])
  await update(bench, { targetBer: Math.max(1e-12, 2 * downlink) })
  expect((await statuses(bench)).design).toBe('fail')
  await update(bench, { uplinkBer: 1e-3 })
  expect((await statuses(bench)).design).toBe('pass')
})
