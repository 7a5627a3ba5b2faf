// The Video screen's charts. A scope's levels are drawn beside the model's, each with its own source.
import { capturesOfLink } from '@shared/evidence/history'
import type { Project } from '@shared/project'
import type { Point } from '@shared/project/results'
import type { CvbsLevels, CvbsView } from '@shared/sloc/results'
import { MAX_CVBS_GAIN, type SlocSetup } from '@shared/sloc/setup'
import { usableReadings } from '@shared/sloc/typed-readings'
import { syncShare } from '@shared/sloc/video-reading'
import {
  LEVEL_LIMITS,
  LEVEL_NAMES,
  LEVELS,
  type LevelName,
  type StandardName,
} from '@shared/sloc/video-standards'
import type { Source } from '@shared/base/source'
import type { Series, XyChart } from '../../charts/xy-config'
import type { ShownCapture } from '../../stores/video'

export const HISTORY_S = 30

export interface Moment {
  timeS: number
  volts: Record<LevelName, number | null>
}

export function standardOf({ videoStandard }: SlocSetup): StandardName {
  return videoStandard === 'pal' ? 'PAL' : 'NTSC'
}

function voltsPerIre(setup: SlocSetup): number {
  return LEVEL_LIMITS[standardOf(setup)].whiteV.nominalV / 100
}

export function modelVolts(
  { syncIre, whiteIre, burstIre }: CvbsLevels,
  setup: SlocSetup,
): Record<LevelName, number> {
  const scale = voltsPerIre(setup)
  return { syncV: -syncIre * scale, whiteV: whiteIre * scale, burstVpp: burstIre * scale }
}

const millivolts = (volts: number): number => Math.round(1e4 * volts) / 10
const hasPoints = ({ points }: Series): boolean => points.length > 0

export function waveformChart(setup: SlocSetup, view?: CvbsView, capture?: ShownCapture): XyChart {
  const { syncV, whiteV } = LEVEL_LIMITS[capture?.reading.standard ?? standardOf(setup)]
  const model: Series = {
    label: 'Model',
    points: view?.waveform.map(([us, ire]) => [us, millivolts(ire * voltsPerIre(setup))]) ?? [],
    colour: capture ? 'quiet' : 2,
    style: capture ? 'faint' : 'line',
  }
  const seen: Series[] = capture
    ? [
        {
          label: 'Scope',
          points: capture.waveform.map(([us, volts]) => [us, millivolts(volts)]),
          colour: 0,
          source: capture.source,
        },
      ]
    : []
  return {
    series: [...seen, model],
    x: { title: 'Time (µs)', min: 0, max: 64 },
    y: { title: 'Level (mV)', atLeast: [-400, 1000], step: 200 },
    limits: [
      { label: 'White', y: millivolts(whiteV.nominalV) },
      { label: '', y: -millivolts(syncV.nominalV) },
    ],
  }
}

export function responseChart(view?: CvbsView): XyChart {
  return {
    series: [{ label: 'Response', points: view?.response ?? [], colour: 0 }],
    x: { title: 'Frequency (MHz)', min: 0, max: 8 },
    y: { title: 'Response (dB)', min: -18, max: 3, step: 3 },
    limits: [{ label: '−3 dB', y: -3 }],
  }
}

/** Lines are the model, and dots the scope. */
export function levelsChart(
  model: (Moment & { gain: number })[],
  seen: Moment[],
  source?: Source,
): XyChart {
  const nowS = model.at(-1)?.timeS ?? 0
  const agoS = (timeS: number): number => Math.min(0, Number((timeS - nowS).toFixed(2)))
  const pointsOf = (moments: Moment[], name: LevelName): Point[] =>
    moments.flatMap(({ timeS, volts }): Point[] =>
      volts[name] === null
        ? []
        : [[agoS(timeS), millivolts(name === 'syncV' ? -volts[name] : volts[name])]],
    )
  const lines = LEVELS.map((name, colour): Series => ({
    label: LEVEL_NAMES[name],
    colour,
    style: 'step',
    points: pointsOf(model, name),
  }))
  const dots: Series = {
    label: 'Scope',
    colour: 'text',
    style: 'dots',
    source,
    points: LEVELS.flatMap((name) => pointsOf(seen, name)),
  }
  const gain: Series = {
    label: 'Gain',
    colour: 'quiet',
    style: 'dashed',
    onRightAxis: true,
    points: model.map((moment) => [agoS(moment.timeS), moment.gain]),
  }
  return {
    series: [...lines, gain, ...[dots].filter(hasPoints)],
    x: { title: 'Time (s)', min: -HISTORY_S, max: 0, step: 10 },
    y: { title: 'Level (mV)', atLeast: [-400, 1000] },
    rightY: { title: 'Gain (code)', min: 0, max: 128, step: 32 },
  }
}

export function gainChart(project: Project, view?: CvbsView): XyChart {
  const percent = (share: number): number => Math.round(1000 * share) / 10
  const captures = capturesOfLink(project)
  const scopePoints = captures.flatMap(({ inputs, capture }): Point[] => {
    const share = capture.reading && syncShare(capture.reading)
    return share === undefined ? [] : [[Number(inputs.cvbsGain), percent(share)]]
  })
  const marks: Series[] = [
    { label: 'Scope', colour: 0, style: 'flags', source: captures[0]?.source, points: scopePoints },
    {
      label: 'Typed',
      colour: 1,
      style: 'dots',
      source: 'measured',
      points: usableReadings(project.sloc).map(({ gain, vpp }) => [gain, percent(vpp)]),
    },
  ]
  return {
    series: [
      ...marks.filter(hasPoints),
      {
        label: 'Model',
        colour: 2,
        points: view?.gainCurve.map(([gain, vpp]) => [gain, percent(vpp)]) ?? [],
      },
    ],
    x: { title: 'Gain (code)', min: 0, max: MAX_CVBS_GAIN, step: 16 },
    y: { title: 'Level (% of standard)', atLeast: [50, 150], step: 25 },
    limits: [{ label: '', y: 100 }],
    marks: [{ label: '', x: project.sloc.cvbsGain }],
  }
}
