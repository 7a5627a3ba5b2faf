// The files in test/schemas/ say what each version of a format may hold. They must never be edited.
import { describe, expect, test } from 'vitest'
import { NEWEST_VERSIONS } from '../../../electron/formats/io/versioned-json'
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
