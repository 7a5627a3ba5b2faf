// The analytic modem: from cable and rate code to error rates, in microseconds.
import { DOWNLINK_RATES, type DownlinkMbps } from '@shared/chips/tw3801'
import type { Direction } from '@shared/ber/direction'
import type { SlocSetup } from '@shared/sloc/setup'
import { checkCoverage, coaxLoss } from '../cable'
import {
  amplitudeOfDb,
  bisect,
  gaussianTail,
  inverseGaussianTail,
  mean,
  range,
} from '../statistics'
import { ASSUMED, BANDS } from './assumptions'

const COMPLIANT_UPLINK_CODE = 0x04
const BAND_POINTS = 32
const MAX_REACH_M = 20_000

export interface Mode {
  bitsPerSymbol: number
  codingGainDb: number
}

export interface DirectionQuality {
  snrDb: number
  marginDb: number
  /** At the input of the Reed-Solomon decoder. */
  ber: number
  byteErrorRate: number
  isLocked: boolean
}

export function modeOf(rateCode: number): Mode {
  return {
    bitsPerSymbol: ASSUMED.bitsPerSymbol[rateCode >> 3],
    codingGainDb: ASSUMED.codingGainDb[rateCode & 7],
  }
}

export function rateCodeOf(direction: Direction, mbps: DownlinkMbps): number {
  return direction === 'downlink' ? DOWNLINK_RATES[mbps].code : COMPLIANT_UPLINK_CODE
}

/** The signal's amplitude over the noise, at a frequency given in symbol rates from the carrier. */
export function bandResponse(setup: SlocSetup, direction: Direction): (offset: number) => number {
  const { centreHz, symbolRateHz } = BANDS[direction]
  const loss = coaxLoss(setup)
  const noiseDbm = ASSUMED.noiseDbmPerHz + setup.ingressDb + 10 * Math.log10(symbolRateHz)
  const headroomDb = ASSUMED.transmitDbm - noiseDbm - setup.splices * ASSUMED.spliceLossDb
  return (offset) => amplitudeOfDb(headroomDb - loss(centreHz + offset * symbolRateHz))
}

export function raisedCosine(offset: number): number {
  const intoEdge = (Math.abs(offset) - (1 - ASSUMED.rollOff) / 2) / ASSUMED.rollOff
  if (intoEdge <= 0) return 1
  return intoEdge >= 1 ? 0 : (1 + Math.cos(Math.PI * intoEdge)) / 2
}

/** What a receiver sees after its matched filter and one sample a symbol: the band edges overlap. */
export function foldedResponse(response: (offset: number) => number, offset: number): number {
  const alias = offset - Math.sign(offset)
  const aliasShare = offset === 0 ? 0 : raisedCosine(alias)
  return (1 - aliasShare) * response(offset) + (aliasShare > 0 ? aliasShare * response(alias) : 0)
}

/** After a minimum mean square error linear equalizer. */
function equalizedSnrDb(setup: SlocSetup, direction: Direction): number {
  const response = bandResponse(setup, direction)
  const error = mean(
    range(BAND_POINTS).map(
      (point) => 1 / (1 + foldedResponse(response, (point + 0.5) / BAND_POINTS - 0.5) ** 2),
    ),
  )
  return 10 * Math.log10(Math.max(1e-9, 1 / error - 1)) - ASSUMED.equalizerLossDb
}

/** Gray-coded square QAM has a BER of `factor * Q(sqrt(snr / spacing))`. */
function qamConstants(bitsPerSymbol: number): { factor: number; spacing: number } {
  const points = 2 ** bitsPerSymbol
  return { factor: (4 / bitsPerSymbol) * (1 - 1 / Math.sqrt(points)), spacing: (points - 1) / 3 }
}

/** The chance of more wrong bytes in a segment than its parity can mend. */
function segmentFailureRate(byteErrorRate: number): number {
  const length = ASSUMED.segmentBytes
  let term = (1 - byteErrorRate) ** length
  let mendable = term
  for (let errors = 1; errors <= ASSUMED.parityBytes / 2; errors++) {
    term *= ((length - errors + 1) / errors) * (byteErrorRate / (1 - byteErrorRate))
    mendable += term
  }
  return Math.max(0, 1 - mendable)
}

export function directionQuality(
  setup: SlocSetup,
  direction: Direction,
  rateCode: number,
): DirectionQuality {
  const { bitsPerSymbol, codingGainDb } = modeOf(rateCode)
  const { factor, spacing } = qamConstants(bitsPerSymbol)
  const snrDb = equalizedSnrDb(setup, direction)
  const ber = factor * gaussianTail(amplitudeOfDb(snrDb + codingGainDb) / Math.sqrt(spacing))
  const neededDb = 10 * Math.log10(spacing * inverseGaussianTail(ASSUMED.cleanBer / factor) ** 2)
  const byteErrorRate = -Math.expm1(8 * Math.log1p(-ber))
  const isLocked = segmentFailureRate(byteErrorRate) < ASSUMED.unlockSegmentShare
  return { snrDb, marginDb: snrDb + codingGainDb - neededDb, ber, byteErrorRate, isLocked }
}

/** The link needs both directions, so the weaker one sets its margin. */
export function linkMargin(
  setup: SlocSetup,
  mbps: DownlinkMbps,
): { marginDb: number; limitedBy: Direction } {
  const [down, up] = (['downlink', 'uplink'] as const).map((limitedBy) => {
    return {
      limitedBy,
      marginDb: directionQuality(setup, limitedBy, rateCodeOf(limitedBy, mbps)).marginDb,
    }
  })
  return down.marginDb <= up.marginDb ? down : up
}

export function reachM(setup: SlocSetup, mbps: DownlinkMbps): number {
  return bisect(
    0,
    MAX_REACH_M,
    18,
    (lengthM) => linkMargin({ ...setup, lengthM }, mbps).marginDb >= 0,
  )
}

/** The noise floor is a guess, so the reach is given for this much more noise, and this much less. */
const NOISE_DOUBT_DB = 3

export function reachRangeM(setup: SlocSetup, mbps: DownlinkMbps): [number, number] {
  const reachWith = (extraDb: number): number =>
    roughlyM(reachM({ ...setup, ingressDb: setup.ingressDb + extraDb }, mbps))
  return [reachWith(NOISE_DOUBT_DB), reachWith(-NOISE_DOUBT_DB)]
}

export function roughlyM(lengthM: number): number {
  const stepM = lengthM < 400 ? 10 : 50
  return stepM * Math.round(lengthM / stepM)
}

/** Refuses a cable file that does not span both bands. */
export function checkCoaxFile({ cable, cableFile }: SlocSetup): void {
  const { downlink, uplink } = BANDS
  if (cable !== 'file' || !cableFile) return
  checkCoverage(
    cableFile,
    downlink.centreHz - downlink.symbolRateHz / 2,
    uplink.centreHz + uplink.symbolRateHz / 2,
  )
}
