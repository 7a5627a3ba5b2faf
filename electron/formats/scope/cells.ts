// The cells of a scope's table, and the units in its header.
import Papa from 'papaparse'

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const OVER_RANGE = /^[+-]?(inf|infinity|∞)$/i
const HOLE = /^(nan)?$/i
/** SCPI instruments write about 9.9e37 where they have no value. */
const LARGEST_VALUE = 1e30
const PREFIXES: Record<string, number> = { '': 1, k: 1e3, m: 1e-3, u: 1e-6, n: 1e-9, p: 1e-12 }

export function splitCells(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return line.trim().split(/\s+/)
  return line.includes('"')
    ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? [])
    : line.split(delimiter)
}

/** NaN for an empty cell, infinite for one beyond the range, and undefined for text. */
export function valueOf(cell = ''): number | undefined {
  const plain = cell.trim()
  const isPlain = NUMBER.test(plain)
  const text = isPlain
    ? plain
    : plain
        .normalize('NFKC')
        .replace(',', '.')
        .replace(/[\u2212\u2013]/g, '-')
  if (isPlain || NUMBER.test(text)) {
    const value = Number(text)
    return Math.abs(value) < LARGEST_VALUE ? value : NaN
  }
  if (OVER_RANGE.test(text)) return text.startsWith('-') ? -Infinity : Infinity
  return HOLE.test(text) ? NaN : undefined
}

export interface Unit {
  kind: 'time' | 'volts' | 'other'
  /** To seconds or volts. */
  scale: number
}

/** Undefined when the text is no unit that we know. */
export function unitOf(text: string): Unit | undefined {
  const word = text
    .trim()
    .toLowerCase()
    .replace(/^[([]|[)\]]$/g, '')
    .replace(/[µμ]/, 'u')
  const [, prefix, base] = /^([kmunp]?)(s|secs?|seconds?|v|volts?|value)$/.exec(word) ?? []
  if (base) return { kind: base.startsWith('s') ? 'time' : 'volts', scale: PREFIXES[prefix] }
  return /^([kmgu]?(a|amps?|amperes?|hz|hertz|w|watts?)|db\w*|deg|°|%)$/.test(word)
    ? { kind: 'other', scale: 1 }
    : undefined
}

const NAME_AND_UNIT = [
  /^(.*)[([]([^()[\]]*)[)\]]$/,
  /^(.*?)(?:^| )in (\S+)$/i,
  /^(.*\d)(m?V)$/i,
  /^(.+)[_/ ]([^_/ ]{2,7}|[sv])$/i,
]

/** Reads "Time (s)", "C1 in V", "CH1V" and "time_us". */
export function headingOf(cell = ''): { name: string; unit?: Unit } {
  const text = cell.trim().slice(0, 80)
  for (const pattern of NAME_AND_UNIT) {
    const [, name, unitText] = pattern.exec(text) ?? []
    const unit = unitText ? unitOf(unitText) : undefined
    if (unit) return { name: name.trim(), unit }
  }
  return { name: text }
}
