import { RegisterTarget } from './register-target'

/** Stands for a chip that only the user's own steps know of: 256 registers that keep what they get. */
export class StandInChip extends RegisterTarget {
  readonly registers = new Uint8Array(256)

  protected isAnswering(): boolean {
    return true
  }

  protected readRegister(address: number): number {
    return this.registers[address & 0xff]
  }

  protected writeRegister(address: number, value: number): void {
    this.registers[address] = value
  }

  protected onShortWrite(): void {
    // It only sets the pointer.
  }
}
