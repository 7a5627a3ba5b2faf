// A shortened Reed-Solomon code over GF(256), with the polynomial 0x11D and roots from a^0.

const EXP = new Uint8Array(510)
const LOG = new Uint8Array(256)
for (let power = 0, value = 1; power < 255; power++) {
  EXP[power] = EXP[power + 255] = value
  LOG[value] = power
  value = (value << 1) ^ (value & 0x80 ? 0x11d : 0)
}

const multiply = (a: number, b: number): number => (a && b ? EXP[LOG[a] + LOG[b]] : 0)
const divide = (a: number, b: number): number => (a ? EXP[LOG[a] + 255 - LOG[b]] : 0)

/** Polynomials hold their lowest power first. */
function evaluate(polynomial: number[], x: number): number {
  return polynomial.reduceRight((sum, coefficient) => multiply(sum, x) ^ coefficient, 0)
}

function product(a: number[], b: number[]): number[] {
  const result: number[] = new Array(a.length + b.length - 1).fill(0)
  a.forEach((x, i) => b.forEach((y, j) => (result[i + j] ^= multiply(x, y))))
  return result
}

/** Berlekamp-Massey. */
function errorLocator(syndromes: number[]): { locator: number[]; errorCount: number } {
  let [locator, correction, errorCount] = [[1], [1], 0]
  syndromes.forEach((_, step) => {
    correction = [0, ...correction]
    const discrepancy = locator.reduce(
      (sum, x, i) => sum ^ multiply(x, syndromes[step - i] ?? 0),
      0,
    )
    if (discrepancy === 0) return
    const length = Math.max(locator.length, correction.length)
    const next = Array.from(
      { length },
      (_, i) => (locator[i] ?? 0) ^ multiply(discrepancy, correction[i] ?? 0),
    )
    if (2 * errorCount <= step) {
      correction = locator.map((x) => divide(x, discrepancy))
      errorCount = step + 1 - errorCount
    }
    locator = next
  })
  return { locator, errorCount }
}

export class ReedSolomon {
  private readonly generator: number[] = [1]

  constructor(private readonly parityBytes: number) {
    for (let root = 0; root < parityBytes; root++)
      this.generator = product(this.generator, [EXP[root], 1])
  }

  /** The message, followed by its parity. */
  encode(message: Uint8Array): Uint8Array {
    const { generator, parityBytes } = this
    const block = new Uint8Array(message.length + parityBytes)
    block.set(message)
    for (let index = 0; index < message.length; index++) {
      const lead = block[index]
      for (let k = 1; k <= parityBytes; k++)
        block[index + k] ^= multiply(lead, generator[parityBytes - k])
    }
    block.set(message)
    return block
  }

  /** Mends the block in place and returns how many bytes were wrong. Undefined: beyond repair. */
  decode(block: Uint8Array): number | undefined {
    const syndromes = Array.from({ length: this.parityBytes }, (_, root) => {
      return block.reduce((sum, byte) => multiply(sum, EXP[root]) ^ byte, 0)
    })
    if (syndromes.every((syndrome) => syndrome === 0)) return 0

    const { locator, errorCount } = errorLocator(syndromes)
    const powers = [...block.keys()].filter((power) => evaluate(locator, EXP[255 - power]) === 0)
    if (2 * errorCount > this.parityBytes || powers.length !== errorCount) return undefined

    // Forney's formula.
    const evaluator = product(syndromes, locator).slice(0, this.parityBytes)
    const derivative = locator.slice(1).map((coefficient, i) => (i % 2 === 0 ? coefficient : 0))
    for (const power of powers) {
      const inverse = EXP[255 - power]
      const ratio = divide(evaluate(evaluator, inverse), evaluate(derivative, inverse))
      block[block.length - 1 - power] ^= multiply(EXP[power], ratio)
    }
    return errorCount
  }
}
