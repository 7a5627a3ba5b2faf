// Works out from the top of a scope's file where its samples are, and what they mean.
import { inputError } from '@shared/errors'
import { headingOf, splitCells, unitOf, valueOf } from './cells'
import type { Unit } from './cells'

export const HEAD_LINES = 300
const DELIMITERS = [';', '\t', '|', ',', ' ']
const ROWS_THAT_START_DATA = 6
const MOST_COLUMNS = 64
const TEK_BLOCK = { columns: 6, time: 3, volts: 4 }
const TIME_NAME = /^(times?|t|x|x-axis|seconds?|zeit|temps|tiempo|tempo|tijd|时间|時間)$/i
const INDEX_NAME = /^(sample|index|sequence|point|n|no\.?|#)s?$/i

export interface Column {
  index: number
  name: string
  /** To seconds or volts. */
  scale: number
  isPeakDetect?: boolean
}

export interface Layout {
  delimiter: string
  /** From 0. */
  firstDataLine: number
  /** Times, or sample numbers that the scale turns into times. */
  time?: Column
  timeOffsetS: number
  /** The header's, for a file with no column of times. */
  intervalS?: number
  traces: Column[]
  /** The header names both a time base and volts, so it is no other kind of table. */
  isLabelled: boolean
}

type Rows = string[][]

const isBlank = (cells: string[]): boolean => cells.every((cell) => cell.trim() === '')
const isData = (cells: string[]): boolean =>
  cells.every((cell) => valueOf(cell) !== undefined) &&
  cells.some((cell) => Number.isFinite(valueOf(cell)))

/** The first of a run of rows that hold only numbers. The file's last row may be cut. */
function dataStart(rows: Rows): number {
  const filled = [...rows.entries()].filter(([, cells]) => !isBlank(cells))
  const start = filled.findIndex((_, index) => {
    const run = filled.slice(index, index + ROWS_THAT_START_DATA)
    return run.length > 2 && run.slice(0, -1).every(([, cells]) => isData(cells))
  })
  return start < 0 ? -1 : filled[start][0]
}

function valuesAfter(rows: Rows, key: RegExp, column = 0): string[] {
  return rows.find((cells) => key.test(cells[column]?.trim() ?? ''))?.slice(column + 1) ?? []
}

/** Tektronix's older scopes put the header beside the samples, and repeat both for each trace. */
function sideColumnLayout(rows: Rows, delimiter: string): Layout | undefined {
  const firstDataLine = rows.findIndex(
    (cells) =>
      /^\s*record length/i.test(cells[0]) &&
      [TEK_BLOCK.time, TEK_BLOCK.volts].every((index) => Number.isFinite(valueOf(cells[index]))),
  )
  if (firstDataLine < 0) return undefined
  const traces: Column[] = []
  for (
    let start = 0;
    start + TEK_BLOCK.volts < rows[firstDataLine].length;
    start += TEK_BLOCK.columns
  ) {
    const [name = String(traces.length + 1)] = valuesAfter(rows, /^source$/i, start)
    const unit = unitOf(valuesAfter(rows, /^vertical units$/i, start)[0] ?? 'V')
    if (unit?.kind !== 'volts') continue
    const isPeakDetect = /glitch/i.test(name)
    traces.push({
      index: start + TEK_BLOCK.volts,
      name: name.trim().slice(0, 80),
      scale: unit.scale,
      isPeakDetect,
    })
  }
  const time = { index: TEK_BLOCK.time, name: 'time', scale: 1 }
  return { delimiter, firstDataLine, time, timeOffsetS: 0, traces, isLabelled: true }
}

interface Heading {
  name: string
  unit?: Unit
}

/** From a row of names, or from that and a row of units under it. */
function headingsOf(header: Rows, columns: number): Heading[] {
  const [last = [], before = []] = header.slice(-2).reverse()
  const isUnitRow = last
    .slice(0, columns)
    .every((cell) => unitOf(cell) || /^\s*(sequence)?\s*$/i.test(cell))
  const hasNames = (isUnitRow ? before : last).length >= columns
  const verticalUnits = valuesAfter(header, /^vertical units$/i).map((cell) =>
    cell.replace(/^.*:/, ''),
  )
  return Array.from({ length: columns }, (_, index) => {
    const heading = headingOf(hasNames ? (isUnitRow ? before : last)[index] : '')
    const stated = isUnitRow ? last[index] : verticalUnits[index - 1]
    return {
      name: heading.name,
      unit:
        heading.unit ??
        unitOf(stated ?? '') ??
        (heading.name.length > 1 ? unitOf(heading.name) : undefined),
    }
  })
}

/** Rigol states them in two ways. Others give an interval, or a rate. */
function statedTimeBase(header: Rows): { startS: number; intervalS?: number } {
  const text = header.map((cells) => cells.join(' ')).join('\n')
  const stated = (pattern: RegExp): number | undefined =>
    valueOf(pattern.exec(text)?.[1]) || undefined
  const [names = [], values = []] = header.slice(-2)
  const under = (name: RegExp): number | undefined =>
    valueOf(values[names.findIndex((cell) => name.test(cell))]) || undefined
  const rateHz = stated(/sample rate:? +([\d.e+]+) ?(?:hz|$)/im)
  return {
    startS: under(/^\s*start\s*$/i) ?? stated(/\bt0 *= *([-+\d.e]+)/i) ?? 0,
    intervalS:
      under(/^\s*increment\s*$/i) ??
      stated(/(?:tinc *=|sample interval) *(?:\w+:)?([-+\d.e]+) *s? *$/im) ??
      (rateHz && 1 / rateHz),
  }
}

function tableLayout(rows: Rows, delimiter: string): Layout | undefined {
  const firstDataLine = dataStart(rows)
  if (firstDataLine < 0) return undefined
  const data = rows.slice(firstDataLine).filter(isData)
  const columns = Math.max(
    ...data.map((cells) => cells.findLastIndex((cell) => cell.trim() !== '') + 1),
  )
  if (columns > MOST_COLUMNS)
    throw inputError(
      'not-a-scope-file',
      `It has over ${MOST_COLUMNS} columns, so it is no table of samples.`,
    )
  const header = rows
    .slice(0, firstDataLine)
    .map(([first = '', ...rest]) => [first.replace(/^\s*#/, ''), ...rest])
    .filter((cells) => !isBlank(cells))
  const headings = headingsOf(header, columns)
  const { startS, intervalS } = statedTimeBase(header)

  const [first] = headings
  const firstValues = data.map((cells) => valueOf(cells[0])!)
  const rises =
    firstValues.at(-1)! > firstValues[0] &&
    firstValues.every((value, row) => !(value < firstValues[row - 1]))
  const isIndex =
    columns > 1 && (INDEX_NAME.test(first.name) || /^\s*sequence/i.test(header.at(-1)?.[0] ?? ''))
  const isTime = ({ name, unit }: Heading): boolean =>
    unit ? unit.kind === 'time' : TIME_NAME.test(name)
  const hasTime = !isIndex && (isTime(first) || (columns > 1 && !first.unit && rises))
  if (first.unit?.kind === 'other' && rises)
    throw inputError(
      'not-a-scope-file',
      `Its first column, ${first.name}, is no time. Save the waveform, not a spectrum.`,
    )

  const timeScale = isIndex ? intervalS : hasTime ? (first.unit?.scale ?? 1) : undefined
  const traces = [...headings.entries()]
    .filter(([index]) => index > 0 || !(isIndex || hasTime))
    .filter(
      ([index, heading]) =>
        !isTime(heading) &&
        heading.unit?.kind !== 'other' &&
        data.some((cells) => cells[index]?.trim()),
    )
    .map(([index, { name, unit }], count) => ({
      index,
      name: name || String(count + 1),
      scale: unit?.scale ?? 1,
    }))
  return {
    delimiter,
    firstDataLine,
    time: timeScale ? { index: 0, name: first.name, scale: timeScale } : undefined,
    timeOffsetS: hasTime ? 0 : startS,
    intervalS,
    traces,
    isLabelled:
      (isTime(first) || intervalS !== undefined) &&
      headings.some(({ unit }) => unit?.kind === 'volts'),
  }
}

export function layoutOf(head: string[]): Layout {
  const lastLines = head.filter((line) => line.trim() !== '').slice(-3)
  const present = DELIMITERS.filter((delimiter) =>
    lastLines.some((line) => line.trim().includes(delimiter)),
  )
  for (const delimiter of [...present, ',']) {
    const rows = head.map((line) => splitCells(line, delimiter))
    const layout = sideColumnLayout(rows, delimiter) ?? tableLayout(rows, delimiter)
    if (layout?.traces.length === 0)
      throw inputError('not-a-scope-file', 'It has no column of volts.')
    if (layout) return layout
  }
  throw inputError(
    'not-a-scope-file',
    `No rows of samples were found in its first ${HEAD_LINES} lines. Save the waveform as CSV.`,
  )
}
