import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compareDesigns, comparisonTable } from '@shared/designs/compare'
import { ASSUMED_SILICON } from '@shared/serdes/silicon'
import { expect, test } from 'vitest'
import {
  boardBench,
  COUNTER_MAP,
  demoBench,
  serdesProfile,
  startBench,
  tempFolder,
} from '../../support/rig'

const compared = (bench) => compareDesigns(bench.state.project)
const verdicts = (bench) => compared(bench).map(({ signoff }) => signoff.verdict)
const change = (bench, setup) => bench.call('project.update', { [bench.state.project.kit]: setup })

async function withPassedPin() {
  const bench = await demoBench('sloc', { lengthM: 50, targetBer: 1e-7 })
  await bench.call('signoff.run')
  await bench.call('designs.pin', { name: 'Short' })
  return bench
}

test('a pinned design keeps its pass while the present one moves on, and lends it to no other', async () => {
  const bench = await withPassedPin()
  await change(bench, { lengthM: 60 })
  await bench.call('designs.pin', { name: 'Longer' })
  await change(bench, { lengthM: 900 })
  await bench.call('designs.rate')
  expect(verdicts(bench)).toEqual(['fail', 'pass', 'open'])
  const [far, short, longer] = compared(bench).map(({ figures }) => figures.marginDb)
  expect([far < 0, longer < short]).toEqual([true, true])

  await bench.call('designs.open', { name: 'Short' })
  expect((await bench.call('signoff.get')).verdict).toBe('pass')
  await bench.call('project.undo')
  expect(bench.state.project.sloc.lengthM).toBe(900)
})

test('a later failure of the same design takes the pass from its pin', async () => {
  const bench = await withPassedPin()
  await bench.call('demo.setFaults', { faults: ['no-cable'] })
  await bench.call('power.up')
  await change(bench, { lengthM: 60 })
  expect(verdicts(bench)[1]).toBe('fail')
})

test('its runs outlast a history that is full of others', async () => {
  const bench = await withPassedPin()
  for (let lengthM = 51; lengthM < 155; lengthM++) {
    await change(bench, { lengthM })
    await bench.call('signoff.run', { checks: ['power-up'] })
  }
  expect(bench.state.project.evidence.filter(({ kind }) => kind === 'power-up')).toHaveLength(100)
  expect(verdicts(bench)[1]).toBe('pass')
})

test("a pass on one board is none on another, and a demo's fit never speaks for a real board", async () => {
  const profile = serdesProfile(COUNTER_MAP)
  const { bench } = await boardBench(profile, { lengthM: 2, txcn: 0, eq: 0, targetBer: 1e-7 })
  await bench.call('signoff.run')
  await bench.call('designs.pin', { name: 'Mine' })
  expect(compared(bench)[1].signoff).toMatchObject({ verdict: 'pass', source: 'measured' })
  const other = serdesProfile(COUNTER_MAP, ({ boards }) => (boards[0].bridge.serialNumber = '2'))
  await bench.call('project.update', { profile: other })
  expect(verdicts(bench)).toEqual(['open', 'open'])

  const demo = await demoBench('serdes', {
    fittedChip: { fits: [{ ...ASSUMED_SILICON, eqStepDb: 2 }] },
  })
  await demo.call('designs.pin', { name: 'Fitted' })
  await demo.call('project.update', { profile })
  await demo.call('designs.open', { name: 'Fitted' })
  expect(demo.state.project.serdes.fittedChip).toBe(undefined)
})

test('the table for a file or a terminal gives each check its source and its cautions', async () => {
  const cellsOf = (bench) =>
    Object.fromEntries(comparisonTable(compared(bench)).map(([title, cell]) => [title, cell]))
  const demo = await withPassedPin()
  expect(cellsOf(demo)['Power-up']).toBe('Pass (modelled)')
  await change(demo, { rateMbps: 21 })
  expect(cellsOf(demo)['Power-up']).toBe('Out of date')

  const setup = { lengthM: 2, txcn: 0, eq: 0, targetBer: 1e-7 }
  const { bench } = await boardBench(serdesProfile(COUNTER_MAP), setup)
  await bench.call('signoff.run')
  expect(cellsOf(bench)).toMatchObject({
    Design: expect.stringMatching(/^Pass \(modelled\)/),
    'Power-up': 'Pass (measured)',
    Link: expect.stringMatching(/^Pass \(measured, assumed\)\. Warning: .*counter/),
  })
})

test('opening a design takes away what it did not have, and keeps its readings tied to their cable', async () => {
  const bench = await startBench()
  await change(bench, { scopeReadings: [{ gain: 64, vpp: 0.9 }] })
  await change(bench, { lengthM: 400 })
  const pinned = bench.state.project.sloc
  await bench.call('designs.pin', { name: 'Old readings' })
  await change(bench, { scopeReadings: [], ownSteps: [{ kind: 'wait', durationUs: 5 }] })
  await bench.call('designs.open', { name: 'Old readings' })
  expect(bench.state.project.sloc).toEqual(pinned)
})

test('names are their own, there are eight at most, and a project is saved as version 5 with or without one', async () => {
  const bench = await startBench()
  const path = join(tempFolder(), 'a.linkbench')
  const savedVersion = async () => {
    await bench.call('project.save', { path })
    return JSON.parse(readFileSync(path, 'utf8')).version
  }
  const codeOf = async (name, input) => (await bench.reply(name, input)).error?.code
  await bench.call('designs.pin', { name: 'A' })
  expect([bench.state.document.isDirty, await savedVersion()]).toEqual([true, 5])
  await bench.call('project.open', { path })
  expect(await codeOf('designs.pin', { name: ' A ' })).toBe('name-taken')
  await bench.call('designs.rename', { name: 'A', newName: 'B' })
  expect(await codeOf('designs.open', { name: 'A' })).toBe('no-design')
  await bench.call('designs.remove', { name: 'B' })
  expect(await savedVersion()).toBe(5)

  for (const name of '12345678') {
    await change(bench, { lengthM: 100 * Number(name) })
    await bench.call('designs.pin', { name })
  }
  await change(bench, { lengthM: 50 })
  expect(await codeOf('designs.pin', { name: '9' })).toBe('too-many-designs')
  expect(await codeOf('designs.rename', { name: '1', newName: '2' })).toBe('name-taken')
  await bench.call('designs.rate')
  expect(compared(bench).filter(({ figures }) => figures)).toHaveLength(9)
})

test('an undo back to what was saved is not unsaved, unless a run was added', async () => {
  const bench = await demoBench('sloc')
  const isDirtyAfter = async (name, input) => {
    await bench.call(name, input)
    return bench.state.document.isDirty
  }
  await change(bench, { lengthM: 100 })
  expect(bench.state.document.undoes).toBe('the change to 100 m')
  expect(await isDirtyAfter('project.save', { path: join(tempFolder(), 'a.linkbench') })).toBe(
    false,
  )
  expect([await isDirtyAfter('project.undo'), await isDirtyAfter('project.redo')]).toEqual([
    true,
    false,
  ])
  await change(bench, { cvbsGain: 9 })
  await bench.call('monitor.prove', { targetBer: 1e-7, confidence: 0.95 })
  expect(await isDirtyAfter('project.undo')).toBe(true)
})
