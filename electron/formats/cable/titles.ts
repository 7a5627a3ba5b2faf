// What the words around a column of numbers say that it is. They come in lower case.
import { HZ_PER_UNIT, type FrequencyUnit, type ValueUnit } from '@shared/cable/file'

const METRES_PER_UNIT: [RegExp, number][] = [
  [/^k(m|ilom)/, 1000],
  [/^(kft|mft)/, 304.8],
  [/^(f|')/, 0.3048],
  [/^(in|")/, 0.0254],
  [/^cm/, 0.01],
  [/^y/, 0.9144],
  [/^mi/, 1609.344],
  [/^m/, 1],
]
const LENGTH_UNIT = String.raw`(kilomet(?:er|re)s?|met(?:er|re)s?|mtrs?|km|cm|kft|mft|ft|feet|foot|inch(?:es)?|in|yards?|yd|miles?|m|')(?![a-z/])`
const NUMBER = String.raw`(\d{1,3}(?:[ ,]000)|\d{1,5}(?:[.,]\d{1,3})?)`
const PER_LENGTH = new RegExp(
  String.raw`(?:/|\b(?:per|pro|je|par)(?![a-z])|\bdb\b)\W{0,3}?${NUMBER}?[\s-]?${LENGTH_UNIT}`,
  'g',
)
const BARE_LENGTH = new RegExp(String.raw`(?<![\w.,])${NUMBER}[\s-]?${LENGTH_UNIT}`, 'g')

function lengthsBy(pattern: RegExp, text: string): number[] {
  const lengths = [...text.matchAll(pattern)].flatMap(([whole, number, unit]) => {
    // "Loss in dB in the cable" has no inches, and dBm no metres.
    if (!number && (unit === 'in' || unit === "'") && !whole.includes('/')) return []
    const count = Number(number?.replace(/[ ,](?=000)/, '').replace(',', '.') ?? 1)
    const metres = METRES_PER_UNIT.find(([start]) => start.test(unit))![1]
    return count > 0 ? [Number((count * metres).toPrecision(8))] : []
  })
  return [...new Set(lengths)]
}

/** As in "dB/100 m" and "per foot". */
export const lengthsPer = (text: string): number[] => lengthsBy(PER_LENGTH, text)
/** As in "10 m sample". */
export const bareLengths = (text: string): number[] => lengthsBy(BARE_LENGTH, text)

export function frequencyUnitsIn(text: string): FrequencyUnit[] {
  const units = Object.keys(HZ_PER_UNIT) as FrequencyUnit[]
  return units.filter((unit) => new RegExp(`(?<![a-z])${unit.toLowerCase()}\\b`).test(text))
}

export const FREQUENCY = /freq|fréq|stimulus|^f\b|^[([]?[kmg]?hz\b/
const S_PARAMETER = /(?<![a-z])s\s?([dc]{2})?[([]?([1-4]),?([1-4])(?!\d)/
const OTHER_QUANTITY =
  /return|\b(s?rl|e?l?[nf]ext|ps\w{3,6}|acr[\w-]*|e?l?tct?l|v?swr|ohms?|deg|rad|ang|ns|pf|k?w)\b|crosstalk|phase|angle|°|delay|skew|imped|ω|capac|veloc|power|shield|screen|coupl|balance|reflect|rück/
const LOSS = /loss|atten|\b(att|il)\b|insertion|d[äa]e?mpf|transmission|\bgain\b/

export interface Meaning {
  /** How surely it is the through loss: 0 for something else, and 4 for S21. */
  rank: number
  /** It is an analyser's trace, and no figure from a data sheet. */
  isMeasured: boolean
  unit?: ValueUnit | 'imaginary'
}

function unitOf(title: string): Meaning['unit'] {
  if (/\b(im|imag(inary)?)\b/.test(title)) return 'imaginary'
  if (/\b(re|real)\b/.test(title)) return 'complex'
  if (/(?<![a-z])d ?b(?![a-z])|\blog ?m|\bmlog/.test(title)) return 'db'
  return /\b(mag(nitude)?|lin(ear)?|linmag|mlin|abs)\b/.test(title) ? 'magnitude' : undefined
}

export function meaningOf(title: string): Meaning {
  const unit = unitOf(title)
  const [parameter, modes = 'dd', to, from] = S_PARAMETER.exec(title) ?? []
  const isMeasured = parameter !== undefined
  if (OTHER_QUANTITY.test(title) || unit === 'imaginary') return { rank: 0, isMeasured, unit }
  if (parameter) {
    const rank = modes === 'dd' ? ({ 21: 4, 12: 3 }[`${to}${from}`] ?? 0) : 0
    return { rank: rank && rank + Number(parameter.includes('dd')) * 2, isMeasured, unit }
  }
  return { rank: LOSS.test(title) ? 2 : Number(unit === 'db'), isMeasured, unit }
}

const STARTS_TITLE =
  /^(f|freq.*|atten.*|att\.?|loss|insertion|il|return|s?rl|s(dd)?\d\d.*|.*[nf]ext|acr.*|v?swr|imped.*|power|delay|phase)$/
const QUALIFIER = /^(nom|max|min|typ|insertion|return|ps|structural)/
const STARTS_UNIT = /^[([]?([kmg]?hz|db|ohm|ns|k?w\b)/

/** Parts a header that has only spaces between its titles. */
export function splitTitles(header: string): string[] {
  const titles: string[] = []
  let previous = ''
  for (const word of header.trim().split(/\s+/)) {
    const last = titles.at(-1) ?? ''
    const isInBrackets = /[([][^)\]]*$/.test(last)
    const hasUnit = /hz|db|ohm/.test(last)
    const isNewName = (STARTS_TITLE.test(word) || QUALIFIER.test(word)) && !QUALIFIER.test(previous)
    const isNewUnit = STARTS_UNIT.test(word) && hasUnit
    if (titles.length === 0 || (!isInBrackets && (isNewName || isNewUnit))) titles.push(word)
    else titles[titles.length - 1] += ` ${word}`
    previous = word
  }
  return titles
}
