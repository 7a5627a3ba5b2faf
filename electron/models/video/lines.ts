// Finds the ordinary lines in a trace: sync pulses of the right width, shape and rhythm.
import type { StandardName } from '@shared/sloc/video-standards'
import { SYNC_US, VIDEO_STANDARDS, type VideoStandard } from '../sloc/video-signals'
import { mean, quantile } from '../statistics'
import type { Extent, Trace } from './trace'

/** Four cycles of PAL's subcarrier, so that chroma cannot be taken for sync. */
const SMOOTHING_US = 0.9
const FINEST_STEP_US = 0.1
const MOST_RANKED_SAMPLES = 50_000
/** Where sync's half height may be in the signal's span: from a bright picture to a black one. */
const TRIAL_SHARES = [0.15, 0.08, 0.3, 0.5]
const LINE_US = { min: 62.3, max: 65.3 }
const STANDARD_TOLERANCE_US = 0.2

export const TIMINGS: Record<StandardName, VideoStandard> = {
  NTSC: VIDEO_STANDARDS.ntsc,
  PAL: VIDEO_STANDARDS.pal,
}

interface Smoothed {
  volts: Float32Array
  stepUs: number
  /** The time of the first value. */
  startUs: number
}

export interface Lines {
  /** Each line's falling edge of sync, from the trace's start. */
  edgesUs: number[]
  periodUs: number
  /** Absent when the period is that of neither, or is too roughly known. */
  standard?: StandardName
}

/** A moving mean. A hole repeats the last value, and an over-range one lies just past the others. */
function smoothed({ volts, intervalS }: Trace, { minV, maxV }: Extent, sign: 1 | -1): Smoothed {
  const intervalUs = intervalS * 1e6
  const stride = Math.max(1, Math.floor(FINEST_STEP_US / intervalUs))
  const width = Math.max(1, Math.round(SMOOTHING_US / intervalUs / stride))
  const overshootV = (maxV - minV) / 10
  const blocks = new Float32Array(Math.floor(volts.length / stride))
  let last = minV
  for (let index = 0; index < blocks.length * stride; index++) {
    if (!Number.isNaN(volts[index]))
      last = Math.min(maxV + overshootV, Math.max(minV - overshootV, volts[index]))
    blocks[Math.floor(index / stride)] += (sign * last) / stride
  }
  const means = new Float32Array(Math.max(0, blocks.length - width + 1))
  for (let index = 0, total = 0; index < blocks.length; index++) {
    total += blocks[index] - (index >= width ? blocks[index - width] : 0)
    if (index >= width - 1) means[index - width + 1] = total / width
  }
  return {
    volts: means,
    stepUs: stride * intervalUs,
    startUs: ((width * stride - 1) * intervalUs) / 2,
  }
}

function voltsAt({ volts, stepUs, startUs }: Smoothed, timeUs: number): number {
  return volts[Math.round((timeUs - startUs) / stepUs)] ?? NaN
}

/** Equalizing and broad pulses are left out by their width. */
function edgesBelow(signal: Smoothed, thresholdV: number, toleranceUs: number): number[] {
  const { volts, stepUs, startUs } = signal
  const edgesUs: number[] = []
  let fellUs = NaN
  for (let index = 1; index < volts.length; index++) {
    const isLow = volts[index] < thresholdV
    if (isLow === volts[index - 1] < thresholdV) continue
    const share = (thresholdV - volts[index - 1]) / (volts[index] - volts[index - 1])
    const timeUs = startUs + (index - 1 + share) * stepUs
    if (isLow) fellUs = timeUs
    else if (Math.abs(timeUs - fellUs - SYNC_US) <= toleranceUs + stepUs) edgesUs.push(fellUs)
  }
  return edgesUs
}

const isLineApart = (spanUs: number): boolean => spanUs >= LINE_US.min && spanUs <= LINE_US.max

/** The edges that are a line from a neighbour. None unless most of them are. */
function inRhythm(edgesUs: number[]): number[] {
  const kept = edgesUs.filter(
    (edgeUs, index) =>
      isLineApart(edgeUs - edgesUs[index - 1]) || isLineApart(edgesUs[index + 1] - edgeUs),
  )
  return kept.length >= edgesUs.length / 2 ? kept : []
}

/** Cuts again at half of sync's height, and keeps the pulses that have a flat tip and a flat porch. */
function refined(signal: Smoothed, roughEdgesUs: number[]): number[] {
  const typical = (afterUs: number): number =>
    quantile(
      roughEdgesUs.map((edgeUs) => voltsAt(signal, edgeUs + afterUs)).filter(Number.isFinite),
      0.5,
    )
  const [tipV, porchV] = [typical(SYNC_US / 2), typical(8.6)]
  const isNear = (volts: number, levelV: number): boolean =>
    Math.abs(volts - levelV) < 0.25 * (porchV - tipV)
  const isSquare = isNear(typical(1.1), tipV) && isNear(typical(SYNC_US - 1.1), tipV)
  // The margin is for a burst that the smoothing does not take out of a coarse trace.
  const hasPorch =
    Math.abs(typical(6.2) - porchV) <
    (signal.stepUs > FINEST_STEP_US ? 0.6 : 0.25) * (porchV - tipV)
  return isSquare && hasPorch ? inRhythm(edgesBelow(signal, (tipV + porchV) / 2, 0.5)) : []
}

function standardOf(periodUs: number, doubtUs: number): StandardName | undefined {
  const fitting = (Object.keys(TIMINGS) as StandardName[]).filter(
    (name) => Math.abs(TIMINGS[name].lineUs - periodUs) <= STANDARD_TOLERANCE_US + doubtUs,
  )
  return fitting.length === 1 ? fitting[0] : undefined
}

/** `sign` is -1 to look for video that is upside down. */
export function findLines(trace: Trace, extent: Extent, sign: 1 | -1 = 1): Lines | undefined {
  const signal = smoothed(trace, extent, sign)
  // The golden ratio spreads the ranked samples over the line, whatever its period.
  const ranked = Array.from(
    { length: Math.min(signal.volts.length, MOST_RANKED_SAMPLES) },
    (_, index) => signal.volts[Math.floor(((index * 0.6180339887) % 1) * signal.volts.length)],
  )
  const [lowV, highV] = [quantile(ranked, 0.02), quantile(ranked, 0.98)]
  const [edgesUs] = TRIAL_SHARES.map((share) =>
    refined(signal, inRhythm(edgesBelow(signal, lowV + share * (highV - lowV), 1.2))),
  ).sort((a, b) => b.length - a.length)
  if (edgesUs.length === 0) return undefined
  const periodsUs = edgesUs.map((edgeUs, index) => edgeUs - edgesUs[index - 1]).filter(isLineApart)
  const periodUs = mean(periodsUs)
  return {
    edgesUs,
    periodUs,
    standard: standardOf(periodUs, (trace.intervalS * 1e6) / periodsUs.length),
  }
}
