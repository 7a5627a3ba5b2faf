// How the CVBS gain follows its code. The datasheet says only that 0 is the least and 127 the most.
import { MAX_CVBS_GAIN } from '@shared/sloc/setup'
import type { TypedReading } from '@shared/sloc/typed-readings'
import { Random } from '../random'
import { amplitudeOfDb, dbOfAmplitude } from '../statistics'
import { ASSUMED } from './assumptions'

/** From a code to dB. */
export type GainLaw = (gain: number) => number

export const ASSUMED_DB_PER_CODE = (ASSUMED.cvbsGainDb.max - ASSUMED.cvbsGainDb.min) / MAX_CVBS_GAIN

export const assumedLaw: GainLaw = (gain) => ASSUMED.cvbsGainDb.min + ASSUMED_DB_PER_CODE * gain

/** Straight in dB between the readings, which must be in order, and at the assumed slope beyond them. */
export function lawThrough(readings: TypedReading[]): GainLaw {
  return (gain) => {
    const high = readings.find((reading) => reading.gain >= gain) ?? readings[readings.length - 1]
    const low = readings.findLast((reading) => reading.gain <= gain) ?? readings[0]
    const dbPerCode =
      high.gain > low.gain
        ? dbOfAmplitude(high.vpp / low.vpp) / (high.gain - low.gain)
        : ASSUMED_DB_PER_CODE
    return dbOfAmplitude(low.vpp) + dbPerCode * (gain - low.gain)
  }
}

/** How far a demo chip may be from the assumed law, in dB. Much more would look like a wrong load. */
const DEVIATIONS = [
  { gain: 0, minDb: -2, maxDb: 3 },
  { gain: 64, minDb: -1.8, maxDb: 1.8 },
  { gain: MAX_CVBS_GAIN, minDb: -2.2, maxDb: 1 },
]
const MOST_SHARE_IN_VOLTS = 0.7

/** A demo chip's law: three points, joined by a blend of equal steps in dB and in volts. 0 is the model's own. */
export function drawGainLaw(seed: number): GainLaw {
  if (seed === 0) return assumedLaw
  const random = new Random(seed)
  const points = DEVIATIONS.map(({ gain, minDb, maxDb }) => ({
    gain,
    vpp: amplitudeOfDb(assumedLaw(gain) + minDb + random.uniform() * (maxDb - minDb)),
  }))
  const shareInVolts = MOST_SHARE_IN_VOLTS * random.uniform()
  const inDb = lawThrough(points)
  return (gain) => {
    const [low, high] = gain < points[1].gain ? points : points.slice(1)
    const inVolts = low.vpp + ((high.vpp - low.vpp) * (gain - low.gain)) / (high.gain - low.gain)
    return shareInVolts * dbOfAmplitude(inVolts) + (1 - shareInVolts) * inDb(gain)
  }
}
