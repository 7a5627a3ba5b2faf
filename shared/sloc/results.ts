import { z } from 'zod'
import type { DownlinkMbps } from '../chips/tw3801'
import type { Direction } from '../direction'
import type { DesignFigures, VideoFigures } from '../evidence/schema'
import type { Finding } from '../findings'
import type { Point } from '../results'

export interface RateOption {
  mbps: DownlinkMbps
  reachM: number
  /** Of the weaker direction, against a BER of 1e-9 at the Reed-Solomon decoder. */
  marginDb: number
  limitedBy: Direction
  /** This rate's figures, as the sign-off judges them. */
  design: DesignFigures
  /** True when the stream is too fast on average, or a burst overfills the buffer. */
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
  verdict: 'pass' | 'fail'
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
  bandwidthMhz: number
  snrDb: number
  /** The code that comes nearest to 1 Vpp. */
  autoGain: number
  isCalibrated: boolean
  warnings: string[]
  /** As the sign-off judges them. */
  figures: VideoFigures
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
