// Signs that a level is the end of a range, not the signal. Most scopes do not mark it.
import type { Trace } from './trace'

/** Noise leaves a smaller share than this on a level's outermost value. */
const PINNED_SHARE = 0.25
const MOST_SEARCHED_SAMPLES = 2e6
const MOST_STEPS = 1000
const HALF_CYCLE_US = 0.125
/** A sine that only touches the extreme is there about as often as just inside it. */
const PILE_UP = { least: 8, ratio: 3 }

export function shareAt(samples: number[], extremeV: number): number {
  return samples.filter((volts) => volts === extremeV).length / samples.length
}

export function isPinned(share: number): boolean {
  return share > PINNED_SHARE
}

/** Whether the noise that `quiet` shows would have kept this share of a level from one step of the converter. */
export function defiesNoise(share: number, quiet: number[], noiseVrms: number): boolean {
  const values = [...new Set(quiet)].sort((a, b) => a - b)
  const stepV = Math.min(
    ...values.slice(1, MOST_STEPS).map((volts, index) => volts - values[index]),
  )
  // A level that only flickers between two steps has half a step of noise.
  return noiseVrms > (share > 0.97 ? 0.56 : 0.8) * stepV
}

/** Crests of chroma that pile up on the extreme. A crest is `swingV` from its troughs, or more. */
export function hasFlatCrests(
  { volts, intervalS }: Trace,
  extremeV: number,
  swingV: number,
): boolean {
  const half = Math.max(1, Math.round(HALF_CYCLE_US / 1e6 / intervalS))
  const distanceAt = (index: number): number => Math.abs(volts[index] - extremeV)
  let pinned = 0
  const insideV: number[] = []
  for (let index = half; index < Math.min(volts.length - half, MOST_SEARCHED_SAMPLES); index++) {
    if (!(distanceAt(index - half) > swingV && distanceAt(index + half) > swingV)) continue
    if (distanceAt(index) === 0) pinned++
    else if (distanceAt(index) < swingV) insideV.push(distanceAt(index))
  }
  const stepV = insideV.reduce((least, distanceV) => Math.min(least, distanceV), Infinity)
  const justInside = insideV.filter((distanceV) => distanceV <= Math.max(2.01 * stepV, swingV / 10))
  return pinned >= Math.max(PILE_UP.least, PILE_UP.ratio * justInside.length)
}
