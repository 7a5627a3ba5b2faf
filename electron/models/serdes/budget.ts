// Where a setting's signal goes, between the transmitter and the receiver's decision.
import type { Budget } from '@shared/serdes/results'
import { lineRateBps, type SerdesSetting } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import { pairLoss } from '../cable'
import { bisect, mean, range, round } from '../statistics'
import { SerdesLink, sigmasOf, type Reception } from './link'

/** The engine cannot do without noise, so a little is left in, and its share is given back. */
const TOKEN_NOISE = 0.15
const FIT_POINTS = 200

/** The lowest that a 1 gets at the target BER, in mV. It is negative when the link fails. */
function clearanceMv(reception: Reception): number {
  const { taps, impairments, centreTime, targetBer } = reception
  const isClear = (thresholdMv: number): boolean => {
    const chances = [-1, 1].map((side) =>
      reception.chanceAt(centreTime + side * impairments.receiverOffset, thresholdMv),
    )
    return mean(chances) <= targetBer
  }
  const peakMv = taps.mainMv + taps.postMv
  return bisect(-2 * peakMv, 2 * peakMv, 14, isClear)
}

/** A file's cable with no ripple: the usual law, fitted by least squares up to the line rate. */
function smoothed(setup: SerdesSetup): SerdesSetup {
  if (setup.cable !== 'file') return setup
  const loss = pairLoss(setup)
  const points = range(FIT_POINTS).map((step) => {
    const mhz = ((step + 1) / FIT_POINTS) * (lineRateBps(setup.pclkMhz) / 1e6)
    return { root: Math.sqrt(mhz), mhz, db: loss(1e6 * mhz) }
  })
  const moment = (a: 'root' | 'mhz', b: 'root' | 'mhz' | 'db'): number =>
    mean(points.map((point) => point[a] * point[b]))
  const determinant = moment('root', 'root') * moment('mhz', 'mhz') - moment('root', 'mhz') ** 2
  const slope =
    (moment('root', 'root') * moment('mhz', 'db') - moment('root', 'mhz') * moment('root', 'db')) /
    determinant
  const dielectric = Math.max(0, slope)
  const skin = Math.max(
    0,
    (moment('root', 'db') - dielectric * moment('root', 'mhz')) / moment('root', 'root'),
  )
  return {
    ...setup,
    cable: 'custom',
    customLoss: { skin, dielectric },
    lengthM: 100,
    temperatureC: 20,
    connectors: 0,
  }
}

/** Each cause is added in turn, and is charged with what it takes from those before it. */
export function budgetOf(setup: SerdesSetup, setting: SerdesSetting, reception: Reception): Budget {
  const { taps, impairments, targetBer } = reception
  const quiet = { voltageMvRms: TOKEN_NOISE * impairments.voltageMvRms }
  const still = { ...quiet, jitterSamplesRms: 0, transmitterOffset: 0, receiverOffset: 0 }
  const givenBackMv = quiet.voltageMvRms * sigmasOf(targetBer)
  const leftMv = clearanceMv(reception)
  const atLeast = (leastMv: number, other: Reception): number =>
    Math.max(leastMv, clearanceMv(other) + givenBackMv)
  const beforeNoiseMv = atLeast(leftMv, reception.with(quiet))
  const beforeJitterMv = atLeast(beforeNoiseMv, reception.with(still))
  const beforeEchoMv = atLeast(
    beforeJitterMv,
    new SerdesLink(smoothed(setup)).receive(setting).with(still),
  )
  const sentMv = Math.max(beforeEchoMv, taps.mainMv + taps.postMv)
  return {
    sentMv: round(sentMv, 0),
    takenMv: {
      loss: round(sentMv - beforeEchoMv, 0),
      echo: round(beforeEchoMv - beforeJitterMv, 0),
      jitter: round(beforeJitterMv - beforeNoiseMv, 0),
      noise: round(beforeNoiseMv - leftMv, 0),
    },
    leftMv: round(leftMv, 0),
  }
}
