// What a stream of frames asks of the modem's buffer at each rate.
import { DOWNLINK_RATES_MBPS } from '@shared/chips/tw3801'
import type { StreamFigures } from '@shared/sloc/results'
import { MAX_TIMELINE_STEPS, type CapturedStream } from '@shared/sloc/stream'
import { round } from '../statistics'

const ETHERNET_BPS = 100e6
/** The checksum, the preamble and the gap between frames. */
const FRAME_SPACING_BYTES = 24
const MTU_BYTES = 1500
/** A frame may be this much over the MTU without being merged, if its checksum was recorded. */
const FCS_BYTES = 4
const SHORTEST_STEP_S = 0.005

interface MeteredFrame {
  timeS: number
  bytes: number
  linkHeaderBytes: number
  headerBytes: number
}

/** One unlimited queue for each rate. A frame enters whole, and the queue drains steadily. */
class Queues {
  readonly levels = new Float64Array(DOWNLINK_RATES_MBPS.length)
  readonly peaks = new Float64Array(DOWNLINK_RATES_MBPS.length)
  private lastS = -Infinity

  /** When paced, no frame comes sooner than 100BASE-T could bring it. */
  constructor(private readonly isPaced: boolean) {}

  add(timeS: number, bytes: number): void {
    const earliestS =
      this.lastS + (this.isPaced ? (8 * (bytes + FRAME_SPACING_BYTES)) / ETHERNET_BPS : 0)
    const arrivalS = Math.max(timeS, earliestS)
    for (let rate = 0; rate < this.levels.length; rate++) {
      const drained = ((arrivalS - this.lastS) * DOWNLINK_RATES_MBPS[rate] * 1e6) / 8
      this.levels[rate] = Math.max(0, this.levels[rate] - drained) + bytes
      this.peaks[rate] = Math.max(this.peaks[rate], this.levels[rate])
    }
    this.lastS = arrivalS
  }
}

export class StreamMeter {
  private readonly asRecorded = new Queues(false)
  private readonly paced = new Queues(true)
  private readonly onWire = new Queues(true)
  private readonly totals = { packets: 0, bytes: 0, largestFrame: 0, mergedFrames: 0 }
  private wireBytes = 0
  private readonly durationS: number
  private readonly stepS: number
  private readonly stepBytes: Float64Array
  private readonly stepPeaks: Float64Array[]

  /** The times are those of the stream's first and last frames, which must differ. */
  constructor(
    private readonly startS: number,
    endS: number,
  ) {
    this.durationS = endS - startS
    const steps = Math.min(MAX_TIMELINE_STEPS, Math.ceil(this.durationS / SHORTEST_STEP_S))
    this.stepS = this.durationS / steps
    this.stepBytes = new Float64Array(steps)
    this.stepPeaks = DOWNLINK_RATES_MBPS.map(() => new Float64Array(steps))
  }

  add({ timeS, bytes, linkHeaderBytes, headerBytes }: MeteredFrame): void {
    const { totals } = this
    totals.packets++
    totals.bytes += bytes
    totals.largestFrame = Math.max(totals.largestFrame, bytes)
    this.asRecorded.add(timeS, bytes)
    this.paced.add(timeS, bytes)
    const fullBytes = linkHeaderBytes + MTU_BYTES
    if (bytes <= fullBytes + FCS_BYTES) return this.addOnWire(timeS, bytes)
    // The capturing machine merged frames that each had their own headers.
    totals.mergedFrames++
    for (let left = bytes - headerBytes; left > 0; left -= fullBytes - headerBytes)
      this.addOnWire(timeS, Math.min(fullBytes, headerBytes + left))
  }

  figures(): StreamFigures {
    const { totals, durationS } = this
    return {
      ...totals,
      durationS: round(durationS, 9),
      meanBps: round((8 * totals.bytes) / durationS, 1),
      rates: DOWNLINK_RATES_MBPS.map((mbps, rate) => ({
        mbps,
        peakBacklogBytes: round(this.asRecorded.peaks[rate], 1),
        peakBacklogBytesAt100M: round(this.paced.peaks[rate], 1),
        bufferBytes: round(this.onWire.peaks[rate], 1),
      })),
    }
  }

  captured(): Omit<CapturedStream, 'name' | 'camera'> {
    const { durationS, stepS } = this
    return {
      durationS: round(durationS, 6),
      wireBps: Math.round((8 * this.wireBytes) / durationS),
      stepS,
      stepBps: Array.from(this.stepBytes, (bytes) => Math.round((8 * bytes) / stepS)),
      rates: DOWNLINK_RATES_MBPS.map((mbps, rate) => ({
        mbps,
        bufferBytes: Math.round(this.onWire.peaks[rate]),
        stepBufferBytes: Array.from(this.stepPeaks[rate], Math.round),
      })),
    }
  }

  private addOnWire(timeS: number, bytes: number): void {
    this.onWire.add(timeS, bytes)
    this.wireBytes += bytes
    const step = Math.min(
      this.stepBytes.length - 1,
      Math.max(0, Math.floor((timeS - this.startS) / this.stepS)),
    )
    this.stepBytes[step] += bytes
    for (let rate = 0; rate < this.stepPeaks.length; rate++)
      this.stepPeaks[rate][step] = Math.max(this.stepPeaks[rate][step], this.onWire.levels[rate])
  }
}
