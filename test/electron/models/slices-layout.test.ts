// AssemblyScript cannot import TypeScript, so slices.as repeats constants, and reads a record by position.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CODED_PATTERNS } from '../../../electron/models/serdes/bit-patterns'
import { Pulse, PULSE_SAMPLES } from '../../../electron/models/serdes/pulse'
import { kernels, LANES } from '../../../electron/models/serdes/simd'
import { StatisticalEye } from '../../../electron/models/serdes/statistical-eye'

const FIELD_BYTES = 4

function found(file, pattern) {
  const match = pattern.exec(readFileSync(`electron/models/serdes/${file}`, 'utf8'))
  if (!match) throw new Error(`${file} has nothing like ${pattern}`)
  return match[1]
}

const constantIn = (file, name) => Number(found(file, new RegExp(`const ${name} = (\\d+)\n`)))

function fieldsOf(record) {
  const body = found('simd/slices.as', new RegExp(`class ${record} \\{(.*?)\n\\}`, 's'))
  return [...body.matchAll(/^ {2}(\w+): \w+$/gm)].map(([, name]) => name)
}

test.each(['SAMPLES_PER_UI', 'LAST_CURSOR', 'FADE_CURSORS'])('%s is as in pulse.ts', (name) => {
  expect(constantIn('simd/slices.as', name)).toBe(constantIn('pulse.ts', name))
})

test('each field of Patterns lies where statistical-eye.ts puts it', () => {
  const patterns = CODED_PATTERNS.exact
  const eye = new StatisticalEye(
    new Pulse(new Float64Array(PULSE_SAMPLES).fill(1, 0, 32)),
    patterns,
  )
  eye.errorChance({ mainMv: 100, postMv: 0 }, { voltageMvRms: 1, jitterSamplesRms: 0 }, 0)

  const { buffer } = kernels.memory
  const numbers = {
    count: Math.ceil(patterns.bits.length / LANES) * LANES,
    precursors: patterns.precursors,
    postcursors: patterns.postcursors,
    isTailSummed: 1,
    lagCount: patterns.tailCovariance.length,
    echoGrid: patterns.echoGrid,
  }
  const arrays = {
    bits: patterns.bits,
    tail: patterns.tail,
    probability: patterns.probability,
    covariance: patterns.tailCovariance,
    tailStream: patterns.tailStream(kernels.tailStreamLength()).reverse(),
  }
  const names = fieldsOf('Patterns')
  const words = new Int32Array(buffer, eye['patternsAddress'], names.length)
  const record = Object.fromEntries(names.map((name, index) => [name, words[index]]))

  // Two equal numbers could swap places unseen.
  expect(new Set(Object.values(numbers)).size).toBe(Object.keys(numbers).length)
  expect(names.toSorted()).toEqual(Object.keys({ ...numbers, ...arrays }).sort())
  expect(record).toMatchObject(numbers)
  for (const [name, values] of Object.entries(arrays))
    expect(new Float32Array(buffer, record[name], values.length), name).toEqual(
      Float32Array.from(values),
    )
})

test("a Slice's fields end before its arrays, and its size allows for them", () => {
  const headBytes = Number(found('simd/slices.as', /changetype<usize>\(this\) \+ (\d+)/))
  expect(FIELD_BYTES * fieldsOf('Slice').length).toBeLessThanOrEqual(headBytes)
  expect(Number(found('simd/echoes.as', /function sliceBytes.*?return (\d+) \+/s))).toBe(headBytes)
})
