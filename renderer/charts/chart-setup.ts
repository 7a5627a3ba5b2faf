import {
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartOptions,
} from 'chart.js'
import { MatrixController, MatrixElement } from 'chartjs-chart-matrix'
import annotation from 'chartjs-plugin-annotation'
import zoom from 'chartjs-plugin-zoom'
import { markLabels } from './mark-labels'

Chart.register(
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  MatrixController,
  MatrixElement,
  annotation,
  markLabels,
  zoom,
)
Chart.defaults.font.family = "'Inter Variable', system-ui, sans-serif"
Chart.defaults.font.size = 11

/** A colour of the present theme, by the name of its CSS variable. */
export function themeColour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim()
}

export function axisLook(title: string): {
  title: object
  grid: object
  border: object
  ticks: { color: string }
} {
  const color = themeColour('quiet')
  return {
    title: { display: true, text: title, color },
    grid: { color: themeColour('line') },
    border: { display: false },
    ticks: { color },
  }
}

export const BASE_OPTIONS = {
  animation: false,
  responsive: true,
  maintainAspectRatio: false,
  locale: 'en-US',
} satisfies ChartOptions

/** The wheel needs Ctrl, so that the page still scrolls over a chart. */
export function zoomOptions(mode: 'x' | 'xy'): NonNullable<ChartOptions['plugins']>['zoom'] {
  const drag = { enabled: true, threshold: 12, backgroundColor: `${themeColour('accent')}30` }
  return { zoom: { mode, drag, wheel: { enabled: true, modifierKey: 'ctrl' } } }
}
