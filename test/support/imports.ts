import { explainCapture } from '../../electron/formats/import/explain'
import { parseCapture } from '../../electron/formats/import/read-capture'
import { unpackWrites } from '../../electron/formats/import/write-list'

/** What an import makes of a text, with no file and no bench. */
export function imported(text: string, options = {}) {
  const capture = parseCapture(text, options)
  const report = explainCapture(capture, options.chip, undefined, Infinity)
  return {
    ...report,
    writes: report.writes && unpackWrites(report.writes),
    lines: capture.reading.account(1000),
  }
}

/** Each finding that is more than a note, as its code and its line. */
export const problemsOf = ({ findings }) =>
  findings.filter(({ severity }) => severity !== 'info').map(({ code, line }) => `${code}@${line}`)
