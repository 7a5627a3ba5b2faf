import type { BusLogEntry } from '@shared/api/registers'
import { CHIPS, findRegister } from '@shared/chips'
import type { ChipRole } from '@shared/chips'
import type { RegisterMap } from '@shared/chips/isl76322-map'
import { accessMask, describeFields, prepareWrite, registerLabel } from '@shared/chips/registers'
import type { Register } from '@shared/chips/registers'
import type { Clock } from '@shared/clock'
import { hardwareError, messageOf } from '@shared/errors'
import { hex } from '@shared/numbers'
import type { I2cBus } from '../bridges/bridge'
import type { Board } from './board'

export type BusEvent = Omit<BusLogEntry, 'id' | 'timeMs' | 'background'>

export interface ChipPlace {
  role: ChipRole
  board: Board
  device: number
  map?: RegisterMap
  clock: Clock
  log(event: BusEvent): void
}

export interface Access {
  value: number
  usbRoundTrips: number
}

/**
 * Checked access to the registers that a chip is known to have. Each transfer carries one
 * register, and a read uses a repeated START: bursts are unproven, and a pointer-only write that
 * ends in STOP resets a TW3801.
 */
export class RegisterChip {
  constructor(protected readonly place: ChipPlace) {}

  get registers(): Register[] {
    return CHIPS[this.place.role].registers(this.place.map)
  }

  register(address: number): Register {
    return findRegister(this.place.role, address, this.place.map)
  }

  async read(address: number): Promise<number> {
    return (await this.readCounted(address)).value
  }

  async readCounted(address: number): Promise<Access> {
    return this.access('read', this.register(address), async (bridge) => {
      return (await bridge.writeRead(this.place.device, [address], 1))[0]
    })
  }

  /** Writes with no read-back. The result holds the byte that went out. */
  async write(address: number, value: number): Promise<Access> {
    const register = this.register(address)
    const byte = prepareWrite(register, value)
    return this.access('write', register, async (bridge) => {
      await bridge.write(this.place.device, [address, byte])
      return byte
    })
  }

  /** Writes and reads back. The result holds the byte read, and the cost of the write alone. */
  async writeVerified(address: number, value: number): Promise<Access> {
    const register = this.register(address)
    const written = await this.write(address, value)
    const readBack = await this.read(address)
    if ((readBack ^ written.value) & accessMask(register, 'read-write')) {
      throw hardwareError(
        'read-back-mismatch',
        `Register ${registerLabel(register)} reads ${hex(readBack)} after ${hex(written.value)} ` +
          'was written. The chip may have reset, or the address may belong to another part.',
      )
    }
    return { ...written, value: readBack }
  }

  private access(
    action: 'read' | 'write',
    register: Register,
    transfer: (bridge: I2cBus) => Promise<number>,
  ): Promise<Access> {
    const { role, board, device, log } = this.place
    const target = `${CHIPS[role].name}: ${register.name}`
    const event = { action, target, device, address: register.address }
    return board.exclusively(async (bridge) => {
      const tripsBefore = bridge.roundTrips
      try {
        const value = await transfer(bridge)
        log({ ...event, value, decoded: describeFields(register, value), failed: false })
        return { value, usbRoundTrips: bridge.roundTrips - tripsBefore }
      } catch (error) {
        log({ ...event, decoded: messageOf(error), failed: true })
        throw error
      }
    })
  }
}
