// One line of a composite test signal, in IRE, starting at the leading edge of sync.
import type { VideoPattern } from '@shared/sloc/results'

export const LINE_SAMPLES = 2048

export interface VideoStandard {
  lineUs: number
  mvPerIre: number
  syncIre: number
  blackIre: number
  burstIre: number
  burstStartUs: number
  burstCycles: number
  burstDegrees: number
  subcarrierMhz: number
  activeStartUs: number
  multiburstMhz: number[]
}

export const SYNC_US = 4.7
const FRONT_PORCH_US = 1.5

export const VIDEO_STANDARDS: Record<'ntsc' | 'pal', VideoStandard> = {
  ntsc: {
    lineUs: 1e3 / 15.734264,
    mvPerIre: 1000 / 140,
    syncIre: -40,
    blackIre: 7.5,
    burstIre: 40,
    burstStartUs: 5.3,
    burstCycles: 9,
    burstDegrees: 180,
    subcarrierMhz: 3.579545,
    activeStartUs: 9.4,
    multiburstMhz: [0.5, 1, 2, 3, 3.58, 4.2],
  },
  pal: {
    lineUs: 64,
    mvPerIre: 7,
    syncIre: -300 / 7,
    blackIre: 0,
    burstIre: 300 / 7,
    burstStartUs: 5.6,
    burstCycles: 10,
    burstDegrees: 135,
    subcarrierMhz: 4.43361875,
    activeStartUs: 10.5,
    multiburstMhz: [0.5, 1, 2, 4, 4.8, 5.8],
  },
}

/** Red, green and blue of the 75 % bars, which start with full white. */
const BARS = [
  [1, 1, 1],
  [0.75, 0.75, 0],
  [0, 0.75, 0.75],
  [0, 0.75, 0],
  [0.75, 0, 0.75],
  [0.75, 0, 0],
  [0, 0, 0.75],
  [0, 0, 0],
]

/** `share` runs from 0 to 1 across the picture. The result is 0 for black and 1 for white. */
export type Picture = (share: number, timeUs: number, standard: VideoStandard) => number

export const PICTURES: Record<VideoPattern, Picture> = {
  bars(share, timeUs, { subcarrierMhz }) {
    const [red, green, blue] = BARS[Math.floor(share * BARS.length)]
    const luma = 0.299 * red + 0.587 * green + 0.114 * blue
    const angle = 2 * Math.PI * subcarrierMhz * timeUs
    return luma + 0.492 * (blue - luma) * Math.sin(angle) + 0.877 * (red - luma) * Math.cos(angle)
  },
  multiburst(share, timeUs, { multiburstMhz }) {
    const place = share * (multiburstMhz.length + 1)
    if (place < 1) return place < 0.7 ? 1 : 0.5
    const isInPacket = place % 1 < 0.85
    return (
      0.5 +
      (isInPacket ? 0.3 * Math.sin(2 * Math.PI * multiburstMhz[Math.floor(place) - 1] * timeUs) : 0)
    )
  },
  ramp: (share) => Math.min(1, share / 0.9),
}

export function videoLine(standard: VideoStandard, picture: Picture): Float64Array {
  const { lineUs, activeStartUs, burstStartUs, subcarrierMhz, blackIre } = standard
  const activeUs = lineUs - FRONT_PORCH_US - activeStartUs
  return Float64Array.from({ length: LINE_SAMPLES }, (_, sample) => {
    const timeUs = (sample * lineUs) / LINE_SAMPLES
    if (timeUs < SYNC_US) return standard.syncIre
    if (timeUs >= burstStartUs && timeUs < burstStartUs + standard.burstCycles / subcarrierMhz) {
      const angle = 2 * Math.PI * (subcarrierMhz * timeUs + standard.burstDegrees / 360)
      return (standard.burstIre / 2) * Math.sin(angle)
    }
    const share = (timeUs - activeStartUs) / activeUs
    return share >= 0 && share < 1
      ? blackIre + (100 - blackIre) * picture(share, timeUs, standard)
      : 0
  })
}
