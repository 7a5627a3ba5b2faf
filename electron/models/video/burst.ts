import type { VideoStandard } from '../sloc/video-signals'
import { mean, quantile, sum } from '../statistics'
import type { Estimate } from './estimate'
import { samplesBetween, type Trace } from './trace'

/** At exactly two, the fit cannot tell amplitude from phase. */
const LEAST_SAMPLES_PER_CYCLE = 2.2
/** The burst's rise and fall are left out. */
const EDGE_US = 0.2

export function resolvesChroma({ intervalS }: Trace, { subcarrierMhz }: VideoStandard): boolean {
  return intervalS * 1e6 * subcarrierMhz * LEAST_SAMPLES_PER_CYCLE <= 1
}

export function burstSamples(trace: Trace, edgeUs: number, standard: VideoStandard): Float32Array {
  const startUs = edgeUs + standard.burstStartUs
  return samplesBetween(
    trace,
    startUs + EDGE_US,
    startUs + standard.burstCycles / standard.subcarrierMhz - EDGE_US,
  )
}

/** By least squares, of a sine that turns by `radians` with each sample. */
function amplitudeOf(samples: number[], radians: number): number {
  const centred = (values: number[]): number[] => {
    const centre = mean(values)
    return values.map((value) => value - centre)
  }
  const dot = (one: number[], other: number[]): number =>
    sum(one.map((value, index) => value * other[index]))
  const sine = centred(samples.map((_, index) => Math.sin(radians * index)))
  const cosine = centred(samples.map((_, index) => Math.cos(radians * index)))
  const [ss, cc, sc] = [dot(sine, sine), dot(cosine, cosine), dot(sine, cosine)]
  const [ys, yc] = [dot(samples, sine), dot(samples, cosine)]
  return Math.hypot(ys * cc - yc * sc, yc * ss - ys * sc) / (ss * cc - sc * sc)
}

/** Peak to peak. Each window is one line's; those of lines with no burst are left out. */
export function estimateBurst(
  windows: number[][],
  trace: Trace,
  standard: VideoStandard,
  noiseVrms: number,
): Estimate {
  const radians = 2 * Math.PI * standard.subcarrierMhz * 1e6 * trace.intervalS
  const amplitudes = windows.map((samples) => amplitudeOf(samples, radians))
  const usualV = quantile(amplitudes, 0.9)
  const present = amplitudes.filter((amplitude) => amplitude >= usualV / 2)
  const lineErrorV = noiseVrms * Math.sqrt(2 / mean(windows.map(({ length }) => length)))
  // Noise adds to an amplitude's square.
  const squared = mean(present.map((amplitude) => amplitude ** 2)) - 2 * lineErrorV ** 2
  return {
    volts: 2 * Math.sqrt(Math.max(0, squared)),
    errorV: (2 * lineErrorV) / Math.sqrt(present.length),
  }
}
