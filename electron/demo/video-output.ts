// Colour bars from the demo's camera, as they leave the far end.
import type { Fault } from '@shared/board/demo-faults'
import type { SlocSetup } from '@shared/sloc/setup'
import type { Random } from '../models/random'
import { drawGainLaw } from '../models/sloc/gain-law'
import { VideoPath } from '../models/sloc/video-path'
import { LINE_SAMPLES, PICTURES, videoLine } from '../models/sloc/video-signals'
import type { Trace } from '../models/video/trace'

const LINES = 7
const SOURCE_OHMS = 75

/** Against the level into one 75 Ω load. */
function loadShare(faults: Fault[]): number {
  if (faults.includes('unterminated')) return 2
  const loadOhms = faults.includes('double-terminated') ? 37.5 : 75
  return (2 * loadOhms) / (loadOhms + SOURCE_OHMS)
}

/** `gain` is undefined while the chip sends nothing. */
export function videoOutput(
  setup: SlocSetup,
  gain: number | undefined,
  faults: Fault[],
  random: Random,
): Trace {
  const path = new VideoPath(setup, drawGainLaw(setup.demoSilicon))
  const { lineUs, mvPerIre } = path.standard
  const volts = new Float32Array(LINES * LINE_SAMPLES)
  if (gain !== undefined && !faults.includes('no-cable')) {
    const bars = videoLine(path.standard, PICTURES.bars)
    const voltsPerIre = (loadShare(faults) * mvPerIre) / 1000
    for (let line = 0; line < LINES; line++)
      volts.set(
        path.carry(bars, gain, random).map((ire) => voltsPerIre * ire),
        line * LINE_SAMPLES,
      )
  }
  return { name: 'far end', volts, intervalS: lineUs / 1e6 / LINE_SAMPLES }
}
