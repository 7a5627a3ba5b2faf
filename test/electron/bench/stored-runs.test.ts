import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { demoBench, startBench, tempFolder } from '../../support/rig'

const FIXTURE = 'test/electron/formats/fixtures/version-1.jsonl'

/** With runs of the first release, by their ids and ages. */
async function withRuns(daysOld, start = (dataFolder) => startBench({ dataFolder })) {
  const dataFolder = tempFolder()
  const folder = join(dataFolder, 'runs')
  mkdirSync(folder)
  for (const [id, days] of Object.entries(daysOld)) {
    const startedAt = new Date(Date.now() - days * 86_400_000).toISOString()
    const text = readFileSync(FIXTURE, 'utf8').replace(
      /"startedAt":"[^"]+"/,
      `"startedAt":"${startedAt}"`,
    )
    writeFileSync(join(folder, `${id}.jsonl`), text)
  }
  return { bench: await start(dataFolder), folder }
}

test('a name leaves the log as it was, and finds a run that is too old to be listed', async () => {
  const { bench, folder } = await withRuns(
    Object.fromEntries(Array.from({ length: 102 }, (_, id) => [100 + id, 1])),
  )
  const log = readFileSync(join(folder, '100.jsonl'))
  await bench.call('runs.rename', { id: '100', name: 'Hot chamber' })
  expect(readFileSync(join(folder, '100.jsonl'))).toEqual(log)
  expect(await bench.call('runs.list')).toHaveLength(100)
  expect(await bench.call('runs.list', { search: 'CHAMBER uplink' })).toMatchObject([
    { id: '100', name: 'Hot chamber' },
  ])
  expect(await bench.call('runs.list', { kit: 'serdes' })).toEqual([])
  expect((await bench.reply('runs.rename', { id: 'gone', name: 'x' })).error.code).toBe(
    'unreadable-file',
  )
})

test('pruning spares what is named, young, live or not understood', async () => {
  const ages = { old: 40, named: 40, 'named-meanwhile': 40, newer: 40, young: 2 }
  const { bench, folder } = await withRuns(ages, (dataFolder) =>
    demoBench('sloc', {}, { dataFolder }),
  )
  const newerNotes = '{ "format": "linkbench-run-notes", "version": 2 }'
  writeFileSync(join(folder, 'newer.jsonl.notes'), newerNotes)
  copyFileSync('package.json', join(folder, 'other.jsonl'))
  await bench.call('runs.rename', { id: 'named', name: 'Keep' })
  await bench.call('monitor.start')
  const { id: live } = await bench.call('monitor.view')

  expect(await bench.call('runs.prunable', { olderThanDays: 0 })).toEqual([
    'young',
    'old',
    'named-meanwhile',
  ])
  const ids = await bench.call('runs.prunable', { olderThanDays: 30 })
  await bench.call('runs.rename', { id: 'named-meanwhile', name: 'Keep too' })
  expect(await bench.call('runs.prune', { ids: [...ids, live, 'newer', 'other'] })).toBe(1)
  expect(readdirSync(folder).filter((name) => name.endsWith('.jsonl'))).toEqual(
    [live, 'named-meanwhile', 'named', 'newer', 'other', 'young'].map((id) => `${id}.jsonl`),
  )
  expect((await bench.reply('runs.rename', { id: 'newer', name: '' })).error.code).toBe(
    'newer-version',
  )
  expect(readFileSync(join(folder, 'newer.jsonl.notes'), 'utf8')).toBe(newerNotes)

  await bench.call('runs.remove', { id: 'named' })
  expect(readdirSync(folder)).not.toContain('named.jsonl.notes')
})

test('a run keeps its project, its name and the set-up that it ended with', async () => {
  const bench = await demoBench('sloc', {}, { dataFolder: tempFolder() })
  await bench.call('monitor.start')
  const { id } = await bench.call('monitor.view')
  await bench.call('project.update', { name: 'Gate', sloc: { lengthM: 450 } })
  await bench.call('runs.rename', { id, name: 'First' })
  await bench.call('monitor.start', { fresh: true })
  expect((await bench.call('runs.list', { project: 'Gate' })).at(-1)).toMatchObject({
    name: 'First',
    info: { description: expect.stringMatching(/^300 m/) },
    endedWith: expect.stringMatching(/^450 m.*36 Mb\/s/),
  })
  expect(await bench.call('runs.list', { project: 'Untitled' })).toEqual([])
})
