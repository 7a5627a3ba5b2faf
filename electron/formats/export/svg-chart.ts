// A static chart for the report, which has no scripts.
import type { ResultChart } from '@shared/results'
import { escapeXml } from '../escape'

const SIZE = { width: 460, height: 270 }
const PLOT = { left: 62, right: 448, top: 34, bottom: 228 }
/** Okabe and Ito's palette, with dashes so that it also prints in grey. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7']
const DASHES = ['none', '6 3', '2 2', '8 3 2 3']

interface Axis {
  ticks: number[]
  place(value: number): number
}

function axisOf(values: number[], from: number, to: number, leastStep = 0): Axis {
  const [low, high] = [Math.min(...values), Math.max(...values)]
  const rough = (high - low || 1) / 5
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

export function svgChart({ series, logY, limit, xTitle, yTitle, title }: ResultChart): string {
  const scaled = (y: number | null): number | null =>
    y === null || (logY && y <= 0) ? null : logY ? Math.log10(y) : y
  const points = series.flatMap((line) => line.points).filter(([, y]) => scaled(y) !== null)
  if (points.length === 0) return ''
  const limitY = scaled(limit?.y ?? null)
  const x = axisOf(
    points.map(([value]) => value),
    PLOT.left,
    PLOT.right,
  )
  const y = axisOf(
    [...points.map(([, value]) => scaled(value)!), ...(limitY === null ? [] : [limitY])],
    PLOT.bottom,
    PLOT.top,
    logY ? 1 : 0,
  )

  const grid = [
    ...x.ticks.map(
      (tick) =>
        `<path class="grid" d="M${x.place(tick)} ${PLOT.top}V${PLOT.bottom}"/><text x="${x.place(tick)}" y="${PLOT.bottom + 15}" text-anchor="middle">${tick}</text>`,
    ),
    ...y.ticks.map(
      (tick) =>
        `<path class="grid" d="M${PLOT.left} ${y.place(tick)}H${PLOT.right}"/><text x="${PLOT.left - 6}" y="${y.place(tick) + 4}" text-anchor="end">${logY ? `1e${tick}` : tick}</text>`,
    ),
  ]
  const lines = series.map(({ label, points: data }, index) => {
    // Each point also draws a dot, so that one between two gaps still shows.
    const path = data.map(([px, py], at) => {
      const value = scaled(py)
      if (value === null) return ''
      return `${at === 0 || scaled(data[at - 1][1]) === null ? 'M' : 'L'}${x.place(px)} ${y.place(value)}h0.1`
    })
    const style = `stroke="${COLOURS[index % 4]}" stroke-dasharray="${DASHES[index % 4]}"`
    const keyX = PLOT.left + (index * (PLOT.right - PLOT.left)) / series.length
    return `<path class="line" ${style} d="${path.join('')}M${keyX} 16h20"/><text x="${keyX + 25}" y="20">${escapeXml(label)}</text>`
  })
  const limitLine =
    limit && limitY !== null
      ? `<path class="limit" d="M${PLOT.left} ${y.place(limitY)}H${PLOT.right}"/><text x="${PLOT.right - 4}" y="${y.place(limitY) - 4}" text-anchor="end">${escapeXml(limit.label)}</text>`
      : ''
  return [
    `<svg viewBox="0 0 ${SIZE.width} ${SIZE.height}" role="img" aria-label="${escapeXml(title)}">`,
    ...grid,
    ...lines,
    limitLine,
    `<text x="${(PLOT.left + PLOT.right) / 2}" y="${SIZE.height - 8}" text-anchor="middle">${escapeXml(xTitle)}</text>`,
    `<text transform="translate(13 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)" text-anchor="middle">${escapeXml(yTitle)}</text>`,
    '</svg>',
  ].join('\n')
}
