// What a project's file holds is neither lost by a save nor taken on trust.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { addBoardCommands } from '../../../electron/cli/commands/board'
import { Target } from '../../../electron/cli/target'
import { warnings } from '../../../electron/cli/output'
import { readProject } from '../../../electron/formats/project-file'
import { runCommand } from '../../support/in-process-cli'
import {
  boardBench,
  demoBench,
  fileWith,
  serdesProfile,
  startBench,
  USER_MAP,
} from '../../support/rig'

const fixturePath = (name) => join('test/electron/formats/fixtures', name)
const read = (path) => readFileSync(path, 'utf8')
const STORED = read(fixturePath('version-2.linkbench'))

describe('a save over another project', () => {
  test('keeps a copy of each, and none of its own earlier save', async () => {
    const [bench, path] = [await startBench(), fileWith(STORED, 'p.linkbench')]
    const { copies } = await bench.call('project.save', { path })
    expect(copies).toEqual([{ of: path, path: `${path}.replaced` }])
    await bench.call('project.update', { notes: 'Mine' })
    expect((await bench.call('project.save', { path })).copies).toEqual([])
    await bench.call('project.new')
    await bench.call('project.save', { path })
    expect(read(`${path}.replaced`)).toBe(STORED)
    expect((await readProject(`${path}.replaced-2`)).notes).toBe('Mine')
    expect(readdirSync(dirname(path))).toHaveLength(3)
  })

  test('is not refused, however many copies there are', async () => {
    const [bench, path] = [await startBench(), fileWith(STORED, 'p.linkbench')]
    for (let number = 1; number <= 1000; number++)
      writeFileSync(`${path}.replaced${number > 1 ? `-${number}` : ''}`, '')
    await bench.call('project.save', { path })
    expect(read(`${path}.replaced-1001`)).toBe(STORED)
  })

  test('is told of on the command line', async () => {
    const path = fileWith(STORED, 'p.linkbench')
    const words = ['bringup', '--demo', 'sloc', '--save', path, '--json']
    expect(await runCommand(addBoardCommands, ...words)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`${path}.replaced`),
      json: { warnings: [{ code: 'project-replaced' }] },
    })
  })
})

test('of two windows that save at once, one is refused', async () => {
  const path = fileWith(STORED, 'p.linkbench')
  const benches = [await startBench(), await startBench()]
  for (let round = 0; round < 10; round++) {
    for (const [index, bench] of benches.entries()) {
      await bench.call('project.open', { path })
      await bench.call('project.update', { notes: `${round} by ${index}` })
    }
    const replies = await Promise.all(benches.map((bench) => bench.reply('project.save', { path })))
    expect(replies.map(({ error }) => error?.code).sort()).toEqual(['changed-on-disk', undefined])
    const winner = replies.findIndex(({ ok }) => ok)
    expect((await readProject(path)).notes).toBe(`${round} by ${winner}`)
  }
})

describe('a learnt register map', () => {
  const bare = serdesProfile(undefined)
  const other = serdesProfile(undefined, ({ boards }) => (boards[0].signals.STATUS = 'manual'))
  const CASES = [
    ['stays for the same board', bare, USER_MAP, 'map-kept'],
    ['is dropped for another board, with a warning', other, undefined, 'map-dropped'],
  ]

  test.each(CASES)('%s, on connecting', async (_, profile, map, code) => {
    const { bench } = await boardBench(bare)
    await bench.call('map.use', { map: USER_MAP })
    await bench.call('connection.openBoard', { profile })
    const { project, connection } = bench.state
    expect([project.profile.registerMap, connection.profile.registerMap]).toEqual([map, map])
    expect(connection.warnings.map((warning) => warning.code)).toContain(code)
  })

  test.each(CASES)('%s, with --board', async (_, profile, map, code) => {
    const stored = { format: 'linkbench-project', version: 4, kit: 'serdes' }
    const project = fileWith(JSON.stringify({ ...stored, profile: serdesProfile(USER_MAP) }))
    const bench = await startBench()
    await Target.load(bench, { project, board: fileWith(JSON.stringify(profile)) })
    expect([bench.state.project.profile.registerMap, warnings.at(-1)?.code]).toEqual([map, code])
  })
})

describe('a source of "measured"', () => {
  const sourcesOf = ({ evidence }) => evidence.map(({ kind, source }) => `${kind} ${source}`)

  test.each([
    ['sloc', undefined],
    ['serdes', serdesProfile(USER_MAP)],
  ])('that was typed into a %s demo opens as modelled', async (kit, profile) => {
    const bench = await demoBench(kit)
    await bench.call('project.update', { profile })
    await bench.call('signoff.run', { checks: ['power-up', 'video'] })
    const path = fileWith('')
    await bench.call('project.save', { path })
    const edited = JSON.parse(read(path).replaceAll('"modelled"', '"measured"'))
    // A comparison of registers has no trace of the demo, once the project has a board.
    const isTold = ({ kind }) => !profile || kind !== 'registers'
    const { evidence } = await readProject(fileWith(JSON.stringify(edited)))
    expect(evidence.filter(isTold)).toEqual(bench.state.project.evidence.filter(isTold))
  })

  test.each(['version-2.linkbench', 'version-2-measured.linkbench'])(
    'stays in %s',
    async (name) => {
      const path = fixturePath(name)
      expect(sourcesOf(await readProject(path))).toEqual(sourcesOf(JSON.parse(read(path))))
    },
  )
})
