// Whatever a file holds, its reader gives a result or names what is wrong with it.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { LinkbenchError } from '@shared/base/errors'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { exportFiles } from '../../../electron/formats/export'
import { projectFromJson } from '../../../electron/formats/project-file'
import { decodeText } from '../../../electron/formats/io/text-file'
import { parseJson } from '../../../electron/formats/io/versioned-json'
import { imported } from '../../support/imports'
import { CASES_FOLDER } from '../../support/reader-cases'
import { depth, hardware, SEED } from '../../support/rig'
import { parseChannel } from '../../support/parse-channel'

const FIXTURES = join(__dirname, 'fixtures')
const TOKENS = [
  '',
  ',',
  ';',
  '"',
  "'",
  '\n',
  '\\',
  '#',
  '!',
  '$',
  '${',
  '$(',
  '$((',
  '`',
  '<<',
  '/*',
  '(',
  ' done',
  '<',
  '>',
  '[',
  ']',
  '{',
  '-',
  ' ',
  '\t',
  '0x',
  'XX',
  '1e999',
  '99999999999',
  '-1',
  'null',
  '__proto__',
  'constructor',
  'é',
  '\0',
]

const exports = ['c', 'regmap', 'sh', 'python', 'aardvark', 'csv', 'json'].map((format) => {
  const [{ name, content }] = exportFiles({
    ...hardware(),
    chip: 'tw3801',
    format,
    prefix: 'own',
  }).files
  return [name, content]
})
const filesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.includes('.'))
    .map((name) => [name, readFileSync(join(folder, name), 'utf8')])
const cases = filesIn(CASES_FOLDER).filter(([, text]) => text.length < 5000)
const samples = [...filesIn(FIXTURES), ...exports]
const oneOfEachFormat = cases.filter(([name]) => /^(04|07|17|2[1-4]|3[0-3])/.test(name))

function read(name, bytes) {
  const text = decodeText(bytes)
  if (name.endsWith('.linkbench')) return projectFromJson(parseJson(text, name), name)
  if (/^(cable|loss|0\d|10|25|37)/.test(name)) {
    return expect(parseChannel(text, name).cable.points.flat().every(Number.isFinite)).toBe(true)
  }
  const { writes = [] } = imported(text)
  return expect(
    writes.filter(({ address, value }) => (address & 0xff) !== address || (value & 0xff) !== value),
  ).toEqual([])
}

function survives(name, text) {
  try {
    read(name, Buffer.from(text))
  } catch (error) {
    if (!(error instanceof LinkbenchError) || error.kind !== 'input') throw error
  }
}

test.each([...samples, ...cases])('%s, damaged at random', (name, text) => {
  const edit = fc.tuple(
    fc.nat(text.length),
    fc.oneof(fc.nat(3), fc.nat(200)),
    fc.oneof(fc.constantFrom(...TOKENS), fc.string({ maxLength: 4 })),
  )
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) => {
      survives(
        name,
        edits.reduce(
          (damaged, [at, cut, insert]) => damaged.slice(0, at) + insert + damaged.slice(at + cut),
          text,
        ),
      )
    }),
    { ...SEED, numRuns: depth(400) },
  )
})

// A reader that is quadratic in any of these runs would not finish.
test.each([...samples, ...oneOfEachFormat])(
  '%s, with a long run of one character',
  (name, text) => {
    for (const run of [' ', '\n', '\r', '1', '1 ', ',', '"', '<', '<!--', '\\\n', 'i2cdump ']) {
      for (const at of [0, text.length >> 1])
        survives(name, text.slice(0, at) + run.repeat(depth(300_000)) + text.slice(at))
    }
  },
)
