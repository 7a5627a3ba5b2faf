// The shell's patterns and brace lists.
import type { Budget } from './state'
import { isKnown } from './values'

const MAX_STARS = 3
const MAX_BRACE_WORDS = 10_000

/** Pieces of a pattern. In one that was quoted, `*` is only a star. */
export type Pattern = { text: string; isQuoted: boolean }[]

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/-]/g, '\\$&')

function regexSource({ text, isQuoted }: Pattern[number]): string {
  if (isQuoted) return escaped(text)
  return text.replace(/\*+|\?|\[[!^]?[\w-]{1,40}\]|[^]/g, (token) => {
    if (token === '?' || token[0] === '*') return token === '?' ? '.' : '.*'
    return token.length > 1 ? token.replace('[!', '[^') : escaped(token)
  })
}

/** Undefined where it cannot be told. */
export function matches(pattern: Pattern, value: string, budget: Budget): boolean | undefined {
  const source = pattern.map(regexSource).join('')
  if (source === '.*') return true
  const stars = source.split('.*').length - 1
  if (!isKnown(value) || !isKnown(source) || stars > MAX_STARS || source.includes('\\[\\[:'))
    return undefined
  budget.spend((value.length + 1) ** Math.max(1, stars) / 1000)
  try {
    return new RegExp(`^${source}$`, 's').test(value)
  } catch {
    return undefined
  }
}

/** `${value#pattern}` and its kin. */
export function trimmed(
  value: string,
  operator: '#' | '##' | '%' | '%%',
  pattern: Pattern,
  budget: Budget,
): string | undefined {
  const isFromStart = operator[0] === '#'
  for (let step = 0; step <= value.length; step++) {
    const length = operator.length === 2 ? value.length - step : step
    const cut = isFromStart ? length : value.length - length
    const [before, after] = [value.slice(0, cut), value.slice(cut)]
    const isMatch = matches(pattern, isFromStart ? before : after, budget)
    if (isMatch === undefined) return undefined
    if (isMatch) return isFromStart ? after : before
  }
  return value
}

export function numbersBetween(first: number, last: number, step: number): number[] | undefined {
  const count = Math.floor((last - first) / step) + 1
  if (!(count <= MAX_BRACE_WORDS)) return undefined
  return Array.from({ length: Math.max(0, count) }, (_, index) => first + index * step)
}

/** The words of `{a,b}` or `{1..5}`. Undefined for any other kind. */
export function braceAlternatives(text: string): string[] | undefined {
  const inner = text.slice(1, -1)
  const range = /^(\d+|[a-z])\.\.(\d+|[a-z])(?:\.\.(\d+))?$/i.exec(inner)
  if (!range) return /[{}"'\\]/.test(inner) || !inner.includes(',') ? undefined : inner.split(',')
  const ends = range.slice(1, 3)
  const isNumeric = ends.every((end) => /\d/.test(end))
  const [first, last] = ends.map((end) => (isNumeric ? Number(end) : end.charCodeAt(0)))
  const step = (Number(range[3]) || 1) * (last < first ? -1 : 1)
  const isPadded = ends.some((end) => /^0\d/.test(end))
  const width = isPadded ? Math.max(...ends.map((end) => end.length)) : 0
  return numbersBetween(first, last, step)?.map((code) =>
    isNumeric ? String(code).padStart(width, '0') : String.fromCharCode(code),
  )
}
