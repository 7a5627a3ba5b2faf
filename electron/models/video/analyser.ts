// From any trace to its video levels, or to the reason why it has none.
import { inputError, type LinkbenchError } from '@shared/base/errors'
import { formatDuration } from '@shared/base/numbers'
import type { Point } from '@shared/project/results'
import type { VideoAnalysis } from '@shared/sloc/results'
import { range, round } from '../statistics'
import { LevelMeter } from './levels'
import { findLines } from './lines'
import { extentOf, samplesBetween, withoutPadding, type Trace } from './trace'
import type { MeasuredLine } from './white'

/** A sync pulse is 4.7 µs long, and the quiet part of NTSC's back porch 1.6 µs. */
const COARSEST_INTERVAL_S = 1e-6
const SHORTEST_CAPTURE_S = 75e-6
/** More would add time and no accuracy. */
const MOST_LINES = 400
const MOST_MEASURED_SAMPLES = 2e6
const LINE_US = 64
const MOST_DRAWN_POINTS = 2000

function refusal({ name }: Trace, reason: string): LinkbenchError {
  return inputError('not-video', `No composite video was found in ${name}: ${reason}.`)
}

function evenlyPicked<T>(all: ArrayLike<T>, most: number): T[] {
  const count = Math.min(all.length, most)
  return range(count).map((index) => all[Math.floor((index * all.length) / count)])
}

/** The middle one of the whole lines, in µs from its edge and volts from its blanking. */
function waveformOf(trace: Trace, lines: MeasuredLine[]): Point[] {
  const samplesOf = ({ edgeUs }: MeasuredLine): Float32Array =>
    samplesBetween(trace, edgeUs, edgeUs + LINE_US)
  const whole = lines.filter((line) => samplesOf(line).length > 0)
  const line = whole[whole.length >> 1]
  const volts = line ? evenlyPicked(samplesOf(line), MOST_DRAWN_POINTS) : []
  return volts
    .map((value, index): Point => [
      round((index * LINE_US) / volts.length, 3),
      round(value - line.blankingV, 4),
    ])
    .filter(([, value]) => Number.isFinite(value))
}

function checkTimeBase(trace: Trace): void {
  const { intervalS, volts } = trace
  if (intervalS > COARSEST_INTERVAL_S * 1.001)
    throw refusal(
      trace,
      `its samples are ${formatDuration(1000 * intervalS)} apart, too far to show a sync pulse. Capture at 20 MS/s or more`,
    )
  if (intervalS * volts.length < SHORTEST_CAPTURE_S)
    throw refusal(
      trace,
      `it lasts ${formatDuration(1000 * intervalS * volts.length)}. Capture 200 µs or more, which is three lines`,
    )
  if (trace.isPeakDetect)
    throw refusal(
      trace,
      'it is a peak-detect capture, whose levels are too wide. Set the scope to sample normally',
    )
}

export function analyseVideo(trace: Trace): VideoAnalysis {
  checkTimeBase(trace)
  const extent = extentOf(trace.volts)
  const lines = findLines(trace, extent)
  if (!lines) {
    const reason = findLines(trace, extent, -1)
      ? "the video is upside down. Switch the channel's inversion off"
      : 'it has no sync pulses a line apart. Check the channel, and that the camera and the link are on'
    throw refusal(trace, reason)
  }
  if (!lines.standard)
    throw refusal(
      trace,
      `its lines last about ${lines.periodUs.toFixed(1)} µs, which does not settle PAL or NTSC. Capture more lines, at a higher rate`,
    )
  const affordable = Math.floor((MOST_MEASURED_SAMPLES * trace.intervalS * 1e6) / LINE_US)
  const edgesUs = evenlyPicked(lines.edgesUs, Math.max(2, Math.min(MOST_LINES, affordable)))
  const meter = new LevelMeter(withoutPadding(trace), extent, lines.standard, edgesUs)
  if (meter.lines.length === 0)
    throw refusal(trace, 'no sample falls on a back porch. Capture at 20 MS/s or more')
  return { reading: meter.read(), waveform: waveformOf(trace, meter.lines) }
}
