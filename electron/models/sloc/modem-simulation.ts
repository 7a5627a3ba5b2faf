// The symbol-level modem, which checks the analytic one: Reed-Solomon, QAM, the cable's tilt,
// noise, an adaptive equalizer, and back.
import type { Direction } from '@shared/ber/direction'
import type { Point } from '@shared/project/results'
import type { ModemSimulation } from '@shared/sloc/results'
import type { SlocSetup } from '@shared/sloc/setup'
import { Random } from '../random'
import { fft, inverseFft } from '../spectrum'
import { amplitudeOfDb, mean, range, round } from '../statistics'
import { ASSUMED, BANDS } from './assumptions'
import { AdaptiveEqualizer } from './equalizer'
import {
  bandResponse,
  checkCoaxFile,
  foldedResponse,
  modeOf,
  raisedCosine,
  rateCodeOf,
} from './modem'
import { QamAxis, regroup } from './qam'
import { ReedSolomon } from './reed-solomon'

const BLOCK_SYMBOLS = 1 << 14
/** The equalizer learns fast on a known block, then tracks slowly on its own decisions. */
const STEP = { training: 0.15, tracking: 0.04 }
/** With no signal at all, the noise would otherwise be scaled without limit. */
const LEAST_BIAS = 0.1
const CONSTELLATION_POINTS = 2000
const SPECTRUM_BINS = 128
const SPECTRUM_AVERAGES = 48
const MODULATIONS: Record<number, string> = { 2: 'QPSK', 4: '16-QAM', 6: '64-QAM' }

const offsetOfBin = (bin: number, size: number): number =>
  bin < size / 2 ? bin / size : bin / size - 1

/** Filters a circular block, adds noise of unit power, and scales the sum by `scale`. */
function throughChannel(
  block: Float64Array,
  gains: number[],
  scale: number,
  random: Random,
): Float64Array {
  const spectrum = fft(block).map((value, at) => value * gains[at >> 1])
  return inverseFft(spectrum).map((value) => scale * (value + random.gaussian() / Math.SQRT2))
}

class Modem {
  readonly axis: QamAxis
  readonly constellation: Point[] = []
  errorEnergy = 0
  symbols = 0
  private readonly equalizer = new AdaptiveEqualizer()
  private readonly gains: number[]
  private readonly automaticGain: number
  private readonly bias: number
  /** The trellis decoder is not simulated: its gain shrinks each error before the decision. */
  private readonly errorScale: number

  constructor(
    response: (offset: number) => number,
    rateCode: number,
    private readonly random: Random,
  ) {
    const { bitsPerSymbol, codingGainDb } = modeOf(rateCode)
    this.axis = new QamAxis(bitsPerSymbol)
    this.errorScale = amplitudeOfDb(-codingGainDb)
    this.gains = range(BLOCK_SYMBOLS).map((bin) =>
      foldedResponse(response, offsetOfBin(bin, BLOCK_SYMBOLS)),
    )
    this.automaticGain = 1 / Math.sqrt(1 + mean(this.gains.map((gain) => gain * gain)))
    this.bias = this.train()
  }

  /** One block of axis codes, filled up with random ones. */
  private send(codes: Uint8Array): { sent: Float64Array; received: Float64Array } {
    const { axis, random } = this
    const sent = Float64Array.from({ length: 2 * BLOCK_SYMBOLS }, (_, at) => {
      return axis.level(codes[at] ?? random.bits() >>> (32 - axis.bits))
    })
    return { sent, received: throughChannel(sent, this.gains, this.automaticGain, random) }
  }

  /** Returns the equalizer's bias: in noise it shrinks the constellation. */
  private train(): number {
    const { equalizer } = this
    const { sent, received } = this.send(new Uint8Array())
    let [correlation, energy] = [0, 0]
    for (let symbol = 0; symbol < BLOCK_SYMBOLS; symbol++) {
      const [real, imaginary] = [sent[2 * symbol], sent[2 * symbol + 1]]
      const hasSettled = symbol >= BLOCK_SYMBOLS / 2
      equalizer.filter(received, symbol)
      equalizer.adapt(received, symbol, real, imaginary, hasSettled ? STEP.tracking : STEP.training)
      if (!hasSettled) continue
      correlation += equalizer.real * real + equalizer.imaginary * imaginary
      energy += real ** 2 + imaginary ** 2
    }
    return Math.max(LEAST_BIAS, correlation / energy)
  }

  /** Returns the decisions for one block of axis codes. */
  carry(codes: Uint8Array): Uint8Array {
    const { axis, equalizer, errorScale } = this
    const { sent, received } = this.send(codes)
    const decided = new Uint8Array(sent.length)
    for (let symbol = 0; symbol < BLOCK_SYMBOLS; symbol++) {
      const at = 2 * symbol
      equalizer.filter(received, symbol)

      const [real, imaginary] = [equalizer.real / this.bias, equalizer.imaginary / this.bias]
      const [errorReal, errorImaginary] = [real - sent[at], imaginary - sent[at + 1]]
      decided[at] = axis.nearestCode(sent[at] + errorScale * errorReal)
      decided[at + 1] = axis.nearestCode(sent[at + 1] + errorScale * errorImaginary)
      this.errorEnergy += errorReal ** 2 + errorImaginary ** 2
      if (this.symbols++ < CONSTELLATION_POINTS) {
        this.constellation.push([round(real, 3), round(imaginary, 3)])
      }
      equalizer.adapt(
        received,
        symbol,
        axis.level(decided[at]),
        axis.level(decided[at + 1]),
        STEP.tracking,
      )
    }
    return decided.subarray(0, codes.length)
  }
}

/** Averaged periodograms of the shaped signal and the noise, at two samples a symbol. */
function spectrumOf(
  setup: SlocSetup,
  direction: Direction,
  axis: QamAxis,
  random: Random,
): Point[] {
  const { centreHz, symbolRateHz } = BANDS[direction]
  const response = bandResponse(setup, direction)
  const offsets = range(SPECTRUM_BINS).map((bin) => 2 * offsetOfBin(bin, SPECTRUM_BINS))
  const gains = offsets.map((offset) => Math.sqrt(2 * raisedCosine(offset)) * response(offset))
  const power = new Float64Array(SPECTRUM_BINS)
  for (let pass = 0; pass < SPECTRUM_AVERAGES; pass++) {
    const impulses = Float64Array.from({ length: 2 * SPECTRUM_BINS }, (_, at) => {
      return at % 4 < 2 ? axis.level(random.bits() >>> (32 - axis.bits)) : 0
    })
    fft(throughChannel(impulses, gains, 1, random)).forEach(
      (value, at) => (power[at >> 1] += value ** 2),
    )
  }
  const toDb = (sum: number): number => 10 * Math.log10(sum / SPECTRUM_BINS / SPECTRUM_AVERAGES)
  return offsets
    .map((offset, bin): Point => [
      round((centreHz + offset * symbolRateHz) / 1e6, 3),
      round(toDb(power[bin]), 1),
    ])
    .sort((a, b) => a[0] - b[0])
}

export function simulateModem(
  setup: SlocSetup,
  direction: Direction,
  blocks: number,
  seed: number,
): ModemSimulation {
  checkCoaxFile(setup)
  const { segmentBytes, parityBytes } = ASSUMED
  const random = new Random(seed)
  const codec = new ReedSolomon(parityBytes)
  const modem = new Modem(
    bandResponse(setup, direction),
    rateCodeOf(direction, setup.rateMbps),
    random,
  )
  const { axis } = modem
  const segmentsPerBlock = Math.floor((2 * axis.bits * BLOCK_SYMBOLS) / (8 * segmentBytes))
  let [byteErrors, failedSegments] = [0, 0]

  for (let block = 0; block < blocks; block++) {
    const sent = new Uint8Array(segmentsPerBlock * segmentBytes)
    for (let at = 0; at < sent.length; at += segmentBytes) {
      sent.set(
        codec.encode(new Uint8Array(segmentBytes - parityBytes).map(() => random.bits() >>> 24)),
        at,
      )
    }
    const received = regroup(modem.carry(regroup(sent, 8, axis.bits)), axis.bits, 8)
    for (let at = 0; at < sent.length; at += segmentBytes) {
      const segment = received.subarray(at, at + segmentBytes)
      const mended = codec.decode(segment)
      if (mended === undefined) failedSegments++
      byteErrors += mended ?? segment.filter((byte, index) => byte !== sent[at + index]).length
    }
  }
  return {
    modulation: MODULATIONS[2 * axis.bits],
    constellation: modem.constellation,
    spectrum: spectrumOf(setup, direction, axis, random),
    merDb: round(-10 * Math.log10(modem.errorEnergy / modem.symbols), 2),
    bytes: blocks * segmentsPerBlock * segmentBytes,
    byteErrors,
    segments: blocks * segmentsPerBlock,
    failedSegments,
  }
}
