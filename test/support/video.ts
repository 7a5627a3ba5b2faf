// Composite video typed from the standards, and not taken from the product's own generator.
import { Random } from '../../electron/models/random'

export const STANDARDS = {
  PAL: {
    lineUs: 64,
    mhz: 4.43361875,
    syncV: 0.3,
    whiteV: 0.7,
    burstUs: 5.6,
    cycles: 10,
    activeUs: 10.5,
  },
  NTSC: {
    lineUs: 63.5556,
    mhz: 3.579545,
    syncV: 2 / 7,
    whiteV: 5 / 7,
    burstUs: 5.3,
    cycles: 9,
    activeUs: 9.4,
  },
}

/** Luma and the chroma's amplitude, as shares of white, across the picture. */
export const SCENES = {
  bars: [
    [1, 0],
    [0.66, 0.33],
    [0.53, 0.47],
    [0.44, 0.44],
    [0.31, 0.44],
    [0.22, 0.47],
    [0.09, 0.33],
    [0, 0],
  ],
  black: [[0, 0]],
  dark: [
    [0.05, 0],
    [0.4, 0],
    [0.2, 0.1],
  ],
  yellow: [[0.89, 0.44]],
}

const EDGE_US = 0.14

export function videoTrace({
  standard = 'PAL',
  rateMsps = 25,
  lines = 6,
  gain = 1,
  burst = 1,
  scene = 'bars',
  offsetV = 0,
  noiseV = 0,
  seed = 1,
  startUs = 20,
  shape = (volts) => volts,
} = {}) {
  const { lineUs, mhz, syncV, whiteV, burstUs, cycles, activeUs } = STANDARDS[standard]
  const random = new Random(seed)
  const step = (us) => Math.min(1, Math.max(0, 0.5 + us / EDGE_US))
  const volts = Float32Array.from({ length: Math.round(lines * lineUs * rateMsps) }, (_, index) => {
    const timeUs = startUs + index / rateMsps
    const us = ((timeUs + 1) % lineUs) - 1
    const carrier = Math.sin(2 * Math.PI * mhz * timeUs)
    const [luma, chroma] = SCENES[scene][
      Math.floor(((us - activeUs) / (lineUs - 1.6 - activeUs)) * SCENES[scene].length)
    ] ?? [0, 0]
    const envelope = step(us - burstUs) - step(us - burstUs - cycles / mhz)
    const level =
      -syncV * (step(us) - step(us - 4.7)) +
      ((burst * syncV) / 2) * envelope * carrier +
      whiteV * (luma + chroma * carrier)
    return shape(gain * level + noiseV * random.gaussian()) + offsetV
  })
  return { name: 'CH1', volts, intervalS: 1e-6 / rateMsps }
}

export function videoCsv(options = {}) {
  const { volts, intervalS } = videoTrace(options)
  const rows = Array.from(
    volts,
    (value, index) => `${(index * intervalS).toExponential(7)},${value.toFixed(4)}\n`,
  )
  return `Time (s),CH1 (V)\n${rows.join('')}`
}

/** 15 mV of noise, an offset, and then 8 bits across a range that is half as large again as the signal. */
export function roughened(volts, seed) {
  const random = new Random(seed)
  const stepV = (1.5 * (Math.max(...volts) - Math.min(...volts))) / 255
  const offsetV = 2 * random.uniform() - 1
  return volts.map(
    (value) => stepV * Math.round((value + offsetV + 0.015 * random.gaussian()) / stepV),
  )
}
