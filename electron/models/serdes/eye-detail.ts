import type { Point } from '@shared/results'
import { BER_FLOOR } from '@shared/serdes/results'
import type { EyeDetail } from '@shared/serdes/results'
import type { SerdesSetting, SerdesSetup } from '@shared/serdes/setup'
import { range, round } from '../statistics'
import { codedStream } from './bit-patterns'
import type { Reception } from './link'
import { LAST_CURSOR, SAMPLES_PER_UI } from './pulse'
import { CornerLinks } from './sweep'

const CONTOUR_BERS = [1e-3, 1e-6, 1e-10, BER_FLOOR]
const TRACE_COUNT = 160
const TRACE_PRECURSORS = 4

function offsetsUi(halfSpanUi: number, stepUi: number): number[] {
  return range(Math.round((2 * halfSpanUi) / stepUi) + 1).map((step) =>
    round(step * stepUi - halfSpanUi, 4),
  )
}

function tracesOf({ pulse, taps, centreTime }: Reception): Point[][] {
  const { bits } = codedStream()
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

export function eyeDetail(setup: SerdesSetup, setting: SerdesSetting): EyeDetail {
  const links = new CornerLinks(setup)
  const reception = links.nominal.receive(setting)
  const contours = CONTOUR_BERS.map((ber) => {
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
  return { ...links.rate(setting), traces: tracesOf(reception), contours, bathtub }
}
