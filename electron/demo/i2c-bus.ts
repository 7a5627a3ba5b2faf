export interface I2cTarget {
  /** A START or repeated START. True acknowledges the address. */
  start(address: number, isRead: boolean): boolean
  write(byte: number): void
  read(): number
  stop(): void
}

export type StartResult = 'ack' | 'nack' | 'stuck'

const BITS_PER_BYTE_WITH_ACK = 9

export function transferMs(dataBytes: number, speedKhz: number): number {
  return ((dataBytes + 1) * BITS_PER_BYTE_WITH_ACK) / speedKhz
}

export class VirtualI2cBus {
  readonly targets: I2cTarget[] = []
  /** Faults: no target acknowledges; SDA is held low. */
  isDeaf = false
  isStuck = false
  /** False while the pull-ups' supply is off. */
  hasPullUps = true
  /** Edges on SDA that were no transfer's, as when a supply rises or falls. */
  strayPulses = 0
  /** Called at each START, before anything answers. */
  onStart: (() => void) | undefined
  private selected: I2cTarget | undefined

  get isLow(): boolean {
    return this.isStuck || !this.hasPullUps
  }

  start(address: number, isRead: boolean): StartResult {
    this.onStart?.()
    if (this.isLow) return 'stuck'
    this.selected = this.isDeaf
      ? undefined
      : this.targets.find((target) => target.start(address, isRead))
    return this.selected ? 'ack' : 'nack'
  }

  write(bytes: Iterable<number>): void {
    for (const byte of bytes) this.selected?.write(byte)
  }

  /** With no target, the pull-up makes every bit 1. */
  read(length: number): number[] {
    return Array.from({ length }, () => this.selected?.read() ?? 0xff)
  }

  stop(): void {
    this.selected?.stop()
    this.selected = undefined
  }
}
