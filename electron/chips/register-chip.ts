import { findRegister, type ChipRole } from '@shared/chips'
import { accessMask, prepareWrite, registerLabel, type Register } from '@shared/chips/registers'
import { hardwareError, type LinkbenchError } from '@shared/base/errors'
import { hex } from '@shared/base/numbers'
import type { Access, Device, Seat } from './device'

export function mismatchError(label: string, written: number, readBack: number): LinkbenchError {
  return hardwareError(
    'read-back-mismatch',
    `${label} reads ${hex(readBack)} after ${hex(written)} was written. The chip may have reset, ` +
      'or the address may belong to another part.',
  )
}

/**
 * Checked access to the registers that a chip is known to have. Each transfer carries one
 * register: bursts are unproven.
 */
export class RegisterChip {
  constructor(
    private readonly role: ChipRole,
    private readonly device: Device,
  ) {}

  get seat(): Seat {
    return this.device.seat
  }

  get registers(): Register[] {
    return this.device.registers
  }

  register(address: number): Register {
    return findRegister(this.role, address, this.seat.map)
  }

  async read(address: number): Promise<number> {
    return (await this.readCounted(address)).value
  }

  async readCounted(address: number): Promise<Access> {
    return this.device.read(this.register(address).address)
  }

  /** Writes with no read-back. The result holds the byte that went out. */
  async write(address: number, value: number): Promise<Access> {
    const byte = prepareWrite(this.register(address), value)
    return { value: byte, usbRoundTrips: await this.device.write([address, byte]) }
  }

  /** Writes and reads back. The result holds the byte read, and the cost of the write alone. */
  async writeVerified(address: number, value: number): Promise<Access> {
    const register = this.register(address)
    const written = await this.write(address, value)
    const readBack = await this.read(address)
    if ((readBack ^ written.value) & accessMask(register, 'read-write'))
      throw mismatchError(`Register ${registerLabel(register)}`, written.value, readBack)
    return { ...written, value: readBack }
  }
}
