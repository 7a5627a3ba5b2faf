import type { Random } from '../../models/random'
import { ASSUMED } from '../../models/sloc/assumptions'

const SEGMENTS_PER_COUNT = 65536
const FULL = 0xffffff

/** The TW3801's Reed-Solomon error counter: registers 0x27 and 0x40 to 0x43. */
export class VirtualErrorCounter {
  private segmentsLeft = 0
  private errors = 0
  private isValid = false

  constructor(private readonly random: Random) {}

  get updated(): number {
    return this.isValid ? 1 : 0
  }

  get count(): number {
    return this.isValid ? Math.min(FULL, this.errors) : FULL
  }

  /** Only a 0 clears a finished count. */
  arm(multiplier: number): void {
    if (multiplier === 0) this.isValid = false
    if (this.isValid) return
    this.segmentsLeft = multiplier * SEGMENTS_PER_COUNT
    this.errors = 0
  }

  receive(durationMs: number, mbps: number, byteErrorRate: number): void {
    if (this.segmentsLeft <= 0) return
    const payloadBits = 8 * (ASSUMED.segmentBytes - ASSUMED.parityBytes)
    const segments = Math.min(this.segmentsLeft, (durationMs * mbps * 1000) / payloadBits)
    this.errors += this.random.poisson(segments * ASSUMED.segmentBytes * byteErrorRate)
    this.segmentsLeft -= segments
    this.isValid = this.segmentsLeft <= 0
  }
}
