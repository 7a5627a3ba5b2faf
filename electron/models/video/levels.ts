// Sync, white and burst, each from its own line's back porch, since the DC level is arbitrary.
import type { UnknownReason, VideoReading } from '@shared/sloc/video-reading'
import { LEVEL_LIMITS, type StandardName } from '@shared/sloc/video-standards'
import { SYNC_US } from '../sloc/video-signals'
import { deviation, mean, round, sum } from '../statistics'
import { burstSamples, estimateBurst, resolvesChroma } from './burst'
import { defiesNoise, hasFlatCrests, isPinned, shareAt } from './clipping'
import type { Estimate } from './estimate'
import { TIMINGS } from './lines'
import { isMuchMissing, samplesBetween, withoutHoles, type Extent, type Trace } from './trace'
import { estimateBrightest, type MeasuredLine } from './white'

/** Kept clear of each edge, for its ringing. */
const SETTLING_US = 0.4
/** A level with a larger standard error than this share of it is unknown. */
const MOST_ERROR = { syncV: 0.015, whiteV: 0.015, burstVpp: 0.04 }
/** Of what sync implies. A duller area is grey, or white that was crushed. */
const LEAST_WHITE_SHARE = 0.9
/** Beyond this, even a colour bar is too narrow to be found flat. */
const COARSEST_FOR_WHITE_S = 0.5e-6
const LEAST_BURST_SHARE = 0.1
/** The standards make burst and sync equal, and a cable only takes from the burst. */
const MOST_BURST_SHARE = 1.15

type Level = number | UnknownReason

interface Line extends MeasuredLine {
  tip: number[]
  isTipHidden: boolean
  porch: number[]
  /** The porch after the burst. */
  quiet: number[]
}

function known({ volts, errorV }: Estimate, mostError: number): Level {
  return errorV <= mostError * volts ? round(volts, 5) : 'noisy'
}

/** The noise about each group's own mean. */
function pooledDeviation(groups: number[][]): number {
  const usable = groups.filter((group) => group.length > 1 && group.every(Number.isFinite))
  const squares = sum(usable.map((group) => group.length * deviation(group) ** 2))
  return Math.sqrt(squares / sum(usable.map(({ length }) => length - 1))) || 0
}

export class LevelMeter {
  readonly lines: Line[]
  private readonly timing
  private readonly noiseVrms: number
  /** Sync as it stands in the capture, even if it is cut off. */
  private readonly depthV: number

  constructor(
    private readonly trace: Trace,
    private readonly extent: Extent,
    private readonly standard: StandardName,
    edgesUs: number[],
  ) {
    this.timing = TIMINGS[standard]
    this.lines = edgesUs
      .map((edgeUs) => this.lineAt(edgeUs))
      .filter(({ tip, blankingV }) => tip.length > 0 && Number.isFinite(blankingV))
    // A tip that is cut off has no noise, and a coarse porch too few samples to show it.
    this.noiseVrms = Math.max(
      pooledDeviation(this.lines.map(({ tip }) => tip)),
      pooledDeviation(this.lines.map(({ quiet }) => quiet)),
    )
    this.depthV = mean(
      this.lines.map(({ tip, blankingV }) => blankingV - Math.max(extent.minV, mean(tip))),
    )
  }

  read(): VideoReading {
    const burstVpp = this.burst()
    const syncV = this.sync(burstVpp)
    const whiteV = this.white(syncV, burstVpp)
    const value = (level: Level): number | null => (typeof level === 'number' ? level : null)
    const reasons = Object.entries({ syncV, whiteV, burstVpp }).filter(
      ([, level]) => value(level) === null,
    )
    return {
      standard: this.standard,
      lines: this.lines.length,
      syncV: value(syncV),
      whiteV: value(whiteV),
      burstVpp: value(burstVpp),
      noiseVrms: round(this.noiseVrms, 5),
      unknown: Object.fromEntries(reasons),
    }
  }

  private lineAt(edgeUs: number): Line {
    const { trace, timing } = this
    // An edge is known only to half a sample.
    const guardUs = Math.max(SETTLING_US, 0.15 + (trace.intervalS * 1e6) / 2)
    const rawBetween = (fromUs: number, toUs: number): Float32Array =>
      samplesBetween(trace, edgeUs + fromUs + guardUs, edgeUs + toUs - guardUs)
    const between = (fromUs: number, toUs: number): number[] =>
      withoutHoles(rawBetween(fromUs, toUs))
    const burstEndUs = timing.burstStartUs + timing.burstCycles / timing.subcarrierMhz
    const quiet = between(burstEndUs, timing.activeStartUs)
    // The burst averages to nothing, unless it is aliased or cut off.
    const whole = between(SYNC_US, timing.activeStartUs)
    const isBurstWhole = resolvesChroma(trace, timing) && !this.isCutOff(whole)
    const porch = isBurstWhole ? whole : quiet
    const tip = rawBetween(0, SYNC_US)
    return {
      edgeUs,
      tip: withoutHoles(tip),
      isTipHidden: isMuchMissing(tip),
      porch,
      quiet,
      blankingV: mean(porch),
    }
  }

  private isCutOff(burst: number[]): boolean {
    return burst.some((volts) => volts <= this.extent.minV || volts === Infinity)
  }

  /** `samples` are those of a level that lies at one end of the capture's span. */
  private isClipped(samples: number[], extremeV: number, hasOtherSign = false): boolean {
    if (!samples.every(Number.isFinite)) return true
    const share = shareAt(samples, extremeV)
    if (!isPinned(share)) return false
    const quiet = this.lines.flatMap((line) => line.quiet)
    const isNoisy =
      this.noiseVrms > 0.005 * this.depthV && defiesNoise(share, quiet, this.noiseVrms)
    return hasOtherSign || isNoisy || hasFlatCrests(this.trace, extremeV, 0.2 * this.depthV)
  }

  private sync(burstVpp: Level): Level {
    const hidden = this.lines.filter(({ isTipHidden }) => isTipHidden)
    if (hidden.length > this.lines.length / 2) return 'clipped'
    const tips = this.lines.flatMap(({ tip }) => tip)
    const isBurstAmiss =
      typeof burstVpp === 'number'
        ? burstVpp > MOST_BURST_SHARE * this.depthV
        : burstVpp === 'clipped'
    if (this.isClipped(tips, this.extent.minV, isBurstAmiss)) return 'clipped'
    const porchCount = sum(this.lines.map(({ porch }) => porch.length))
    const errorV = this.noiseVrms * Math.sqrt(1 / tips.length + 1 / porchCount)
    return known({ volts: this.depthV, errorV }, MOST_ERROR.syncV)
  }

  private burst(): Level {
    const { trace, timing } = this
    if (!resolvesChroma(trace, timing)) return 'too-coarse'
    const windows = this.lines
      .map(({ edgeUs }) => Array.from(burstSamples(trace, edgeUs, timing)))
      .filter((samples) => samples.length > 0 && !samples.some(Number.isNaN))
    if (windows.length === 0) return 'noisy'
    const whole = windows.filter((samples) => !this.isCutOff(samples))
    if (whole.length <= windows.length / 2) return 'clipped'
    const burst = estimateBurst(whole, trace, timing, this.noiseVrms)
    return burst.volts < LEAST_BURST_SHARE * this.depthV
      ? 'absent'
      : known(burst, MOST_ERROR.burstVpp)
  }

  private white(syncV: Level, burstVpp: Level): Level {
    const { trace, timing, noiseVrms, extent } = this
    const brightest = estimateBrightest(trace, this.lines, timing, {
      noiseVrms,
      syncV: this.depthV,
    })
    if (brightest === 'hidden') return 'clipped'
    const isClipped = brightest !== undefined && this.isClipped(brightest.samples, extent.maxV)
    if (isClipped) return 'clipped'
    // Only sync, or else the burst, can say how bright white should be.
    const referenceV = syncV === 'clipped' ? burstVpp : this.depthV
    if (typeof referenceV !== 'number') return 'clipped'
    const limits = LEVEL_LIMITS[this.standard]
    const impliedV = (referenceV * limits.whiteV.nominalV) / limits.syncV.nominalV
    if (brightest && brightest.volts >= LEAST_WHITE_SHARE * impliedV)
      return known(brightest, MOST_ERROR.whiteV)
    if (trace.volts.includes(Infinity)) return 'clipped'
    return trace.intervalS > COARSEST_FOR_WHITE_S ? 'too-coarse' : 'absent'
  }
}
