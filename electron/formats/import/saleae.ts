import { inputError } from '@shared/errors'
import { finding } from '@shared/findings'
import type { ImportOptions } from '@shared/imports'
import { findTable } from '../table'
import type { Table } from '../table'
import { lineError, quoted } from '../text-file'
import { AddressEvidence } from './address-form'
import { OperationBuilder } from './operations'
import type { CaptureParser } from './operations'
import { markedNumber, readByte } from './radix'

/** Bytes of one message follow each other within this many byte times. */
const SAME_MESSAGE_GAP = 1.5
/** With no faster pair of bytes in the file, the bus is taken to run at 50 kHz or more. */
const SLOWEST_BYTE_S = 200e-6

/** Saleae prints hex with 0x, so a bare digit is decimal, or a character of its ASCII display. */
function saleaeByte(text: string, line: number, options: ImportOptions): number {
  if (!options.radix && markedNumber(text) === undefined) {
    throw lineError(
      'ambiguous-radix',
      line,
      `${quoted(text)} could be decimal or ASCII. Export again in hex, or say --radix decimal.`,
    )
  }
  return readByte(text, line, options.radix)
}

const isTrue = (cell: string | undefined): boolean => /^(true|1|wahr|vrai)$/i.test(cell ?? '')

/** Logic 2's data table, which has every START and STOP. */
export const parseSaleaeTable: CaptureParser = (text, options) => {
  const table = findTable(text, (header) =>
    ['type', 'address', 'data'].every((name) => header.includes(name)),
  )
  if (!table) return undefined
  const [type, ack, address, read, data] = ['type', 'ack', 'address', 'read', 'data'].map((name) =>
    table.header.indexOf(name),
  )
  const builder = new OperationBuilder()
  table.forEachRow((cells, line) => {
    const kind = cells[type]?.toLowerCase()
    if (kind === 'stop') builder.stop()
    if (kind === 'data') builder.byte(saleaeByte(cells[data] ?? '', line, options))
    // Other analyzers' rows may stand between ours, but they have no acknowledge.
    if (cells[ack] && kind !== 'data' && kind !== 'address')
      throw lineError('bad-capture', line, `${quoted(kind ?? '')} is not a type of I²C row.`)
    if (kind !== 'address') return
    if (read < 0)
      throw lineError(
        'bad-capture',
        line,
        'the table has no "read" column. Export it with every column.',
      )
    builder.address(
      line,
      saleaeByte(cells[address] ?? '', line, options) >> (options.addressBits === 8 ? 1 : 0),
      isTrue(cells[read]),
    )
    if (ack >= 0 && !isTrue(cells[ack])) builder.refuse()
  })
  return { format: 'saleae-table', operations: builder.finish(), findings: [] }
}

interface AnalyzerRow {
  line: number
  timeS: number
  packet: string
  address: number
  value?: number
  isRead: boolean
}

function forEachAnalyzerRow(
  table: Table,
  options: ImportOptions,
  visit: (row: AnalyzerRow) => void,
): void {
  const [time, packet, address, data, direction] = [
    'time',
    'packet',
    'address',
    'data',
    'read',
  ].map((name) => {
    return table.header.findIndex((cell) => cell.startsWith(name))
  })
  table.forEachRow((cells, line) => {
    const timeS = cells[time] ? Number(cells[time].replace(',', '.')) : NaN
    if (!Number.isFinite(timeS))
      throw lineError('bad-capture', line, `${quoted(cells[time] ?? '')} is not a time in seconds.`)
    if (!/^(read|write)$/i.test(cells[direction] ?? ''))
      throw lineError('bad-capture', line, 'this row says neither Read nor Write.')
    visit({
      line,
      timeS,
      packet: cells[packet] ?? '',
      address: saleaeByte(cells[address] ?? '', line, options),
      value: cells[data] ? saleaeByte(cells[data], line, options) : undefined,
      isRead: /^r/i.test(cells[direction]),
    })
  })
}

/** The analyzer's export: one row for each data byte, with no START or STOP. */
export const parseSaleaeAnalyzer: CaptureParser = (text, options) => {
  const names = ['time', 'packet', 'address', 'data', 'read']
  const has = (header: string[], name: string): boolean =>
    header.some((cell) => cell.startsWith(name))
  const table = findTable(text, (header) => has(header, 'time') && has(header, 'packet'))
  if (!table) return undefined
  const missing = names.find((name) => !has(table.header, name))
  if (missing)
    throw inputError(
      'bad-capture',
      `The export has no "${missing}" column. Export it again from the I²C analyzer.`,
    )

  const evidence = new AddressEvidence()
  let [hasPacketIds, byteS, lastS] = [false, Infinity, -Infinity]
  forEachAnalyzerRow(table, options, ({ address, isRead, packet, timeS }) => {
    evidence.note(address, isRead)
    hasPacketIds ||= Number(packet) > 0
    if (timeS > lastS) byteS = Math.min(byteS, timeS - lastS)
    lastS = timeS
  })
  const { shift, findings } = evidence.decide(options)
  const gapS = SAME_MESSAGE_GAP * (byteS < 5 * SLOWEST_BYTE_S ? byteS : SLOWEST_BYTE_S)

  const builder = new OperationBuilder()
  let last: AnalyzerRow | undefined
  forEachAnalyzerRow(table, options, (row) => {
    const isSamePacket =
      last?.value !== undefined &&
      (hasPacketIds ? row.packet === last.packet : row.timeS - last.timeS <= gapS)
    if (
      !isSamePacket ||
      row.address !== last?.address ||
      row.isRead !== last.isRead ||
      row.value === undefined
    ) {
      // A read straight after a write is taken to follow a repeated START.
      if (!row.isRead) builder.stop()
      builder.address(row.line, row.address >> shift, row.isRead)
    }
    if (row.value === undefined) builder.refuse()
    else builder.byte(row.value)
    last = row
  })
  const blindSpot =
    'This export has no STOPs, so a pointer write that ends in one cannot be seen. The Logic 2 data table has them.'
  const guess =
    'The file has no packet IDs, so its writes were told apart by their timing, which is a guess.'
  findings.push(
    finding('info', 'no-stops', blindSpot),
    ...(hasPacketIds ? [] : [finding('warning', 'split-by-time', guess)]),
  )
  return { format: 'saleae-analyzer', operations: builder.finish(), findings }
}
