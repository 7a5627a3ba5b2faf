import { clamp } from '@shared/base/numbers'

/** Gray-coded square QAM of unit mean power, one axis at a time. */
export class QamAxis {
  readonly bits: number
  private readonly levelCount: number
  private readonly halfSpacing: number
  private readonly indexOfCode: number[] = []

  constructor(bitsPerSymbol: number) {
    this.bits = bitsPerSymbol / 2
    this.levelCount = 1 << this.bits
    this.halfSpacing = Math.sqrt(3 / (2 * (this.levelCount ** 2 - 1)))
    for (let index = 0; index < this.levelCount; index++)
      this.indexOfCode[index ^ (index >> 1)] = index
  }

  level(code: number): number {
    return (2 * this.indexOfCode[code] + 1 - this.levelCount) * this.halfSpacing
  }

  nearestCode(level: number): number {
    const nearest = Math.floor((level / this.halfSpacing + this.levelCount) / 2)
    const index = clamp(nearest, 0, this.levelCount - 1)
    return index ^ (index >> 1)
  }
}

/** Repacks a stream of `fromBits`-bit values as `toBits`-bit values. Spare bits at the end are dropped. */
export function regroup(values: Uint8Array, fromBits: number, toBits: number): Uint8Array {
  const result = new Uint8Array(Math.floor((values.length * fromBits) / toBits))
  let [held, heldBits, count] = [0, 0, 0]
  for (const value of values) {
    held = ((held << fromBits) | value) & 0xffff
    for (heldBits += fromBits; heldBits >= toBits; heldBits -= toBits) {
      result[count++] = (held >> (heldBits - toBits)) & ((1 << toBits) - 1)
    }
  }
  return result
}
