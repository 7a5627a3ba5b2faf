import type { Sample } from '@shared/monitor'

/** How long a window should last in real time, if the chip allows. */
export const WINDOW_REAL_MS = 450

export type Reading = Omit<Sample, 'timeS'>

export const LOST: Reading = { status: 'lost', bits: 0, errors: 0 }

/** One kit's way of watching its link. */
export interface Sampler {
  countsErrors: boolean
  /** Bits that pass the counter in a second of link time. */
  bitsPerSecond: number
  /** Which direction is counted, and what a BER assumes. */
  method: string
  next(signal: AbortSignal): Promise<Reading>
}
