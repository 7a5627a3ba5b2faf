// The annotations of sigrok's I²C decoder, as sigrok-cli, PulseView and DSView write them.
import { findTable } from '../io/table'
import type { Reading } from '../io/reading'
import { lineError, quoted } from '../io/text-file'
import { BusStream } from './bus-stream'
import type { CaptureParser } from './capture'

const MARK = /\b(address|data) (read|write): ?(0x)?[0-9a-f]{2}\b/i
const ANNOTATION =
  /(?:^|:\s+)"?(start(?: repeat)?|stop|n?ack|read|write|[01]|(address|data) (read|write):\s*(\S*?))"?\s*$/i
const MAX_LINE_CHARS = 300

/** DSView has a column for each row of each decoder. The others have one annotation a line. */
function* annotations(reading: Reading): Generator<[text: string, line: number, bus?: string]> {
  const table = findTable(reading, (header) => header.some((title) => /address\/data$/.test(title)))
  if (!table) return yield* reading.lines()
  const columns = [...table.header.entries()].filter(([, title]) => /address\/data$/.test(title))
  for (const [cells, line] of table.rows()) {
    for (const [column, title] of columns) if (cells[column]) yield [cells[column], line, title]
    if (columns.every(([column]) => cells[column] === '')) reading.pass(line)
  }
}

export const parseSigrok: CaptureParser = (reading, options) => {
  if (!MARK.test(reading.text)) return undefined
  const stream = new BusStream(reading, { mayBe8Bit: true })
  for (const [text, line, bus] of annotations(reading)) {
    const match = text.length > MAX_LINE_CHARS ? null : ANNOTATION.exec(text)
    if (!match) continue
    const [, word, carrier, direction, digits] = match
    // Before the annotation stand its samples, the decoder's name, and perhaps its row.
    stream.bus = bus ?? /^[\s\d-]*([^:]*)/.exec(text.slice(0, match.index))![1].toLowerCase()
    if (carrier && !/^(0x)?[0-9a-f]{1,2}$/i.test(digits))
      throw lineError('bad-capture', line, `${quoted(digits)} is not a hex byte.`)
    const kind = (carrier ?? word).toLowerCase()
    if (kind === 'address') stream.address(line, parseInt(digits, 16), /^r/i.test(direction))
    else if (kind === 'data') stream.byte(line, parseInt(digits, 16))
    else if (kind === 'stop') stream.stop(line)
    else if (kind === 'nack') stream.nak(line)
    else reading.pass(line)
  }
  return { format: 'sigrok', operations: stream.finish(options), isObserved: true }
}
