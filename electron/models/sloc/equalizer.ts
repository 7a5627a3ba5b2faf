const TAPS = 31
const CENTRE = (TAPS - 1) / 2

/** A complex least-mean-squares filter over a circular block of interleaved samples. */
export class AdaptiveEqualizer {
  real = 0
  imaginary = 0
  private readonly weights = new Float64Array(2 * TAPS)

  constructor() {
    this.weights[2 * CENTRE] = 1
  }

  /** Leaves the output for `symbol` in `real` and `imaginary`. The block's length is a power of 2. */
  filter(block: Float64Array, symbol: number): void {
    const { weights } = this
    let [real, imaginary] = [0, 0]
    for (let tap = 0; tap < TAPS; tap++) {
      const at = (2 * (symbol + CENTRE - tap)) & (block.length - 1)
      real += weights[2 * tap] * block[at] - weights[2 * tap + 1] * block[at + 1]
      imaginary += weights[2 * tap] * block[at + 1] + weights[2 * tap + 1] * block[at]
    }
    this.real = real
    this.imaginary = imaginary
  }

  /** Moves the last output towards the point that it should have been. */
  adapt(block: Float64Array, symbol: number, real: number, imaginary: number, step: number): void {
    const { weights } = this
    const errorReal = (step / TAPS) * (real - this.real)
    const errorImaginary = (step / TAPS) * (imaginary - this.imaginary)
    for (let tap = 0; tap < TAPS; tap++) {
      const at = (2 * (symbol + CENTRE - tap)) & (block.length - 1)
      weights[2 * tap] += errorReal * block[at] + errorImaginary * block[at + 1]
      weights[2 * tap + 1] += errorImaginary * block[at] - errorReal * block[at + 1]
    }
  }
}
