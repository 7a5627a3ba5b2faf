// A known problem reaches the verdict, and reads the same wherever the verdict is shown.
import { describeWithWarnings, verdictWords } from '@shared/signoff/headline'
import { expect, test } from 'vitest'
import { demoProfile } from '../../../electron/demo/demo-kit'
import { boardBench, demoBench, profileWith } from '../../support/rig'

const QUICK = { cvbsGain: 72, targetBer: 1e-6 }
const codesOf = ({ cautions }) => cautions.map(({ code }) => code)

async function exported(bench, format) {
  const { files, findings } = await bench.call('export.preview', { chip: 'tw3801', format })
  return { text: files[0].content, findings }
}

test('a pass with nothing in doubt has no warning', async () => {
  const signoff = await (await demoBench('sloc', { ...QUICK, keyFrameKb: 100 })).call('signoff.run')
  expect([verdictWords(signoff), signoff.cautions]).toEqual(['Pass', []])
})

test("a check's warning and a rule of the kit are quoted by the verdict, the C and the report", async () => {
  const bench = await demoBench('sloc', { ...QUICK, keyFrameKb: 600, rateMbps: 28 })
  const signoff = await bench.call('signoff.run')
  expect([signoff.verdict, verdictWords(signoff)]).toEqual(['pass', 'Passed with warnings'])
  expect(codesOf(signoff)).toEqual(expect.arrayContaining(['buffer-may-overflow', 'rate-not-36']))
  const [c, report] = [await exported(bench, 'c'), await exported(bench, 'html')]
  for (const text of [describeWithWarnings(signoff), c.text, report.text]) {
    expect(text).toContain('Passed with warnings')
    expect(text).toContain('Bursts need')
    expect(text).toContain('The datasheet asks for 36 Mb/s')
  }
  expect(c.findings).toEqual(expect.arrayContaining(signoff.cautions))
})

test('a pass on a real board says that its video was not measured', async () => {
  const { bench } = await boardBench(demoProfile({ kit: 'sloc', bridge: 'cp2112' }), QUICK)
  const signoff = await bench.call('signoff.run')
  expect([signoff.verdict, signoff.source]).toEqual(['pass', 'measured'])
  expect(codesOf(signoff)).toContain('video-not-measured')
  expect(describeWithWarnings(signoff)).toContain('The video level is modelled, not measured.')
})

test('a wiring that can harm the board, and was powered all the same, is a warning', async () => {
  // The MCP2221's GP0 rests high, so without its inverter 1.8 V is on from plug-in.
  const profile = profileWith('sloc', 'mcp2221', ({ boards }) => {
    boards[0].signals.EN_1V8.inverted = false
  })
  const { bench } = await boardBench(profile, QUICK)
  await bench.call('power.up')
  const { cautions } = await bench.call('signoff.get')
  expect(cautions).toMatchObject([
    { code: 'pin-hazard', message: expect.stringContaining('EN_1V8 is on from plug-in') },
  ])
})
