import { HEAT_RAMP, heatColour, heatTopDb } from '@shared/serdes/heat-scale'
import {
  nibblesOf,
  settingIndex,
  settingLabel,
  txcnOf,
  type SerdesSetting,
} from '@shared/serdes/setting'
import { range } from '../../models/statistics'
import { label, PLOT, svgFrame } from './svg-chart'

const CODES = 16
const FAILING = '#dce2e9'
const CELL = { width: (PLOT.right - PLOT.left) / CODES, height: (PLOT.bottom - PLOT.top) / CODES }

function box(x: number, y: number, width: number, height: number, paint: string): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" ${paint}/>`
}

function cell(preEmphasis: number, eq: number, paint: string): string {
  const [x, y] = [PLOT.left + preEmphasis * CELL.width, PLOT.bottom - (eq + 1) * CELL.height]
  return box(x, y, CELL.width - 1, CELL.height - 1, paint)
}

function key(topDb: number, setting: SerdesSetting): string[] {
  const rampX = PLOT.left + 90
  return [
    box(PLOT.left, 7, 18, 10, `fill="${FAILING}"`),
    label(PLOT.left + 23, 16, 'fails', 'start'),
    label(rampX - 5, 16, '0', 'end'),
    ...HEAT_RAMP.map((colour, step) => box(rampX + 18 * step, 7, 18, 10, `fill="${colour}"`)),
    label(rampX + 18 * HEAT_RAMP.length + 5, 16, `${topDb} dB`, 'start'),
    label(PLOT.right, 16, `Outlined: ${settingLabel(setting)}`, 'end'),
  ]
}

/** The plane of pre-emphasis and equalizer, at the setting's amplitude. */
export function heatMap(marginsDb: number[], setting: SerdesSetting): string {
  const { amplitude, preEmphasis } = nibblesOf(setting.txcn)
  const topDb = heatTopDb(marginsDb)
  const cells = range(CODES).flatMap((eq) =>
    range(CODES).map((code) => {
      const marginDb = marginsDb[settingIndex({ txcn: txcnOf(code, amplitude), eq })]
      return cell(code, eq, `fill="${heatColour(marginDb, topDb, FAILING)}"`)
    }),
  )
  const ticks = [0, 3, 6, 9, 12, 15].flatMap((code) => [
    label(PLOT.left + (code + 0.5) * CELL.width, PLOT.bottom + 15, String(code)),
    label(PLOT.left - 6, PLOT.bottom - code * CELL.height - 2, String(code), 'end'),
  ])
  const titles = {
    title: 'Heat map of the worst-case margin',
    xTitle: 'Pre-emphasis (code)',
    yTitle: 'Equalizer (code)',
  }
  return svgFrame(titles, [
    ...cells,
    cell(preEmphasis, setting.eq, 'fill="none" stroke="#000" stroke-width="4"'),
    cell(preEmphasis, setting.eq, 'fill="none" stroke="#fff" stroke-width="1.5"'),
    ...ticks,
    ...key(topDb, setting),
  ])
}
