import { CHIPS } from '@shared/chips'
import type { RegisterMap } from '@shared/chips/isl76322-map'
import { describeFields, type Register } from '@shared/chips/registers'
import { TW3801_LIMITS } from '@shared/chips/tw3801'
import type { BusLogEntry } from '@shared/api/registers'
import type { Clock } from '@shared/base/clock'
import type { DevicePlace } from '@shared/console/devices'
import { inputError, messageOf } from '@shared/base/errors'
import { hex } from '@shared/base/numbers'
import type { I2cBus } from '../bridges/bridge'
import type { Board } from './board'

export type BusEvent = Omit<BusLogEntry, 'id' | 'timeMs' | 'background'>

export interface Seat {
  place: DevicePlace
  board: Board
  map?: RegisterMap
  clock: Clock
  log(event: BusEvent): void
}

export interface Access {
  value: number
  usbRoundTrips: number
}

/** It goes by the address, not the profile: a TW3801 may be strapped to any of its four. */
export function refuseShortWrite(device: number, data: number[]): void {
  if (data.length > 1 || !TW3801_LIMITS.i2cAddresses.some((address) => address === device)) return
  throw inputError(
    'pointer-only-write',
    `A write with no data byte resets a TW3801, so none is sent to ${hex(device)}, even by force. ` +
      'Read with a repeated START, as "read" does.',
  )
}

/** Any address of any chip on a bus, as asked. Every transfer is logged, and decoded if it can be. */
export class Device {
  readonly registers: Register[]

  constructor(readonly seat: Seat) {
    const { place, map } = seat
    this.registers = place.chip ? CHIPS[place.chip].registers(map) : []
  }

  registerAt(address: number | undefined): Register | undefined {
    return this.registers.find((register) => register.address === address)
  }

  async read(address: number): Promise<Access> {
    const { bytes, usbRoundTrips } = await this.readBytes(address, 1)
    return { value: bytes[0], usbRoundTrips }
  }

  /** With a repeated START. With no `address`, it reads on from where the chip's pointer is. */
  readBytes(
    address: number | undefined,
    count: number,
  ): Promise<{ bytes: number[]; usbRoundTrips: number }> {
    const { device } = this.seat.place
    return this.transfer('read', address, async (bus) => [
      ...(await (address === undefined
        ? bus.read(device, count)
        : bus.writeRead(device, [address], count))),
    ])
  }

  /** `data` starts with the register's address. Returns the USB round trips that it took. */
  async write(data: number[]): Promise<number> {
    const { device } = this.seat.place
    refuseShortWrite(device, data)
    const { usbRoundTrips } = await this.transfer('write', data[0], async (bus) => {
      await bus.write(device, data)
      return data.slice(1)
    })
    return usbRoundTrips
  }

  private transfer(
    action: 'read' | 'write',
    address: number | undefined,
    send: (bus: I2cBus) => Promise<number[]>,
  ): Promise<{ bytes: number[]; usbRoundTrips: number }> {
    const { place, board, log } = this.seat
    const { chip, device } = place
    const register = this.registerAt(address)
    const target = [chip ? CHIPS[chip].name : hex(device), register?.name]
      .filter(Boolean)
      .join(': ')
    const event = { action, target, device, address }
    const decoded = (bytes: number[]): string => {
      if (bytes.length !== 1) return bytes.map((byte) => hex(byte)).join(' ')
      return register ? describeFields(register, bytes[0]) : ''
    }
    return board.exclusively(async (bus) => {
      const tripsBefore = bus.roundTrips
      try {
        const bytes = await send(bus)
        const value = bytes.length === 1 ? bytes[0] : undefined
        log({ ...event, value, decoded: decoded(bytes), failed: false })
        return { bytes, usbRoundTrips: bus.roundTrips - tripsBefore }
      } catch (error) {
        log({ ...event, decoded: messageOf(error), failed: true })
        throw error
      }
    })
  }
}
