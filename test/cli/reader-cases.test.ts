import { join } from 'node:path'
import { expect, test } from 'vitest'
import { linkbench } from '../support/cli'
import {
  CABLE_CASES,
  CASES_FOLDER,
  DUMP_CASES,
  triples,
  valuesOf,
  WRITE_CASES,
} from '../support/reader-cases'
import { fileWith, tempFolder } from '../support/rig'

const run = (words, name, ...more) => linkbench(words, join(CASES_FOLDER, name), ...more)

test.each(CABLE_CASES)('%s has its loss', (name, atHz, throughDb) => {
  expect(run(`channel --at ${atHz}`, name)).toMatchObject({
    status: 0,
    throughDb: expect.closeTo(throughDb, 3),
  })
})

test.each(WRITE_CASES)('%s has its writes', (name, writes, chip) => {
  const report = run(chip ? `import --chip ${chip}` : 'import', name)
  expect([report.status, triples(report)]).toEqual([0, writes])
})

test.each(DUMP_CASES)('%s has its registers', (name, values) => {
  expect(valuesOf(run('import', name))).toEqual(values)
})

test.each(['03-per-100m-first.csv', '25-row-as-header.csv'])(
  '%s keeps its length, so 800 m is too long',
  (name) => {
    expect(run('channel', name).lengthM).toBe(100)
    expect(run('rate --demo sloc --length 800 --channel', name)).toMatchObject({
      status: 1,
      error: { message: expect.stringContaining('The cable is too long') },
    })
  },
)

test.each([
  ['08-ena.csv', 'channel', /VNA's trace that does not say its parameter.*\.s2p/],
  ['10-s11-only.s2p', 'channel', /S21 is zero at every point: it was not measured/],
  ['38-comma.board.json', 'rate --board', /line 7/],
  ['39-no-type-column.csv', 'import', /no "type" column/],
])('%s is refused with its cause', (name, words, message) => {
  expect(run(words, name)).toMatchObject({
    status: 2,
    error: { message: expect.stringMatching(message) },
  })
})

test('a trace that names nothing is read once it is said what it holds', () => {
  expect(run('channel --at 1e8 --column 2 --value-unit db', '08-ena.csv').throughDb).toBe(-4.5)
})

test('75 Ω coax on a 50 Ω analyser is renormalised, unless that is declined', () => {
  const reachM = (words) =>
    run(`rate --demo sloc --length 10 ${words}`, 'rg59-10m-on-50-ohm.s2p').rates[3].reachM
  expect(Math.abs(reachM('--channel') - 655)).toBeLessThan(20)
  expect(reachM('--impedance file --channel')).not.toBe(reachM('--channel'))
  expect(run('rate --demo sloc --length 10 --channel', 'rg59-10m-on-50-ohm.s2p').stderr).toMatch(
    /75 Ω/,
  )
})

test("a sample's connectors are not scaled with its length", () => {
  const project = join(tempFolder(), 'scaled.linkbench')
  run('eye --demo serdes --length 2 --channel', 'pair-sample-2m.s2p', '--save', project)
  const { nyquistLossDb } = linkbench('tune --length 20 --project', project)
  expect(Math.abs(nyquistLossDb - 9.989)).toBeLessThan(0.7)
})

test('a sweep that stops at Nyquist gives no plain pass', () => {
  for (const words of ['eye --txcn 0xad --eq 0', 'tune']) {
    const result = run(`${words} --demo serdes --channel`, 'stub-15m-to-500MHz.s2p')
    expect(result.verdict).not.toBe('pass')
    expect(result.error?.code).toBe('sweep-too-low')
    expect(JSON.stringify(result)).toMatch(/stops at 500 MHz/)
  }
})

test('a smooth sweep passes plainly only if it reaches twice Nyquist', () => {
  const tuned = (topMhz) => {
    const rows = Array.from({ length: topMhz / 10 }, (_, step) => 10 * step + 10).map((mhz) => {
      const throughDb = -0.3 * Math.sqrt(mhz)
      return `${mhz} -40 0 ${throughDb} 0 ${throughDb} 0 -40 0`
    })
    const path = fileWith(`# MHz S DB R 100\n${rows.join('\n')}`, 'smooth.s2p')
    return linkbench('tune --demo serdes --channel', path)
  }
  expect(tuned(1000).verdict).toBe('pass')
  const short = tuned(600)
  expect(short.verdict).toBe('thin')
  expect(JSON.stringify(short)).toMatch(/The sweep stops at 600 MHz/)
})
