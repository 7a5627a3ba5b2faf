import { NO_LOCK_BER } from '@shared/ber-test'
import { DOWNLINK_RATES, DOWNLINK_RATES_MBPS } from '@shared/chips/tw3801'
import type { DownlinkMbps } from '@shared/chips/tw3801'
import { directionSchema } from '@shared/direction'
import type { DesignFigures } from '@shared/evidence/schema'
import type { Point } from '@shared/results'
import { designFault, isThin } from '@shared/signoff/design-figures'
import type { RateOption, RatePlan } from '@shared/sloc/results'
import { AGED_CABLE_LOSS_RISE, isPastRatedLength, PAST_RATED_LENGTH } from '@shared/sloc/setup'
import type { SlocSetup } from '@shared/sloc/setup'
import { range, round } from '../statistics'
import { ASSUMED } from './assumptions'
import { checkCoaxFile, directionQuality, linkMargin, rateCodeOf, reachM } from './modem'

const RECOMMENDED_MBPS = 36
const ETHERNET_MBPS = 100
const CURVE_POINTS = 40

const kbPerSecond = (mbps: number): number => (mbps * 1000) / 8

/** Each frame arrives in one burst at 100 Mb/s while the modem drains the buffer. */
export function peakBufferKb(setup: SlocSetup, linkMbps: number): number {
  const { cameraMbps, framesPerSecond, keyFrameInterval } = setup
  const meanFrameKb = kbPerSecond(cameraMbps) / framesPerSecond
  const groupKb = meanFrameKb * keyFrameInterval
  // A key frame is never smaller than the mean, nor larger than its whole group.
  const keyKb = Math.min(groupKb, Math.max(setup.keyFrameKb, meanFrameKb))
  const otherKb = (groupKb - keyKb) / Math.max(1, keyFrameInterval - 1)

  let [levelKb, peakKb] = [0, 0]
  for (let frame = 0; frame < keyFrameInterval; frame++) {
    const frameKb = ASSUMED.ethernetOverhead * (frame === 0 ? keyKb : otherKb)
    peakKb = Math.max(peakKb, levelKb + frameKb * (1 - linkMbps / ETHERNET_MBPS))
    levelKb = Math.max(0, levelKb + frameKb - kbPerSecond(linkMbps) / framesPerSecond)
  }
  return peakKb
}

function tradeOff(option: Omit<RateOption, 'tradeOff'>, recommendedReachM: number): string {
  const gainM = option.reachM - recommendedReachM
  const buys =
    option.mbps === RECOMMENDED_MBPS
      ? 'The rate that SLOC compliance needs.'
      : `Adds ${gainM} m of reach.`
  if (!option.fitsOnAverage) return `${buys} Too slow for the stream.`
  if (option.overflow) return `${buys} Key frames overflow the buffer.`
  return option.mbps === RECOMMENDED_MBPS ? buys : `${buys} Less room for bursts.`
}

export function rateFigures(setup: SlocSetup, mbps: DownlinkMbps): Required<DesignFigures> {
  checkCoaxFile(setup)
  const bers = directionSchema.options.map((direction) => {
    const { ber, isLocked } = directionQuality(setup, direction, rateCodeOf(direction, mbps))
    return isLocked ? ber : NO_LOCK_BER
  })
  const aged = { ...setup, lengthM: setup.lengthM * (1 + AGED_CABLE_LOSS_RISE) }
  const fitsOnAverage = setup.cameraMbps * ASSUMED.ethernetOverhead <= mbps
  const peakKb = fitsOnAverage ? round(peakBufferKb(setup, mbps), 1) : null
  return {
    ber: Math.max(...bers),
    marginDb: round(linkMargin(setup, mbps).marginDb, 1),
    worstMarginDb: round(linkMargin(aged, mbps).marginDb, 1),
    stream: { peakBufferKb: peakKb, overflows: peakKb === null || peakKb > setup.bufferKb },
  }
}

function rateOption(setup: SlocSetup, mbps: DownlinkMbps, recommendedReachM: number): RateOption {
  const design = rateFigures(setup, mbps)
  const { modeS1, modeS0 } = DOWNLINK_RATES[mbps]
  const spanM = Math.max(1.4 * recommendedReachM, 1.1 * setup.lengthM)
  const option = {
    mbps,
    reachM: Math.round(reachM(setup, mbps)),
    marginDb: design.marginDb,
    limitedBy: linkMargin(setup, mbps).limitedBy,
    design,
    overflow: design.stream.overflows,
    fitsOnAverage: design.stream.peakBufferKb !== null,
    peakBufferKb: design.stream.peakBufferKb,
    straps: { modeS1, modeS0 },
    marginCurve: range(CURVE_POINTS + 1).map((point): Point => {
      const lengthM = Math.round((spanM * point) / CURVE_POINTS)
      return [lengthM, round(linkMargin({ ...setup, lengthM }, mbps).marginDb, 2)]
    }),
  }
  return { ...option, tradeOff: tradeOff(option, recommendedReachM) }
}

/** The fastest rate with margin to spare, or else the one with the most. */
function fallbackAmong(rates: RateOption[], setup: SlocSetup): RateOption | undefined {
  const working = rates.filter(({ design }) => !designFault(design, setup))
  const byMargin = [...working].sort((a, b) => a.marginDb - b.marginDb)
  return working.filter(({ design }) => !isThin(design)).at(-1) ?? byMargin.at(-1)
}

function problemWith(best: RateOption, rates: RateOption[], setup: SlocSetup): string | undefined {
  switch (designFault(best.design, setup)) {
    case 'stream-too-fast': {
      const mostMbps = Math.floor(best.mbps / ASSUMED.ethernetOverhead)
      return `The stream does not fit at any rate. Lower the camera's bit rate to ${mostMbps} Mb/s or less.`
    }
    case 'ber': {
      const fallback = fallbackAmong(rates, setup)
      const other = fallback
        ? `${fallback.mbps} Mb/s would get through with ${fallback.marginDb} dB, outside SLOC compliance.`
        : 'No lower rate helps.'
      return `The cable is too long: 36 Mb/s is clean to ${best.reachM} m. Use a better or shorter cable. ${other}`
    }
    case 'bursts-overflow':
      return `Key frames need ${Math.round(best.peakBufferKb ?? 0)} kB of buffer even at 36 Mb/s, against ${setup.bufferKb} kB assumed. Make them smaller, or pace the camera's output.`
    case undefined:
      return undefined
  }
}

function adviceFor(best: RateOption, setup: SlocSetup): string {
  return [
    `Use 36 Mb/s. The stream fits, with ${best.marginDb} dB of margin; the link is clean to ${best.reachM} m.`,
    ...(isThin(best.design) ? ['That margin is thin: an aged cable would use it up.'] : []),
    ...(isPastRatedLength(setup) ? [PAST_RATED_LENGTH] : []),
  ].join(' ')
}

/** Always recommends 36 Mb/s, as the datasheet does, and shows what the others would change. */
export function planRate(setup: SlocSetup): RatePlan {
  checkCoaxFile(setup)
  const recommendedReachM = Math.round(reachM(setup, RECOMMENDED_MBPS))
  const rates = DOWNLINK_RATES_MBPS.map((mbps) => rateOption(setup, mbps, recommendedReachM))
  const best = rates.find(({ mbps }) => mbps === RECOMMENDED_MBPS)!
  const problem = problemWith(best, rates, setup)
  return {
    recommendedMbps: RECOMMENDED_MBPS,
    rates,
    verdict: problem ? 'fail' : 'pass',
    summary: problem ?? adviceFor(best, setup),
  }
}
