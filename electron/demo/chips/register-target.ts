import type { I2cTarget } from '../i2c-bus'

/** An I²C target with a register pointer. */
export abstract class RegisterTarget implements I2cTarget {
  /** A fault: its A1 pin is tied the other way. */
  isMisstrapped = false
  private pointer = 0
  /** Undefined unless a write is open. */
  private bytesWritten: number | undefined

  constructor(
    readonly address: number,
    protected readonly violate: (what: string) => void,
  ) {}

  protected abstract isAnswering(): boolean
  protected abstract readRegister(address: number): number
  protected abstract writeRegister(address: number, value: number): void
  /** A write ended with STOP before a full data byte. */
  protected abstract onShortWrite(): void

  start(address: number, isRead: boolean): boolean {
    const strapped = this.isMisstrapped ? this.address ^ 0b10 : this.address
    const isSelected = address === strapped && this.isAnswering()
    this.bytesWritten = isSelected && !isRead ? 0 : undefined
    return isSelected
  }

  write(byte: number): void {
    if (this.bytesWritten === undefined) return
    if (this.bytesWritten === 0) this.pointer = byte
    else if (this.bytesWritten === 1) this.writeRegister(this.pointer, byte)
    else this.violate('A write carried more than one data byte.')
    this.bytesWritten++
  }

  read(): number {
    return this.readRegister(this.pointer++)
  }

  stop(): void {
    if (this.bytesWritten !== undefined && this.bytesWritten < 2) this.onShortWrite()
    this.bytesWritten = undefined
  }
}
