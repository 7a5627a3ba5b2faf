import { expect, test } from 'vitest'
import { linkbench } from '../support/cli'
import { fileWith } from '../support/traffic'
import { videoCsv } from '../support/video'

test('cvbs exits 1 when white is cut off, and counts the samples with no value', () => {
  const parts = videoCsv({ shape: (volts) => (volts > 0.69 ? 9 : volts) }).split(',9.0000')
  expect(linkbench('cvbs', fileWith('far-end.csv', parts.join(',9.9E+37')))).toMatchObject({
    status: 1,
    missingSamples: parts.length - 1,
    error: { code: 'white-cut-off' },
  })
})
