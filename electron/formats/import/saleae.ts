// Saleae's formats but for the analyzer's export, which others share.
import { inputError } from '@shared/base/errors'
import { findTable } from '../io/table'
import { lineError, quoted } from '../io/text-file'
import { BusStream } from './bus-stream'
import type { CaptureParser } from './capture'
import { analyserByte } from './radix'

const isTrue = (cell: string | undefined): boolean => /^(true|1|wahr|vrai)$/i.test(cell ?? '')

/** Logic 2's data table, which has every START and STOP. */
export const parseSaleaeTable: CaptureParser = (reading, options) => {
  const needed = ['type', 'address', 'read', 'data']
  const table = findTable(reading, (header) => {
    const has = (name: string): boolean => header.includes(name)
    return (
      has('start_time') ||
      (has('type') && has('address') && has('data') && (has('ack') || has('read')))
    )
  })
  if (!table) return undefined
  const missing = needed.find((title) => !table.header.includes(title))
  if (missing)
    throw inputError(
      'bad-capture',
      `The table has no "${missing}" column. Export it with every column.`,
    )
  const [type, address, read, data, ack, name] = [...needed, 'ack', 'name'].map((title) =>
    table.header.indexOf(title),
  )
  const stream = new BusStream(reading)
  for (const [cells, line] of table.rows()) {
    const kind = cells[type]?.toLowerCase()
    stream.bus = cells[name]
    if (kind === 'address')
      stream.address(line, analyserByte(cells[address] ?? '', line, options), isTrue(cells[read]))
    else if (kind === 'data' && (ack < 0 || cells[ack] || stream.isOpen))
      stream.byte(line, analyserByte(cells[data] ?? '', line, options))
    else if (kind === 'stop') stream.stop(line)
    // Other analyzers' rows may stand between ours, but they have no acknowledge.
    else if (cells[ack])
      throw lineError('bad-capture', line, `${quoted(kind ?? '')} is not a type of I²C row.`)
    else if (kind) reading.pass(line)
    const isAnswered = kind === 'address' || (kind === 'data' && stream.isOpen)
    if (isAnswered && ack >= 0 && !isTrue(cells[ack])) stream.nak(line)
  }
  return { format: 'saleae-table', operations: stream.finish(options), isObserved: true }
}

const SETUP = /^setup (read|write) to \[(.{1,40})\]$/i
const WITH_ACK = /^(.{1,60}?) \+ (ack|nak|missing ack\/nak)$/i

/** Logic 1's search results. */
export const parseSaleaeResults: CaptureParser = (reading, options) => {
  const table = findTable(reading, (header) => header.includes('decoded protocol result'))
  if (!table) return undefined
  const [name, result] = ['analyzer name', 'decoded protocol result'].map((title) =>
    table.header.indexOf(title),
  )
  const stream = new BusStream(reading, { hidesStops: true, mayBe8Bit: true })
  for (const [cells, line] of table.rows()) {
    const [, what, answer] = WITH_ACK.exec(cells[result] ?? '') ?? []
    if (!what) continue
    stream.bus = cells[name]
    const setup = SETUP.exec(what)
    if (setup) stream.address(line, analyserByte(setup[2], line, options), /^r/i.test(setup[1]))
    else stream.byte(line, analyserByte(what, line, options))
    if (answer.toLowerCase() !== 'ack') stream.nak(line)
  }
  return { format: 'saleae-results', operations: stream.finish(options), isObserved: true }
}

const TERMINAL_LINE = /^\W{0,4}(read|write) to (\w{1,10}) (ack|nak)(?: data:(.*))?$/i

/** What Logic 2 prints in its terminal view, a message a line. */
export const parseSaleaeTerminal: CaptureParser = (reading, options) => {
  if (!/\b(read|write) to \w{1,10} (ack data:|nak\b)/i.test(reading.text)) return undefined
  const stream = new BusStream(reading, { hidesStops: true })
  for (const [content, line] of reading.lines()) {
    const [, direction, address, answer, data = ''] = TERMINAL_LINE.exec(content.trim()) ?? []
    if (!direction) continue
    stream.address(line, analyserByte(address, line, options), /^r/i.test(direction))
    if (/nak/i.test(answer)) stream.nak(line)
    for (const word of data.split(/\s+/).filter(Boolean))
      stream.byte(line, analyserByte(word, line, options))
  }
  return { format: 'saleae-terminal', operations: stream.finish(options), isObserved: true }
}
