import { xoroshiro128plus, type RandomGenerator } from 'pure-rand'

/** Above this mean a Poisson count is drawn from its normal approximation. */
const LARGE_MEAN = 500

/** Seeded, so that every simulation can be repeated. */
export class Random {
  private readonly generator: RandomGenerator

  constructor(seed: number) {
    this.generator = xoroshiro128plus(seed)
    // The first outputs follow the seed too closely.
    for (let count = 0; count < 16; count++) this.bits()
  }

  /** 32 bits, as a signed integer. */
  bits(): number {
    return this.generator.unsafeNext()
  }

  /** Between 0 and 1, and never either. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / 2 ** 32
  }

  gaussian(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform())
  }

  poisson(mean: number): number {
    if (mean > LARGE_MEAN) return Math.round(mean + Math.sqrt(mean) * this.gaussian())
    let count = 0
    for (let sum = -Math.log(this.uniform()); sum < mean; sum -= Math.log(this.uniform())) count++
    return count
  }
}
