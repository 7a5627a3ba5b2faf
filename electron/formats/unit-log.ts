// A production line's log: CSV with one row for each unit tested. It is only ever added to.
import { open, truncate, type FileHandle } from 'node:fs/promises'
import { basename } from 'node:path'
import type { ProductionTest } from '@shared/api/production'
import { toCsv, type Dialect } from '@shared/files/csv'
import { describeCable } from '@shared/project/describe'
import { inputError, LinkbenchError, type ErrorInfo } from '@shared/base/errors'
import type { Project } from '@shared/project'
import { oneLine } from './escape'
import { fileSystemReason } from './io/text-file'

export interface UnitRow {
  serial?: string
  /** Absent when it could not be loaded. */
  project?: Project
  /** Absent when the test ended before it had cases. */
  test?: ProductionTest
  error?: ErrorInfo
  /** How the project's sign-off stood. The log can gain no column, so it follows the message. */
  signoffNote?: string
}

const COLUMNS = [
  'time_utc',
  'serial',
  'result',
  'code',
  'skipped',
  'source',
  'project',
  'cable',
  'settings',
  'target_ber',
  'uplink_errors',
  'uplink_bits',
  'downlink_errors',
  'downlink_bits',
  'message',
] as const
type Cells = Partial<Record<(typeof COLUMNS)[number], string | number>>

/** A spreadsheet may have saved the log since, in its own dialect. */
const DELIMITERS = [',', ';', '\t']
const HEAD_BYTES = 1024
/** More than any row has. */
const TAIL_BYTES = 16 * 1024
const STARTS_WITH_DATE = /^\d{4}-\d\d-\d\dT/

function resultOf({ test, error }: UnitRow): string {
  if (test?.passed && !error) return 'pass'
  return error?.kind === 'check' ? 'fail' : 'error'
}

function cellsOf(row: UnitRow): Cells {
  const { serial, project, test, error, signoffNote } = row
  const cells: Cells = {
    time_utc: new Date().toISOString(),
    serial,
    result: resultOf(row),
    code: error?.code,
    skipped: test?.skipped.join('; '),
    source: test?.source,
    project: project?.name,
    cable: project && describeCable(project),
    settings: test?.settings,
    target_ber: test?.ber?.targetBer,
    message: [error?.message, signoffNote].filter(Boolean).join(' '),
  }
  for (const { direction, errors, bits } of test?.ber?.directions ?? []) {
    cells[`${direction}_errors`] = errors
    cells[`${direction}_bits`] = bits
  }
  return cells
}

async function bytesAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position)
  return buffer.subarray(0, bytesRead)
}

/** A row that was cut inside a quote would swallow the next, so that quote is closed. */
async function endOfLastRow(file: FileHandle, size: number, newline: string): Promise<string> {
  const tail = await bytesAt(file, Math.max(0, size - TAIL_BYTES), TAIL_BYTES)
  const lastLine = tail
    .toString()
    .split(/[\r\n]/)
    .at(-1)!
  if (lastLine === '') return ''
  const quoteCount = lastLine.split('"').length - 1
  const isInQuote = STARTS_WITH_DATE.test(lastLine) && quoteCount % 2 === 1
  return isInQuote ? `"${newline}` : newline
}

/** One write, so that rows from two stations do not mix. Part of a row is taken back. */
async function appendWhole(file: FileHandle, path: string, text: string): Promise<void> {
  const bytes = Buffer.from(text)
  const { size } = await file.stat()
  try {
    await file.appendFile(bytes)
    await file.sync()
  } catch (error) {
    const added = await bytesAt(file, size, bytes.length + 1)
    // Another station may have added its row meanwhile.
    const isOnlyOurs = added.length > 0 && added.equals(bytes.subarray(0, added.length))
    // Windows cannot shorten a file through a handle that appends.
    if (isOnlyOurs) await truncate(path, size).catch(() => undefined)
    throw error
  }
}

/** What must come before a new row, and how to write it. */
async function dialectOf(file: FileHandle, path: string): Promise<Dialect & { lead: string }> {
  const { size } = await file.stat()
  if (size === 0) return { lead: toCsv([[...COLUMNS]]), delimiter: ',', newline: '\n' }
  const head = await bytesAt(file, 0, HEAD_BYTES)
  const [header, newline = '\n'] = head.toString().split(/(\r\n|\r|\n)/)
  const names = header.replace(/["\uFEFF]/g, '').trim()
  const delimiter = DELIMITERS.find((candidate) => names === COLUMNS.join(candidate))
  if (!delimiter) {
    throw inputError(
      'wrong-file',
      `${basename(path)} is not a log of units: its first line is not the UTF-8 header that Linkbench writes. It was left as it is. Name another file.`,
    )
  }
  return { lead: await endOfLastRow(file, size, newline), delimiter, newline }
}

async function appendRows(path: string, rows: Cells[]): Promise<void> {
  let file: FileHandle | undefined
  try {
    file = await open(path, 'a+')
    const { lead, ...dialect } = await dialectOf(file, path)
    const lines = rows.map((cells) => {
      const values = COLUMNS.map((column) => cells[column])
      return toCsv(
        [values.map((value) => (typeof value === 'string' ? oneLine(value) : value))],
        dialect,
      )
    })
    await appendWhole(file, path, lead + lines.join(''))
  } catch (error) {
    if (error instanceof LinkbenchError) throw error
    throw inputError('save-failed', `${path} cannot be added to: ${fileSystemReason(error)}.`)
  } finally {
    await file?.close()
  }
}

/** Starts the log if there is none, and refuses a file that is something else. */
export function checkUnitLog(path: string): Promise<void> {
  return appendRows(path, [])
}

export function appendUnit(path: string, row: UnitRow): Promise<void> {
  return appendRows(path, [cellsOf(row)])
}
