import type { Level } from '@shared/board/signals'
import type { PinFunctions } from '@shared/board/pin-functions'

export const ANSWER_TIMEOUT_MS = 250
/** After a timeout, a bridge that does not tag its answers gets this long to send the late one. */
export const LATE_ANSWER_MS = 2000

/** No sleep between polls: each one takes a USB round trip, and short sleeps are slow on Windows. */
export const TRANSFER_DEADLINE = { timeoutMs: 1000, intervalMs: 0 }

export const MAX_TRANSFER_BYTES = 512

export function pieces(data: number[], size: number): number[][] {
  const count = Math.ceil(data.length / size)
  return Array.from({ length: count }, (_, index) => data.slice(index * size, (index + 1) * size))
}

export function littleEndian16(value: number): number[] {
  return [value & 0xff, value >> 8]
}

/**
 * The I²C side of a bridge. Addresses are 7-bit. A transfer resolves only once it is known to be
 * acknowledged, and is never repeated.
 */
export interface I2cBus {
  /** Waits for an answer from the bridge, since it was opened. */
  readonly roundTrips: number
  write(address: number, data: number[]): Promise<void>
  read(address: number, length: number): Promise<Uint8Array>
  /** A write, a repeated START and a read. */
  writeRead(address: number, data: number[], length: number): Promise<Uint8Array>
}

/** A USB-to-I²C/GPIO bridge. Levels are electrical. Calls must not overlap. */
export interface Bridge extends I2cBus {
  /**
   * Prepares the bus, and returns the speed that it runs at. It resets nothing and moves no pin.
   * `likelyTarget` is the chip that an earlier program may have left in mid-transfer.
   */
  configure(speedKhz: number, likelyTarget: number): Promise<number>
  /** Present on a bridge that must be told when a supply or a reset may have moved the bus lines. */
  expectStrayPulses?(): void
  /** What each pin does by itself: now, or else from the next plug-in. */
  readPinFunctions(): Promise<PinFunctions>
  /** The level of a GPIO output, as the bridge has it now. Undefined for any other pin. */
  readOutput(pin: number): Promise<Level | undefined>
  /** Makes the pin an output, if it is not one yet. No other pin moves. */
  setPin(pin: number, level: Level): Promise<void>
  /** Takes the pin from whatever function it has. No other pin moves. */
  makeInput(pin: number): Promise<void>
  /** Changes nothing: it rejects with `pin-not-input` unless the pin is an input. */
  getPin(pin: number): Promise<Level>
  /** Present on a bridge with an ADC. */
  readVolts?(pin: number): Promise<number>
  close(): Promise<void>
}
