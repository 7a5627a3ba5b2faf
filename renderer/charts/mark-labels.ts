// The labels of a chart's marks stand in a strip above the plot, where they cover no data.
import { Chart, type Plugin } from 'chart.js'
import { toFontString } from 'chart.js/helpers'

export interface Mark {
  label: string
  x: number
}

const STRIP_PX = 16
const GAP_PX = 10

/** An axis that shows nothing, and keeps the strip free. */
export const STRIP_AXIS = {
  type: 'linear',
  axis: 'x',
  position: 'top',
  ticks: { display: false },
  grid: { display: false },
  border: { display: false },
  afterFit: (axis: { height: number }) => (axis.height = STRIP_PX),
}

/** Where each label starts. A later mark wins over an earlier one that it would touch, which gets none. */
export function placeLabels(
  labels: { centrePx: number; widthPx: number }[],
  { left, right }: { left: number; right: number },
): (number | undefined)[] {
  let freeUpTo = Infinity
  const latestFirst = labels.toReversed().map(({ centrePx, widthPx }) => {
    const start = Math.max(left, Math.min(right - widthPx, centrePx - widthPx / 2))
    if (centrePx < left || centrePx > right || start + widthPx > freeUpTo) return undefined
    freeUpTo = start - GAP_PX
    return start
  })
  return latestFirst.reverse()
}

export const markLabels: Plugin<'line', { marks?: Mark[]; colour: string }> = {
  id: 'markLabels',
  afterDraw({ ctx: pen, chartArea, scales }, _, { marks = [], colour }) {
    pen.save()
    pen.font = toFontString(Chart.defaults.font as never)!
    pen.fillStyle = colour
    pen.textAlign = 'left'
    pen.textBaseline = 'bottom'
    const sizes = marks.map(({ label, x }) => ({
      centrePx: scales.x.getPixelForValue(x),
      widthPx: Math.min(chartArea.width, pen.measureText(label).width),
    }))
    placeLabels(sizes, chartArea).forEach((start, index) => {
      if (start !== undefined)
        pen.fillText(marks[index].label, start, chartArea.top - 3, chartArea.width)
    })
    pen.restore()
  },
}
