// An analyser's or a scope's table with an address on each row, and no START or STOP: Saleae's
// analyzer export, KingstVIS and their like. A row has one byte, or a whole message.
import { inputError } from '@shared/base/errors'
import type { ImportOptions } from '@shared/files/imports'
import { columnsOf, findTable, type Table } from '../io/table'
import { lineError, quoted } from '../io/text-file'
import { BusStream } from './bus-stream'
import type { CaptureParser } from './capture'
import { analyserByte, markedNumber } from './radix'
import { isKitAddress } from './target'

const TITLES = {
  time: /^(time|m:s)/,
  packet: /^packet/,
  address: /^(slave |i2c )?addr/,
  read: /^(read|r\/?w|rd\/wr|dir|type$|record$)/,
  data: /^data/,
  ack: /\bn?ack\b|\bnak\b/,
  register: /^(reg|sub|dev|chip|target)/,
}
const SECONDS_PER_UNIT: Record<string, number> = { s: 1, ms: 1e-3, us: 1e-6, µs: 1e-6, ns: 1e-9 }
/** Bytes of one message follow each other within this many byte times. */
const SAME_MESSAGE_GAP = 1.5
/** With no faster pair of bytes in the file, the bus is taken to run at 50 kHz or more. */
const SLOWEST_BYTE_S = 200e-6
const ROWS_SAMPLED = 200

interface Row {
  line: number
  timeS: number
  packet: string
  address: number
  isRead: boolean
  bytes: number[]
  isRefused: boolean
}

/** A list of register accesses has these columns too, but its addresses are no chip's. */
function isOfBus(table: Table): boolean {
  const { packet, ack, address, data } = columnsOf(table.header, TITLES)
  if (packet >= 0 || ack >= 0) return true
  let [rows, votes] = [0, 0]
  for (const [cells] of table.rows()) {
    const at = markedNumber(cells[address] ?? '') ?? parseInt(cells[address], 16)
    votes += Number(isKitAddress(at) || /\w\s+\w/.test(cells[data] ?? ''))
    if (++rows === ROWS_SAMPLED) break
  }
  return votes > rows / 2
}

function* rowsOf(table: Table, options: ImportOptions): Generator<Row> {
  const column = columnsOf(table.header, TITLES)
  const titleUnit = /\b([mµun]s)\b/.exec(table.header[column.time])?.[1] ?? 's'
  for (const [cells, line] of table.rows()) {
    const time = cells[column.time] ?? ''
    const [, number, unit = titleUnit] = /^([-+\d.,e]{1,40}) ?([mµun]?s)?$/i.exec(time) ?? []
    const timeS = Number(number?.replace(',', '.')) * SECONDS_PER_UNIT[unit.toLowerCase()]
    if (!Number.isFinite(timeS))
      throw lineError('bad-capture', line, `${quoted(time)} is not a time.`)
    const direction = /^(?:(r|rd|read)|w|wr|write)\b/i.exec(cells[column.read] ?? '')
    if (!direction) throw lineError('bad-capture', line, 'this row says neither Read nor Write.')
    const data = cells[column.data] ?? ''
    const words = markedNumber(data) === undefined ? data.split(/\s+/).filter(Boolean) : [data]
    const answer = cells[column.ack] ?? ''
    const meansMissing = /^(missing|no |nak$|nack$)/.test(table.header[column.ack] ?? '')
    yield {
      line,
      timeS,
      packet: cells[column.packet] ?? '',
      address: analyserByte(cells[column.address] ?? '', line, options),
      isRead: direction[1] !== undefined,
      bytes: words.map((word) => analyserByte(word, line, options)),
      isRefused: meansMissing ? /^[xy1t]/i.test(answer) : /^(n|miss|false)/i.test(answer),
    }
  }
}

/** How the rows of one message can be told from those of the next. */
function survey(rows: Iterable<Row>): {
  hasPacketIds: boolean
  hasWholeMessages: boolean
  gapS: number
} {
  let [hasPacketIds, hasWholeMessages, byteS, lastS] = [false, false, Infinity, -Infinity]
  for (const { packet, bytes, timeS } of rows) {
    hasPacketIds ||= Number(packet) > 0
    hasWholeMessages ||= bytes.length > 1
    if (timeS > lastS) byteS = Math.min(byteS, timeS - lastS)
    lastS = timeS
  }
  const gapS = SAME_MESSAGE_GAP * (byteS < 5 * SLOWEST_BYTE_S ? byteS : SLOWEST_BYTE_S)
  return { hasPacketIds, hasWholeMessages, gapS }
}

function* grouped(
  rows: Iterable<Row>,
  belongTogether: (a: Row, b: Row) => boolean,
): Generator<Row[]> {
  let message: Row[] = []
  for (const row of rows) {
    const last = message.at(-1)
    const goesOn =
      last?.address === row.address &&
      last.isRead === row.isRead &&
      !last.isRefused &&
      last.bytes.length > 0 &&
      row.bytes.length > 0 &&
      belongTogether(last, row)
    if (last && !goesOn) {
      yield message
      message = []
    }
    message.push(row)
  }
  if (message.length > 0) yield message
}

/** A slow host pauses inside a write. Two lone bytes to one of our chips are one write, unless a read follows. */
function* withPausesJoined(messages: Iterable<Row[]>): Generator<Row[]> {
  const isLone = ([row, other]: Row[]): boolean =>
    !other && !row.isRead && row.bytes.length === 1 && isKitAddress(row.address)
  const held: Row[][] = []
  const release = (): Row[] => {
    const [first, second, third] = held
    const isPair =
      second &&
      isLone(first) &&
      isLone(second) &&
      !first[0].isRefused &&
      first[0].address === second[0].address
    return held.splice(0, isPair && !third?.[0].isRead ? 2 : 1).flat()
  }
  for (const message of messages) if (held.push(message) === 3) yield release()
  while (held.length > 0) yield release()
}

export const parseTransferTable: CaptureParser = (reading, options) => {
  const table = findTable(reading, (header) => {
    const { time, packet, address, data, read, register } = columnsOf(header, TITLES)
    return time >= 0 && (packet >= 0 || (address >= 0 && data >= 0 && read >= 0 && register < 0))
  })
  if (!table || !isOfBus(table)) return undefined
  const columns = columnsOf(table.header, TITLES)
  const missing = (['address', 'data', 'read'] as const).find((name) => columns[name] < 0)
  if (missing)
    throw inputError(
      'bad-capture',
      `The export has no "${missing}" column. Export it again from the I²C analyzer.`,
    )

  const { hasPacketIds, hasWholeMessages, gapS } = survey(rowsOf(table, options))
  const isByTime = !hasPacketIds && !hasWholeMessages
  const messages = grouped(rowsOf(table, options), (last, row) =>
    isByTime ? row.timeS - last.timeS <= gapS : hasPacketIds && row.packet === last.packet,
  )
  const stream = new BusStream(reading, { hidesStops: true, mayBe8Bit: true })
  for (const rows of isByTime ? withPausesJoined(messages) : messages) {
    stream.address(rows[0].line, rows[0].address, rows[0].isRead)
    for (const { line, bytes, isRefused } of rows) {
      for (const byte of bytes) stream.byte(line, byte)
      if (isRefused || bytes.length === 0) stream.nak(line)
    }
  }
  const blindSpot =
    'This export has no STOPs, so a pointer write that ends in one cannot be seen. The Logic 2 data table has them.'
  reading.note('info', 'no-stops', blindSpot)
  const guess =
    'The file has no packet IDs, so its writes were told apart by their timing, which is a guess.'
  if (isByTime) reading.note('warning', 'split-by-time', guess)
  const format = columns.packet >= 0 && !hasWholeMessages ? 'saleae-analyzer' : 'transfer-table'
  return { format, operations: stream.finish(options), isObserved: true }
}
