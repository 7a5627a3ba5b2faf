// The files in test/schemas/ say what each version of a format may hold. They must never be edited.
import { Ajv2020 } from 'ajv/dist/2020'
import { describe, expect, test } from 'vitest'
import { NEWEST_VERSIONS } from '../../../electron/formats/io/versioned-json'
import { demoBench } from '../../support/rig'
import { losses } from '../../support/schema-changes'
import { formatPath, formatSchema, recorded } from '../../support/schemas'

const RECIPE = 'See "Add a field to a stored file" in docs/file-formats.md'

describe.each(Object.entries(NEWEST_VERSIONS))('%s', (format, newest) => {
  const versions = Array.from({ length: newest }, (_, index) => index + 1)

  test(`holds nothing that version ${newest} did not`, () => {
    expect(
      losses(formatSchema(format), recorded(formatPath(format, newest)), format),
      `A release that reads version ${newest} does not know these. Raise the version to ${newest + 1}. ${RECIPE}`,
    ).toEqual([])
  })

  test.each(versions)('still takes all that version %i could hold', (version) => {
    expect(
      losses(recorded(formatPath(format, version)), formatSchema(format), format),
      `A stored file may have these, and must open as it did. ${RECIPE}`,
    ).toEqual([])
  })
})

test.each([
  ['tw3801', 'sloc', '', 1],
  ['tw3801', 'sloc', 'write 0x48 0x10 1\nexpect 0x48 0x11 0x40 0x40\nwait 5ms', 2],
  ['serializer', 'serdes', '', 1],
  ['deserializer', 'serdes', '', 1],
])(
  'a sequence for the %s (%s, %j) has only steps of version %i',
  async (chip, kit, text, version) => {
    const bench = await demoBench(kit)
    await bench.call('console.setSteps', { text })
    const { files } = await bench.call('export.preview', { chip, format: 'json' })
    const sequence = JSON.parse(files[0].content)
    // Released files of both versions have these two, and the first schema does not.
    delete sequence.signoff
    delete sequence.checksum
    const ajv = new Ajv2020({ strict: false })
    ajv.validate(recorded(formatPath('linkbench-sequence', version)), sequence)
    expect([sequence.version, ajv.errors]).toEqual([version, null])
  },
)
