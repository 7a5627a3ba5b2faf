// One amplitude's plane of modelled margins, with what a board showed drawn over it.
import type { Probe } from '@shared/evidence/schema'
import { heatColour } from '@shared/serdes/heat-scale'
import { describeProbe, probeOutcome, type ProbeOutcome } from '@shared/serdes/probes'
import type { MarginMap } from '@shared/serdes/results'
import { nibblesOf, settingIndex, txcnOf, type SerdesSetting } from '@shared/serdes/setting'
import type { ChartConfiguration, PointStyle } from 'chart.js'
import type { AnnotationOptions } from 'chartjs-plugin-annotation'
import { axisLook, BASE_OPTIONS, themeColour, zoomOptions } from '../../charts/chart-setup'

export interface HeatPlane {
  map: MarginMap
  amplitude: number
  topDb: number
  probes: Probe[]
  outlined?: SerdesSetting
  dotted?: SerdesSetting
  onPick(setting: SerdesSetting): void
}

interface Mark {
  label: string
  glyph: string
  shape: PointStyle
  colour: string
}

/** The shapes differ, so that colour is never the only sign. */
export const PROBE_MARKS: Record<ProbeOutcome, Mark> = {
  clean: { label: 'clean', glyph: '●', shape: 'circle', colour: '#ffffff' },
  errors: { label: 'errors', glyph: '▲', shape: 'triangle', colour: '#ffb000' },
  'no-lock': { label: 'no lock', glyph: '◆', shape: 'rectRot', colour: '#e0261c' },
}

const xOf = ({ txcn }: SerdesSetting): number => nibblesOf(txcn).preEmphasis

function axis(title: string): object {
  return {
    ...axisLook(title),
    type: 'linear',
    min: -0.5,
    max: 15.5,
    offset: false,
    reverse: false,
    grid: { display: false },
    afterBuildTicks: (scale: { ticks: object[] }) =>
      (scale.ticks = [0, 3, 6, 9, 12, 15].map((value) => ({ value }))),
  }
}

function outline(cell: SerdesSetting, borderColor: string, borderWidth: number): AnnotationOptions {
  return {
    type: 'box',
    xMin: xOf(cell) - 0.5,
    xMax: xOf(cell) + 0.5,
    yMin: cell.eq - 0.5,
    yMax: cell.eq + 0.5,
    backgroundColor: 'transparent',
    borderColor,
    borderWidth,
  }
}

function point(cell: SerdesSetting, { shape, colour }: Mark): AnnotationOptions {
  return {
    type: 'point',
    xValue: xOf(cell),
    yValue: cell.eq,
    pointStyle: shape,
    radius: shape === 'circle' ? 4 : 5,
    backgroundColor: colour,
    borderColor: '#000',
    borderWidth: 1.25,
  }
}

function annotations({ amplitude, probes, outlined, dotted }: HeatPlane): AnnotationOptions[] {
  const isHere = (cell?: SerdesSetting): cell is SerdesSetting =>
    cell !== undefined && nibblesOf(cell.txcn).amplitude === amplitude
  return [
    ...(isHere(outlined) ? [outline(outlined, '#000', 4), outline(outlined, '#fff', 2)] : []),
    ...(isHere(dotted) ? [point(dotted, PROBE_MARKS.clean)] : []),
    ...probes.filter(isHere).map((probe) => point(probe, PROBE_MARKS[probeOutcome(probe)])),
  ]
}

export function readingAt(probes: Probe[], index: number): string {
  const probe = probes.filter((other) => settingIndex(other) === index).at(-1)
  return probe ? describeProbe(probe) : ''
}

export function heatConfig(plane: HeatPlane): ChartConfiguration<'matrix'> {
  const { map, amplitude, topDb, probes } = plane
  const cells = Array.from({ length: 256 }, (_, cell) => ({
    txcn: txcnOf(cell % 16, amplitude),
    eq: Math.floor(cell / 16),
  }))
  const failing = themeColour('line')
  const tooltipOf = (index: number): string[] => {
    const reading = readingAt(probes, index)
    return [
      `Model: ${map.worstMarginDb[index].toFixed(1)} dB, ${map.eyeWidthUi[index]} UI wide`,
      ...(reading ? [`Board: ${reading}`] : []),
    ]
  }
  return {
    type: 'matrix',
    data: {
      datasets: [
        {
          label: 'Margin',
          data: cells.map((cell) => ({ x: xOf(cell), y: cell.eq })),
          backgroundColor: cells.map((cell) =>
            heatColour(map.worstMarginDb[settingIndex(cell)], topDb, failing),
          ),
          width: ({ chart: { scales } }) =>
            scales.x.getPixelForValue(1) - scales.x.getPixelForValue(0) - 1,
          height: ({ chart: { scales } }) =>
            scales.y.getPixelForValue(0) - scales.y.getPixelForValue(1) - 1,
        },
      ],
    },
    options: {
      ...BASE_OPTIONS,
      onClick: (_, [hit]) => hit && plane.onPick(cells[hit.index]),
      scales: { x: axis('Pre-emphasis (code)'), y: axis('Equalizer (code)') },
      plugins: {
        legend: { display: false },
        zoom: zoomOptions('xy'),
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([{ dataIndex }]) =>
              `Pre-emphasis ${xOf(cells[dataIndex])}, EQ ${cells[dataIndex].eq}`,
            label: ({ dataIndex }) => tooltipOf(settingIndex(cells[dataIndex])),
          },
        },
        annotation: { clip: false, annotations: annotations(plane) },
      },
    },
  }
}
