import { DOWNLINK_RATES, DOWNLINK_RATES_MBPS } from '@shared/chips/tw3801'
import type { DownlinkMbps } from '@shared/chips/tw3801'
import type { Point } from '@shared/results'
import type { RateOption, RatePlan } from '@shared/sloc/results'
import type { SlocSetup } from '@shared/sloc/setup'
import { range, round } from '../statistics'
import { ASSUMED } from './assumptions'
import { checkCoaxFile, linkMargin, reachM } from './modem'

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

function rateOption(setup: SlocSetup, mbps: DownlinkMbps, recommendedReachM: number): RateOption {
  const { marginDb, limitedBy } = linkMargin(setup, mbps)
  const { modeS1, modeS0 } = DOWNLINK_RATES[mbps]
  const fitsOnAverage = setup.cameraMbps * ASSUMED.ethernetOverhead <= mbps
  const peakKb = fitsOnAverage ? round(peakBufferKb(setup, mbps), 1) : null
  const spanM = Math.max(1.4 * recommendedReachM, 1.1 * setup.lengthM)
  const option = {
    mbps,
    reachM: Math.round(reachM(setup, mbps)),
    marginDb: round(marginDb, 1),
    limitedBy,
    overflow: peakKb === null || peakKb > setup.bufferKb,
    fitsOnAverage,
    peakBufferKb: peakKb,
    straps: { modeS1, modeS0 },
    marginCurve: range(CURVE_POINTS + 1).map((point): Point => {
      const lengthM = Math.round((spanM * point) / CURVE_POINTS)
      return [lengthM, round(linkMargin({ ...setup, lengthM }, mbps).marginDb, 2)]
    }),
  }
  return { ...option, tradeOff: tradeOff(option, recommendedReachM) }
}

function problemWith(best: RateOption, rates: RateOption[], setup: SlocSetup): string | undefined {
  if (!best.fitsOnAverage) {
    const mostMbps = Math.floor(best.mbps / ASSUMED.ethernetOverhead)
    return `The stream does not fit at any rate. Lower the camera's bit rate to ${mostMbps} Mb/s or less.`
  }
  if (best.marginDb < 0) {
    const fallback = rates.filter((rate) => rate.marginDb >= 0 && !rate.overflow).at(-1)
    const other = fallback
      ? `${fallback.mbps} Mb/s would get through, outside SLOC compliance.`
      : 'No lower rate helps.'
    return `The cable is too long: 36 Mb/s is clean to ${best.reachM} m. Use a better or shorter cable. ${other}`
  }
  if (best.overflow) {
    return `Key frames need ${Math.round(best.peakBufferKb ?? 0)} kB of buffer even at 36 Mb/s, against ${setup.bufferKb} kB assumed. Make them smaller, or pace the camera's output.`
  }
  return undefined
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
    summary:
      problem ??
      `Use 36 Mb/s. The stream fits, with ${best.marginDb} dB of margin; the link is clean to ${best.reachM} m.`,
  }
}
