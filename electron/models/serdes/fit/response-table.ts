// One cable's link, worked out ahead for every chip that it might have. A fit asks about a million
// settings, and each is then an interpolation.
import { clamp } from '@shared/base/numbers'
import type { SerdesSetting } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import type { Silicon } from '@shared/serdes/silicon-schema'
import { amplitudeOfDb, range } from '../../statistics'
import { CODED_PATTERNS } from '../bit-patterns'
import { checkPairFile, impairmentsOf, pulsesOn, Reception, sigmasOf } from '../link'
import {
  equalizerOf,
  LOSS_SPAN,
  shareOf,
  SPANS,
  valueAt,
  type Span,
  type ParameterSample,
} from './silicon'
import { StatisticalEye } from '../statistical-eye'
import { tapsOf } from '../transmitter'

interface Axis extends Span {
  count: number
}

const REFERENCE_MV = 400
/** A chip and a setting act through these five alone. The last changes fastest in the table. */
const AXES = {
  cornerMhz: { ...SPANS.eqCornerMhz, count: 4 },
  lossScale: { ...LOSS_SPAN, count: 6 },
  /** The equalizer's gain at DC, on a scale between that of the gain and that of its dB. */
  rootDcGain: { isLog: false, min: Math.sqrt(amplitudeOfDb(-29)), max: 1, count: 17 },
  tapRatio: { isLog: false, min: 0, max: 0.44, count: 9 },
  /** The noise against the main tap, where 1 is the assumed chip's. */
  rootNoise: { isLog: false, min: Math.sqrt(amplitudeOfDb(-30)), max: 1.04, count: 7 },
} satisfies Record<string, Axis>

const valuesOf = (axis: Axis): number[] =>
  range(axis.count).map((index) => valueAt(axis, index / (axis.count - 1)))

/** The BER in standard deviations, times the noise: near to the eye's opening, which is near to linear. */
export type ResponseTable = Float32Array

export function responseTable(
  setup: SerdesSetup,
  onProgress?: (fraction: number) => void,
): ResponseTable {
  checkPairFile(setup)
  const impairments = impairmentsOf(setup)
  const table = new Float32Array(Object.values(AXES).reduce((size, { count }) => size * count, 1))
  let filled = 0
  const fill = (eye: StatisticalEye): void => {
    for (const tapRatio of valuesOf(AXES.tapRatio)) {
      for (const rootNoise of valuesOf(AXES.rootNoise)) {
        const mainMv = REFERENCE_MV / rootNoise ** 2
        const taps = { mainMv, postMv: tapRatio * mainMv }
        const ber = new Reception(eye, taps, impairments, setup.targetBer).rawBer()
        table[filled++] = sigmasOf(ber) * rootNoise ** 2
      }
    }
  }
  for (const cornerMhz of valuesOf(AXES.cornerMhz)) {
    for (const lossScale of valuesOf(AXES.lossScale)) {
      onProgress?.(filled / table.length)
      const makePulse = pulsesOn(setup, lossScale, cornerMhz)
      for (const root of valuesOf(AXES.rootDcGain))
        fill(new StatisticalEye(makePulse(-40 * Math.log10(root)), CODED_PATTERNS.quick))
    }
  }
  return table
}

/** A place along an axis, in cells. It stays short of the last point, so that the next one exists. */
function placeOn(axis: Axis, value: number): number {
  return clamp(shareOf(axis, value), 0, 1 - 1e-9) * (axis.count - 1)
}

const TAP_STRIDE = AXES.rootNoise.count
const GAIN_STRIDE = TAP_STRIDE * AXES.tapRatio.count
const LOSS_STRIDE = GAIN_STRIDE * AXES.rootDcGain.count
const CORNER_STRIDE = LOSS_STRIDE * AXES.lossScale.count

function between(low: number, high: number, share: number): number {
  return low + share * (high - low)
}

/** One sample's part of the table. */
export class Response {
  readonly log10StatusBer: number
  private readonly silicon: Silicon
  private readonly origin: number
  private readonly cornerShare: number
  private readonly lossShare: number

  constructor(
    private readonly table: ResponseTable,
    { silicon, lossScale }: ParameterSample,
  ) {
    const corner = placeOn(AXES.cornerMhz, silicon.eqCornerMhz)
    const loss = placeOn(AXES.lossScale, lossScale)
    this.silicon = silicon
    this.log10StatusBer = Math.log10(silicon.statusBer)
    this.origin = (corner | 0) * CORNER_STRIDE + (loss | 0) * LOSS_STRIDE
    this.cornerShare = corner - (corner | 0)
    this.lossShare = loss - (loss | 0)
  }

  /** The setting's BER, in standard deviations. */
  sigmasAt({ txcn, eq }: SerdesSetting): number {
    const { boostDb, gain, noiseGain } = equalizerOf(this.silicon, eq)
    const { mainMv, postMv } = tapsOf(txcn, gain, this.silicon)
    const noise = (noiseGain * REFERENCE_MV) / mainMv
    const dc = placeOn(AXES.rootDcGain, Math.exp((-boostDb * Math.LN10) / 40))
    const tap = placeOn(AXES.tapRatio, postMv / mainMv)
    const level = placeOn(AXES.rootNoise, Math.sqrt(noise))
    const at = this.origin + (dc | 0) * GAIN_STRIDE + (tap | 0) * TAP_STRIDE + (level | 0)
    const tapShare = tap - (tap | 0)
    const noiseShare = level - (level | 0)
    const low = this.atTaps(at, tapShare, noiseShare)
    return between(low, this.atTaps(at + GAIN_STRIDE, tapShare, noiseShare), dc - (dc | 0)) / noise
  }

  private atTaps(at: number, share: number, noiseShare: number): number {
    const low = between(this.onCable(at), this.onCable(at + 1), noiseShare)
    const high = between(
      this.onCable(at + TAP_STRIDE),
      this.onCable(at + TAP_STRIDE + 1),
      noiseShare,
    )
    return between(low, high, share)
  }

  private onCable(at: number): number {
    const { table, lossShare } = this
    const low = between(table[at], table[at + LOSS_STRIDE], lossShare)
    const high = between(
      table[at + CORNER_STRIDE],
      table[at + CORNER_STRIDE + LOSS_STRIDE],
      lossShare,
    )
    return between(low, high, this.cornerShare)
  }
}
