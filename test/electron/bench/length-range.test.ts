// One setting for every length from `lengthM` to `maxLengthM`.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describeCable } from '@shared/project/describe'
import { expect, test } from 'vitest'
import { demoBench, tempFolder } from '../../support/rig'

const RANGE = { cable: 'cat6', pclkMhz: 50, lengthM: 5, maxLengthM: 25 }
const change = (bench, serdes) => bench.call('project.update', { serdes })

test('the firmware names the range', async () => {
  const bench = await demoBench('serdes', RANGE)
  const { files } = await bench.call('export.preview', { chip: 'serializer', format: 'c' })
  expect(files[0].content).toContain('Cable: 5 to 25 m of Cat6 at 50 MHz')
})

test('the loss is that of the end which sets the margin', async () => {
  const bench = await demoBench('serdes', RANGE)
  const lossOf = async (setting) => {
    const { limitingLengthM, nyquistLossDb } = await bench.call('serdes.eye', setting)
    return [limitingLengthM, nyquistLossDb?.toFixed(1)]
  }
  // Too little equalization fails on the long cable, and too much on the short one.
  expect(await lossOf({ txcn: 0x08, eq: 0 })).toEqual([25, '12.7'])
  expect(await lossOf({ txcn: 0xf8, eq: 15 })).toEqual([5, '2.9'])
})

test('a range that ends before it starts is refused, from either end', async () => {
  const bench = await demoBench('serdes', RANGE)
  await expect(change(bench, { maxLengthM: 4 })).rejects.toThrow(/from 5 m .* at 4 m/)
  await expect(change(bench, { lengthM: 30 })).rejects.toThrow(/from 30 m .* at 25 m/)
  expect(bench.state.project.serdes).toMatchObject(RANGE)
  await change(bench, { lengthM: 25 })
  expect(describeCable(bench.state.project)).toBe('25 m of Cat6 at 50 MHz')
})

test('a stored range that runs backwards opens, reads forwards, and can be worked on', async () => {
  const bench = await demoBench('serdes', RANGE)
  const path = join(tempFolder(), 'backwards.linkbench')
  await bench.call('project.save', { path })
  const stored = JSON.parse(readFileSync(path, 'utf8'))
  Object.assign(stored.serdes, { lengthM: 25, maxLengthM: 10 })
  writeFileSync(path, JSON.stringify(stored))
  await bench.call('project.open', { path })
  await change(bench, { eq: 7 })
  expect(bench.state.project.serdes).toMatchObject({ lengthM: 25, maxLengthM: 10, eq: 7 })
  expect(describeCable(bench.state.project)).toBe('10 to 25 m of Cat6 at 50 MHz')
})
