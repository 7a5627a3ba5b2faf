import type { VideoStandard } from '../sloc/video-signals'
import { deviation, mean, range, sum } from '../statistics'
import type { Estimate } from './estimate'
import { isMuchMissing, samplesBetween, withoutHoles, type Trace } from './trace'

const PATCH_US = 1
const LEAST_PATCH_SAMPLES = 4
/** A highlight or an overshoot is narrower than this many patches. */
const PATCHES_IN_A_ROW = 3
const FRONT_PORCH_US = 1.7

export interface MeasuredLine {
  edgeUs: number
  blankingV: number
}

interface Patch {
  samples: number[]
  /** From its line's blanking. NaN where the patch has colour or detail. */
  levelV: number
  /** Much of it has no value, and the rest shows no colour or detail to explain that. */
  isHidden: boolean
}

/** The brightest area that is flat and has no colour. Undefined when there is none, and `hidden` when it may lie beyond the scope's range. */
export function estimateBrightest(
  trace: Trace,
  lines: MeasuredLine[],
  standard: VideoStandard,
  { noiseVrms, syncV }: { noiseVrms: number; syncV: number },
): (Estimate & { samples: number[] }) | 'hidden' | undefined {
  const patchUs = Math.max(PATCH_US, LEAST_PATCH_SAMPLES * trace.intervalS * 1e6)
  const count = Math.floor((standard.lineUs - FRONT_PORCH_US - standard.activeStartUs) / patchUs)
  const isFlat = (samples: number[]): boolean => deviation(samples) <= 2 * noiseVrms + 0.04 * syncV
  const patches = lines.flatMap(({ edgeUs, blankingV }) =>
    range(count).map((index): Patch => {
      const startUs = edgeUs + standard.activeStartUs + index * patchUs
      const volts = samplesBetween(trace, startUs, startUs + patchUs)
      const samples = withoutHoles(volts)
      const inRange = samples.filter(Number.isFinite)
      return {
        samples,
        levelV: isFlat(samples) ? mean(samples) - blankingV : NaN,
        isHidden: isMuchMissing(volts) && (inRange.length === 0 || isFlat(inRange)),
      }
    }),
  )
  const sameV = (4 * noiseVrms) / Math.sqrt(patchUs / 1e6 / trace.intervalS) + 0.02 * syncV
  let brightestV = -Infinity
  for (let index = 0; index + PATCHES_IN_A_ROW <= patches.length; index++) {
    const area = patches.slice(index, index + PATCHES_IN_A_ROW)
    if (area.every(({ isHidden }) => isHidden)) return 'hidden'
    const levelsV = area.map(({ levelV }) => levelV)
    if (Math.max(...levelsV) - Math.min(...levelsV) <= 2 * sameV)
      brightestV = Math.max(brightestV, mean(levelsV))
  }
  // The greatest of many means is too high by their noise, so all patches like it are averaged.
  const alike = patches.filter(({ levelV }) => Math.abs(levelV - brightestV) <= sameV)
  if (alike.length === 0) return undefined
  return {
    volts: mean(alike.map(({ levelV }) => levelV)),
    errorV: noiseVrms / Math.sqrt(sum(alike.map(({ samples }) => samples.length))),
    samples: alike.flatMap(({ samples }) => samples),
  }
}
