// One reader for the CSV files of all scopes. It holds the samples, and never the text.
import { inputError } from '@shared/base/errors'
import type { Trace } from '../../models/video/trace'
import { lineError, MEGABYTE, quoted, readLines } from '../io/text-file'
import { splitCells, valueOf } from './cells'
import { HEAD_LINES, layoutOf, type Layout } from './layout'
import { TimeColumn } from './time-column'

const MAX_SCOPE_FILE_BYTES = 256 * MEGABYTE
const MOST_SAMPLES = 64e6

export interface ScopeFile {
  rows: number
  /** Absent when the file has no time base. */
  startS?: number
  intervalS?: number
  traces: Omit<Trace, 'intervalS'>[]
}

class Table {
  private rows = 0
  private columns: Float32Array[]
  private readonly times = new TimeColumn()
  private line = 0
  /** It is a footer or a cut last row, unless samples follow it. */
  private unread: { line: number; text: string } | undefined

  constructor(private readonly layout: Layout) {
    this.columns = layout.traces.map(() => new Float32Array(4096))
  }

  add(text: string): void {
    const { delimiter, firstDataLine, time, timeOffsetS, traces } = this.layout
    if (this.line++ < firstDataLine || !/[^\s,;|"]/.test(text) || text.startsWith('#')) return
    const cells = splitCells(text, delimiter)
    const timeS = time ? (valueOf(cells[time.index]) ?? NaN) * time.scale + timeOffsetS : 0
    if (this.rows === this.columns[0].length) this.grow()
    const isRead = traces.every(({ index, scale }, column) => {
      const value = valueOf(cells[index])
      this.columns[column][this.rows] = (value ?? NaN) * scale
      return value !== undefined && index < cells.length
    })
    if (!isRead || !Number.isFinite(timeS)) {
      this.unread ??= { line: this.line, text }
      return
    }
    if (this.unread)
      throw lineError(
        'bad-sample',
        this.unread.line,
        `${quoted(this.unread.text)} is not a row of samples, but samples follow it.`,
      )
    if (time) this.times.add(timeS, this.line)
    this.rows++
  }

  finish(): ScopeFile {
    const { layout, times, rows } = this
    const intervalS = layout.time ? times.interval() : layout.intervalS
    const traces = layout.traces.map(({ name, isPeakDetect }, column) => ({
      name,
      volts: this.columns[column].subarray(0, rows),
      isPeakDetect: isPeakDetect || times.isPeakDetect,
    }))
    if (!intervalS || intervalS < 0) return { rows, traces }
    return { rows, traces, intervalS, startS: layout.time ? times.startS : layout.timeOffsetS }
  }

  private grow(): void {
    const mostRows = Math.floor(MOST_SAMPLES / this.columns.length)
    if (this.rows >= mostRows)
      throw inputError(
        'file-too-large',
        `It has over ${MOST_SAMPLES / 1e6} million samples. Save one channel, or a shorter time.`,
      )
    this.columns = this.columns.map((old) => {
      const larger = new Float32Array(Math.min(mostRows, 2 * old.length))
      larger.set(old)
      return larger
    })
  }
}

export async function readScopeLayout(path: string): Promise<Layout> {
  let head: string[] = []
  for await (const { lines } of readLines(path, MAX_SCOPE_FILE_BYTES)) {
    head = head.concat(lines.slice(0, HEAD_LINES - head.length))
    if (head.length === HEAD_LINES) break
  }
  return layoutOf(head)
}

export async function readScopeFile(
  path: string,
  progress?: (share: number) => void,
): Promise<ScopeFile> {
  const table = new Table(await readScopeLayout(path))
  for await (const { lines, shareRead } of readLines(path, MAX_SCOPE_FILE_BYTES)) {
    for (const line of lines) table.add(line)
    progress?.(shareRead)
  }
  return table.finish()
}
