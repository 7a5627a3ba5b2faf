import type { VideoReading } from './video-reading'
import { z } from 'zod'
import type { DownlinkMbps } from '../chips/tw3801'
import type { Direction } from '../ber/direction'
import type { DesignFigures, VideoFigures } from '../evidence/schema'
import type { Finding } from '../base/findings'
import type { Point } from '../project/results'

export interface RateOption {
  mbps: DownlinkMbps
  reachM: number
  /** The reach with 3 dB more noise than is assumed, and with 3 dB less. */
  reachRangeM: [number, number]
  /** Of the weaker direction, against a BER of 1e-9 at the Reed-Solomon decoder. */
  marginDb: number
  limitedBy: Direction
  /** This rate's figures, as the sign-off judges them. */
  design: DesignFigures
  /** True when the stream is too fast on average, or a burst needs more than the assumed buffer. */
  overflow: boolean
  fitsOnAverage: boolean
  /** Null when the stream does not fit on average, so the buffer never stops filling. */
  peakBufferKb: number | null
  straps: { modeS1: number; modeS0: number }
  /** What this rate buys and risks against 36 Mb/s. */
  tradeOff: string
  /** Length in m, and margin in dB. */
  marginCurve: Point[]
}

export interface RatePlan {
  recommendedMbps: DownlinkMbps
  rates: RateOption[]
  /** Of the project's own rate, like the summary. */
  verdict: 'pass' | 'fail'
  advice: string
  /** What the verdict leaves open. */
  cautions: Finding[]
  /** The advice, and then the cautions. */
  summary: string
}

export interface ModemSimulation {
  modulation: string
  constellation: Point[]
  /** MHz, and dB over the noise floor. */
  spectrum: Point[]
  merDb: number
  bytes: number
  /** Wrong bytes at the decoder's input. */
  byteErrors: number
  segments: number
  failedSegments: number
}

export const videoPatternSchema = z.enum(['bars', 'multiburst', 'ramp'])
export type VideoPattern = z.infer<typeof videoPatternSchema>

export interface CvbsLevels {
  gain: number
  syncIre: number
  whiteIre: number
  burstIre: number
  /** Sync tip to white. */
  vpp: number
  clips: boolean
}

export interface CvbsView {
  levels: CvbsLevels
  /** µs and IRE, for one line. */
  waveform: Point[]
  /** MHz and dB. */
  response: Point[]
  /** Gain code, and Vpp. */
  gainCurve: Point[]
  bandwidthMhz: number
  snrDb: number
  /** The code that comes nearest to 1 Vpp. */
  autoGain: number
  isCalibrated: boolean
  warnings: string[]
  /** As the sign-off judges them. */
  figures: VideoFigures
}

export interface VideoAnalysis {
  reading: VideoReading
  /** µs, and volts from blanking, for one line. Empty when the capture holds no whole one. */
  waveform: Point[]
}

/** Of one sender's frames. docs/measure-a-link.md defines each. */
export interface StreamFigures {
  packets: number
  bytes: number
  largestFrame: number
  mergedFrames: number
  durationS: number
  meanBps: number
  rates: {
    mbps: DownlinkMbps
    peakBacklogBytes: number
    peakBacklogBytesAt100M: number
    bufferBytes: number
  }[]
}

export interface PhyRegister {
  address: number
  name: string
  value: number
  decoded: string
}

export interface PhyReport {
  /** The eight addresses that the A1 and A0 straps allow. */
  reachable: number[]
  phy?: { address: number; name: string; registers: PhyRegister[] }
  findings: Finding[]
}

export function describeReach({
  reachRangeM: [least, most],
}: Pick<RateOption, 'reachRangeM'>): string {
  return `${least} to ${most} m`
}
