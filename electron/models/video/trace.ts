/** One channel of a scope. */
export interface Trace {
  name: string
  /** NaN is a hole. An infinite value is beyond the scope's range. */
  volts: Float32Array
  intervalS: number
  /** It holds the least and the greatest value of each interval, not samples. */
  isPeakDetect?: boolean
}

export interface Extent {
  /** Holes are not counted. */
  samples: number
  /** Of the samples that are in range. */
  minV: number
  maxV: number
}

export function extentOf(volts: Float32Array): Extent {
  const extent = { samples: 0, minV: Infinity, maxV: -Infinity }
  for (const value of volts) {
    if (!Number.isNaN(value)) extent.samples++
    if (!Number.isFinite(value)) continue
    extent.minV = Math.min(extent.minV, value)
    extent.maxV = Math.max(extent.maxV, value)
  }
  return extent
}

/** The samples between two times from the trace's start. None unless the trace spans both. */
export function samplesBetween(
  { volts, intervalS }: Trace,
  fromUs: number,
  toUs: number,
): Float32Array {
  const [first, last] = [Math.ceil(fromUs / 1e6 / intervalS), Math.floor(toUs / 1e6 / intervalS)]
  return first < 0 || last >= volts.length ? volts.subarray(0, 0) : volts.subarray(first, last + 1)
}

/** Stray holes leave a level readable. More than this share are how the scope marks the end of its range. */
const MOST_MISSING_SHARE = 0.25

export function isMuchMissing(volts: Float32Array): boolean {
  const missing = volts.filter((value) => !Number.isFinite(value))
  return missing.length > MOST_MISSING_SHARE * volts.length
}

/** Some scopes fill the end of a record with empty rows. */
export function withoutPadding(trace: Trace): Trace {
  const last = trace.volts.findLastIndex((value) => !Number.isNaN(value))
  return { ...trace, volts: trace.volts.subarray(0, last + 1) }
}

export function withoutHoles(volts: Float32Array): number[] {
  return Array.from(volts).filter((value) => !Number.isNaN(value))
}
