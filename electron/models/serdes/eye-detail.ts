import type { Point } from '@shared/project/results'
import { BER_FLOOR, type EyeDetail } from '@shared/serdes/results'
import type { SerdesSetting } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import { range, round } from '../statistics'
import { codedStream } from './bit-patterns'
import { budgetOf } from './budget'
import { CornerLinks } from './corners'
import type { Reception } from './link'
import { LAST_CURSOR, SAMPLES_PER_UI } from './pulse'

/** The project's target takes the place of the nearest. */
const CONTOUR_BERS = [1e-3, 1e-6, 1e-10, BER_FLOOR]
const PULSE_UI = { first: -2, last: 14 }
const TRACE_COUNT = 160
const TRACE_PRECURSORS = 4

function offsetsUi(halfSpanUi: number, stepUi: number): number[] {
  return range(Math.round((2 * halfSpanUi) / stepUi) + 1).map((step) =>
    round(step * stepUi - halfSpanUi, 4),
  )
}

function tracesOf({ pulse, taps, centreTime }: Reception): Point[][] {
  const { bits } = codedStream(LAST_CURSOR + TRACE_COUNT)
  const offsets = offsetsUi(0.75, 1 / SAMPLES_PER_UI)
  const cursorsAt = offsets.map((offsetUi) => {
    const time = centreTime + offsetUi * SAMPLES_PER_UI
    return range(LAST_CURSOR).map((k) => pulse.cursorMv(taps, time, k - TRACE_PRECURSORS))
  })
  return range(TRACE_COUNT).map((trace) =>
    cursorsAt.map((cursors, step): Point => {
      const newest = LAST_CURSOR + trace
      const levelMv = cursors.reduce((sum, mv, k) => sum + (bits[newest - k] ? mv : -mv), 0)
      return [offsets[step], round(levelMv, 1)]
    }),
  )
}

function contourBers(targetBer: number): number[] {
  const distances = CONTOUR_BERS.map((ber) => Math.abs(Math.log(ber / targetBer)))
  return CONTOUR_BERS.map((ber, index) =>
    distances.indexOf(Math.min(...distances)) === index ? targetBer : ber,
  )
}

function pulseOf({ pulse, taps, centreTime }: Reception): Point[] {
  const stepsPerUi = 8
  return range((PULSE_UI.last - PULSE_UI.first) * stepsPerUi + 1).map((step) => {
    const ui = PULSE_UI.first + step / stepsPerUi
    return [ui, round(pulse.cursorMv(taps, centreTime + ui * SAMPLES_PER_UI, 0), 1)]
  })
}

export function eyeDetail(setup: SerdesSetup, setting: SerdesSetting): EyeDetail {
  const links = new CornerLinks(setup)
  const { reception, lengthM } = links.nominal(setting)
  const contours = contourBers(setup.targetBer).map((ber) => {
    const points = offsetsUi(0.55, 0.025).map((ui): Point => [
      ui,
      round(reception.eyeHeightMv(ui, ber) / 2, 1),
    ])
    // One closed point stays at each end, so that the outline meets the axis.
    const touchesOpening = (index: number): boolean =>
      [-1, 0, 1].some((step) => points[index + step]?.[1] > 0)
    return { ber, points: points.filter((_, index) => touchesOpening(index)) }
  })
  const bathtub = offsetsUi(0.5, 0.01).map((ui): Point => [
    ui,
    Math.max(BER_FLOOR, reception.berAt(ui)),
  ])
  return {
    ...links.rate(setting),
    lengthM,
    traces: tracesOf(reception),
    contours,
    bathtub,
    pulse: pulseOf(reception),
    budget: budgetOf({ ...setup, lengthM }, setting, reception),
  }
}
