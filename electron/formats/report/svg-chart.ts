// A static chart for the report, which has no scripts.
import { formatBer } from '@shared/base/numbers'
import type { ResultChart } from '@shared/project/results'
import { escapeXml } from '../escape'

export const SIZE = { width: 720, height: 250 }
export const PLOT = { left: 58, right: 698, top: 28, bottom: 210 }
/** The app's light palette, with dashes so that it also prints in grey. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#b8609a']
const DASHES = ['none', '6 4', '1 4', '9 4 1 4']
const KEY_PX_PER_CHARACTER = 6.2

export interface Chart extends Omit<ResultChart, 'source'> {
  mark?: { label: string; x: number }
  /** The x axis is written in powers of ten. */
  isXLarge?: boolean
}

interface Axis {
  ticks: number[]
  place(value: number): number
}

function axisOf(values: number[], from: number, to: number, leastStep = 0): Axis {
  const [low, high] = [Math.min(...values), Math.max(...values)]
  const rough = (high - low || 1) / 7
  const decade = 10 ** Math.floor(Math.log10(rough))
  const step = Math.max(
    leastStep,
    decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10),
  )
  const first = Math.floor(low / step)
  const last = Math.max(first + 1, Math.ceil(high / step))
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, index) =>
      Number(((first + index) * step).toPrecision(6)),
    ),
    place: (value) =>
      Number((from + ((to - from) * (value / step - first)) / (last - first)).toFixed(1)),
  }
}

export function svgFrame(
  titles: Pick<Chart, 'title' | 'xTitle' | 'yTitle'>,
  parts: string[],
): string {
  return [
    `<svg viewBox="0 0 ${SIZE.width} ${SIZE.height}" role="img" aria-label="${escapeXml(titles.title)}">`,
    ...parts,
    label((PLOT.left + PLOT.right) / 2, SIZE.height - 8, titles.xTitle),
    `<text transform="translate(12 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)" text-anchor="middle">${escapeXml(titles.yTitle)}</text>`,
    '</svg>',
  ].join('\n')
}

export function label(x: number, y: number, words: string, anchor = 'middle'): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${escapeXml(words)}</text>`
}

function gridOf(x: Axis, y: Axis, { logY, isXLarge }: Chart): string[] {
  const upright = x.ticks.flatMap((tick) => [
    `<path class="grid" d="M${x.place(tick)} ${PLOT.top}V${PLOT.bottom}"/>`,
    label(x.place(tick), PLOT.bottom + 15, isXLarge ? formatBer(tick) : String(tick)),
  ])
  const level = y.ticks.flatMap((tick) => [
    `<path class="grid" d="M${PLOT.left} ${y.place(tick)}H${PLOT.right}"/>`,
    label(PLOT.left - 6, y.place(tick) + 4, logY ? `1e${tick}` : String(tick), 'end'),
  ])
  return [...upright, ...level]
}

/** Every name stands in the key above the plot, so that no label covers data. */
function withKey(
  lines: { name: string; style: string; path: string; swatch?: string }[],
): string[] {
  let keyX = PLOT.left
  return lines.flatMap(({ name, style, path, swatch = 'm0 0h22' }) => {
    const parts = [
      `<path ${style} d="${path}M${keyX} 12${swatch}"/>`,
      label(keyX + 27, 16, name, 'start'),
    ]
    keyX += 44 + Math.round(name.length * KEY_PX_PER_CHARACTER)
    return parts
  })
}

export function svgChart(chart: Chart): string {
  const { series, logY, limit, mark } = chart
  const scaled = (y: number | null): number | null => {
    if (y === null || !logY) return y
    return y > 0 ? Math.log10(y) : null
  }
  const points = series.flatMap((line) => line.points).filter(([, y]) => scaled(y) !== null)
  if (points.length === 0) return ''
  const limitY = scaled(limit?.y ?? null)
  const x = axisOf(
    points.map(([value]) => value),
    PLOT.left,
    PLOT.right,
  )
  const heights = [
    ...points.map(([, value]) => scaled(value)!),
    ...(limitY === null ? [] : [limitY]),
  ]
  const y = axisOf(heights, PLOT.bottom, PLOT.top, logY ? 1 : 0)

  const lines: Parameters<typeof withKey>[0] = series.map(
    ({ label: name, points: data }, index) => {
      // The first point after a gap draws a dot, so that it shows even if it is alone.
      const moves = data.map(([px, py], at) => {
        const value = scaled(py)
        if (value === null) return ''
        const place = `${x.place(px)} ${y.place(value)}`
        return at === 0 || scaled(data[at - 1][1]) === null ? `M${place}h0.1` : `L${place}`
      })
      const style = `class="line" stroke="${COLOURS[index % 4]}" stroke-dasharray="${DASHES[index % 4]}"`
      return { name, style, path: moves.join('') }
    },
  )
  const style = 'class="limit"'
  if (limit && limitY !== null)
    lines.push({ name: limit.label, style, path: `M${PLOT.left} ${y.place(limitY)}H${PLOT.right}` })
  if (mark)
    lines.push({
      name: mark.label,
      style,
      path: `M${x.place(mark.x)} ${PLOT.top}V${PLOT.bottom}`,
      swatch: 'm18 -6v12',
    })
  return svgFrame(chart, [...gridOf(x, y, chart), ...withKey(lines)])
}
