import { truncateSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { videoFile } from '../../../electron/bench/work/video-file'
import { measurementKind } from '../../../electron/formats/measurement-kind'
import { readScopeFile } from '../../../electron/formats/scope/scope-file'
import { depth, SEED } from '../../support/rig'
import { fileWith } from '../../support/traffic'
import { videoCsv, videoTrace } from '../../support/video'

const VOLTS = [0.25, -0.5, 0.75, 0, 0.125, 1, -1, 0.5]
const rows = (print) => VOLTS.map(print).join('\n')
const seconds = (index) => (1e-6 * (index + 2)).toExponential(3)
const plainRows = rows((volts, index) => `${seconds(index)},${volts}`)
const read = (content) => readScopeFile(fileWith('scope.csv', content))

const LAYOUTS = {
  'Rigol, by index': `X,CH1,Start,Increment,\r\nSequence,Volt,2e-06,1e-06\r\n${rows((volts, index) => `${index},${volts},\r`)}`,
  'Rigol, from memory': `CH1V,t0 =2e-06, tInc = 1e-06,\n${rows((volts) => `${volts},,`)}`,
  'Rigol, glued units': `Time(s),CH1V\n${plainRows}`,
  Siglent: `Record Length,Analog:8\nHorizontal Units,us,,,\nSource,CH1\nSecond,Value\n${plainRows}`,
  Tektronix: `Model,MSO64\nVertical Units,V\n,,\nTIME,CH1\n${plainRows}`,
  'Tektronix, side columns': rows(
    (volts, index) =>
      `${['Record Length,8', 'Source,CH1'][index] ?? ','},,${seconds(index)},${volts},`,
  ),
  'R&S': `in s,CH1 in V\n${plainRows}`,
  'PicoScope, German': Buffer.from(
    `Zeit;CH1\n(µs);(mV)\n\n${rows((volts, index) => `${index + 2},000;${1000 * volts},0`)}`,
    'latin1',
  ),
  Digilent: `#Digilent\n#Sample rate: 9.9e+05Hz\n\n#1,5\nTime (s),CH1 (V)\n${plainRows}`,
  'UTF-16, with tabs': Buffer.from(
    `\ufefftime_ms\tCH1 [V]\r\n${rows((volts, index) => `${(index + 2) / 1000}\t${volts}\r`)}`,
    'utf16le',
  ),
  'quoted decimal commas': `"Time (us)","CH1 (V)"\n${rows((volts, index) => `"${index + 2},0","${String(volts).replace('.', ',')}"`)}`,
  'times last, after a column of notes': `Note,CH1 (V),Time (s)\n${rows((volts, index) => `seen,${volts},${seconds(index)}`)}`,
  'a current beside it, a footer and a cut row': `Time (s),CH2 (A),CH1 (V)\n${rows((volts, index) => `${seconds(index)},9,${volts}`)}\n1.0e-5,9\nEnd of data`,
}

test.each(Object.entries(LAYOUTS))('%s', async (_, content) => {
  const { traces, startS, intervalS } = await read(content)
  expect(traces.map(({ name, volts }) => [name, [...volts]])).toEqual([['CH1', VOLTS]])
  expect([startS * 1e6, intervalS * 1e6]).toEqual([expect.closeTo(2, 6), expect.closeTo(1, 6)])
})

test('an empty cell is a hole, and a mark of over-range is no number', async () => {
  const cells = ['1', '', '∞', '-inf', '9.9E+37', '2']
  const { traces } = await read(
    `x-axis,1\nsecond,Volt\n${cells.map((cell, index) => `${index},${cell}`).join('\n')}`,
  )
  expect([...traces[0].volts]).toEqual([1, NaN, Infinity, -Infinity, NaN, 2])
})

test('two bare columns are two channels, unless the first rises', async () => {
  expect(await read(rows((volts) => `${volts},1`))).toEqual({
    rows: 8,
    traces: [expect.anything(), expect.anything()],
  })
  expect((await read(plainRows)).traces).toHaveLength(1)
})

const lines = videoCsv().split('\n')

test.each([
  ['rows that are missing', lines.toSpliced(3000, 200).join('\n'), 'uneven-time'],
  ['two captures', lines.join('\n') + lines.slice(1).join('\n'), 'uneven-time'],
  ['text among the samples', lines.with(500, '2e-5,oops').join('\n'), 'bad-sample'],
  ['a spectrum', `Frequency (Hz),CH1 (V)\n${plainRows}`, 'not-a-scope-file'],
  ['only a current', `Time (s),CH1 (mA)\n${plainRows}`, 'not-a-scope-file'],
  ['prose', 'Dear colleague,\nhere it is.', 'not-a-scope-file'],
  ['binary data', Buffer.from([1, 2, 0, 0, 3, 10]), 'not-text'],
  ['one endless line', '1'.repeat(3e6), 'line-too-long'],
])('%s is refused', async (_, content, code) => {
  await expect(read(content)).rejects.toMatchObject({ code })
})

test('a file over 256 MB is refused before it is read', async () => {
  const path = fileWith('large.csv', plainRows)
  truncateSync(path, 256 * 2 ** 20 + 1)
  await expect(readScopeFile(path)).rejects.toMatchObject({ code: 'file-too-large' })
})

test('no row is lost where one piece of a long file meets the next', async () => {
  const file = await read(videoCsv({ lines: 100 }).replaceAll('\n', '\r\n'))
  expect([file.rows, file.intervalS * 1e9]).toEqual([160_000, expect.closeTo(40, 4)])
})

test('the trace with video is found, another can be named, and a time base can be given', async () => {
  const path = fileWith(
    'two.csv',
    `A,B\n${Array.from(videoTrace().volts, (volts, index) => `${index % 2},${volts}`).join('\n')}`,
  )
  expect((await videoFile({ path })).refusal.code).toBe('no-time-base')
  expect(await videoFile({ path, intervalS: 4e-8 })).toMatchObject({
    trace: { name: 'B' },
    analysis: { reading: { standard: 'PAL' } },
  })
  expect((await videoFile({ path, intervalS: 4e-8, trace: 'a' })).refusal.code).toBe('not-video')
  await expect(videoFile({ path, trace: 'C' })).rejects.toThrow('It has A, B.')
})

test("a scope's file is told from the other tables that are dropped", async () => {
  for (const content of Object.values(LAYOUTS))
    expect(await measurementKind(fileWith('a.csv', content))).toBe('scope')
  for (const name of [
    'loss.csv',
    'registers.csv',
    'saleae-analyzer.csv',
    'saleae-table.csv',
    'cable.s2p',
    'i2cdump.txt',
  ])
    expect(await measurementKind(`${__dirname}/fixtures/${name}`)).toBe(null)
})

test('a damaged file is read or refused, and never a crash', async () => {
  const originals = [...Object.values(LAYOUTS), videoCsv({ lines: 2.5, rateMsps: 10 })].map(
    (content) => Buffer.from(content),
  )
  const junk = fc.oneof(
    fc.string(),
    fc.constantFrom(',', ';', '\n', '"', '#', 'inf', '1e300', '-', '\0', ',,,,', '\r', ' '),
  )
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(40), junk), { minLength: 1, maxLength: 5 })
  const path = fileWith('fuzz.csv', '')
  const survives = async (original, changes) => {
    const damage = (bytes, [at, cut, text]) =>
      Buffer.concat([
        bytes.subarray(0, at % (bytes.length + 1)),
        Buffer.from(text),
        bytes.subarray((at % (bytes.length + 1)) + cut),
      ])
    writeFileSync(path, changes.reduce(damage, original))
    const outcome = await videoFile({ path }).catch((error) => error)
    expect(outcome instanceof Error ? outcome.kind : 'input').toBe('input')
    expect(Object.values(outcome.analysis?.reading ?? {})).not.toContain(NaN)
  }
  await fc.assert(fc.asyncProperty(fc.constantFrom(...originals), edits, survives), {
    ...SEED,
    numRuns: depth(1500),
  })
})
