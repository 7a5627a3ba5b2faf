// From our own short description of a chart to Chart.js's.
import type { Source } from '@shared/source'
import type { ChartConfiguration, ChartDataset } from 'chart.js'
import type { AnnotationOptions } from 'chartjs-plugin-annotation'
import { axisLook, BASE_OPTIONS, themeColour, zoomOptions } from './chart-setup'

export interface Series {
  label: string
  /** A null y is a gap. */
  points: (readonly [number, number | null])[]
  /** An index into the palette, or the name of a theme colour. */
  colour: number | string
  style?: 'line' | 'dashed' | 'dots' | 'cloud' | 'faint' | 'step' | 'flags'
  onRightAxis?: boolean
  /** Where it is not the chart's own. */
  source?: Source
}

export interface Axis {
  title: string
  min?: number
  max?: number
  /** The axis covers at least this range, and more if the data needs it. */
  atLeast?: [number, number]
  isLog?: boolean
  step?: number
}

export interface XyChart {
  series: Series[]
  x: Axis
  y: Axis
  rightY?: Axis
  limits?: { label: string; y: number }[]
  marks?: { label: string; x: number }[]
}

/** Only the latest marks get a label, or the labels would cover the data. */
const LABELLED_MARKS = 4

const STYLES: Record<NonNullable<Series['style']>, Partial<ChartDataset<'line'>>> = {
  line: {},
  dashed: { borderDash: [5, 4] },
  step: { stepped: 'before' },
  faint: { borderWidth: 0.6, pointHitRadius: 0, order: 1 },
  dots: { showLine: false, pointRadius: 2.5 },
  flags: { showLine: false, pointRadius: 5, pointStyle: 'triangle' },
  cloud: { showLine: false, pointRadius: 1.1, pointBorderWidth: 0, pointHitRadius: 0 },
}

function dataset({
  label,
  points,
  colour,
  style = 'line',
  onRightAxis,
}: Series): ChartDataset<'line'> {
  const solid = themeColour(typeof colour === 'number' ? `series-${colour % 4}` : colour)
  const shade = style === 'faint' ? `${solid}55` : solid
  const isGap = (index: number): boolean => (points[index]?.[1] ?? null) === null
  return {
    label,
    data: points.map(([x, y]) => ({ x, y: y ?? NaN })),
    borderColor: shade,
    backgroundColor: shade,
    borderWidth: 1.75,
    // A point between two gaps has no line to show it.
    pointRadius:
      points.some((_, index) => isGap(index)) || points.length === 1
        ? points.map((_, index) => (isGap(index - 1) && isGap(index + 1) ? 2 : 0))
        : 0,
    pointHitRadius: 6,
    yAxisID: onRightAxis ? 'right' : 'y',
    ...STYLES[style],
  }
}

function scale({ title, min, max, atLeast, isLog, step }: Axis): object {
  const look = axisLook(title)
  const bounds = { min, max, suggestedMin: atLeast?.[0], suggestedMax: atLeast?.[1] }
  if (!isLog)
    return {
      ...look,
      ...bounds,
      type: 'linear',
      ticks: {
        ...look.ticks,
        callback: (value: number) => String(Number(value.toPrecision(8))),
        stepSize: step,
        maxRotation: 0,
        maxTicksLimit: 12,
        includeBounds: false,
      },
    }
  return {
    ...look,
    ...bounds,
    type: 'logarithmic',
    ticks: {
      ...look.ticks,
      callback: (value: number) => value.toExponential(0).replace('e+0', ''),
    },
    afterBuildTicks(axis: { min: number; max: number; ticks: { value: number }[] }) {
      const [low, high] = [
        Math.ceil(Math.log10(axis.min) - 1e-9),
        Math.floor(Math.log10(axis.max) + 1e-9),
      ]
      if (high > low)
        axis.ticks = Array.from({ length: high - low + 1 }, (_, index) => ({
          value: 10 ** (low + index),
        }))
    },
  }
}

function annotations({ limits = [], marks = [] }: XyChart): AnnotationOptions[] {
  const color = themeColour('quiet')
  const line = {
    type: 'line',
    borderColor: color,
    borderWidth: 1,
    adjustScaleRange: false,
  } as const
  const label = {
    color,
    backgroundColor: themeColour('surface'),
    padding: 2,
    borderRadius: 2,
    font: { weight: 'normal', size: 11 },
  } as const
  return [
    ...limits.map(({ label: content, y }): AnnotationOptions => {
      return {
        ...line,
        scaleID: 'y',
        value: y,
        borderDash: [6, 4],
        label: { ...label, content, display: content !== '', position: 'start', yAdjust: -9 },
      }
    }),
    ...marks.map(({ label: content, x }, index): AnnotationOptions => {
      const display = content !== '' && index >= marks.length - LABELLED_MARKS
      return {
        ...line,
        scaleID: 'x',
        value: x,
        borderDash: [2, 3],
        label: {
          ...label,
          content,
          display,
          position: 'start',
          yAdjust: 16 * (index % LABELLED_MARKS),
        },
      }
    }),
  ]
}

export function xyConfig(chart: XyChart): ChartConfiguration<'line'> {
  const { series, x, y, rightY } = chart
  const format = (value: number | null, axis: Axis): string =>
    axis.isLog ? (value ?? 0).toExponential(2) : String(Number(value?.toPrecision(5)))
  return {
    type: 'line',
    data: { datasets: series.map(dataset) },
    options: {
      ...BASE_OPTIONS,
      interaction: { mode: 'nearest', intersect: true },
      scales: {
        x: scale(x),
        y: scale(y),
        ...(rightY && { right: { ...scale(rightY), position: 'right', grid: { display: false } } }),
      },
      plugins: {
        legend: {
          display: series.length > 1,
          align: 'end',
          labels: { color: themeColour('text'), boxWidth: 10, boxHeight: 3, padding: 8 },
        },
        tooltip: {
          callbacks: {
            title: ([item]) => `${x.title}: ${format(item.parsed.x, x)}`,
            label: (item) => `${item.dataset.label}: ${format(item.parsed.y, y)}`,
          },
        },
        annotation: { annotations: annotations(chart) },
        zoom: zoomOptions('xy'),
      },
    },
  }
}
