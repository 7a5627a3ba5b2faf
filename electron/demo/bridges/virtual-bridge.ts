import type { Clock } from '@shared/clock'
import { hex } from '@shared/numbers'
import type { Level } from '@shared/signals'
import type { VirtualI2cBus } from '../i2c-bus'

/** What a bridge's pins are soldered to. */
export interface PinHeader {
  /** Undefined lets the pin float. */
  drive(pin: number, level: Level | undefined): void
  level(pin: number): Level
  volts(pin: number): number
}

export interface BridgeSurroundings {
  bus: VirtualI2cBus
  pins: PinHeader
  clock: Clock
  /** Records something that a real part would not have forgiven. */
  violate(what: string): void
}

const REPORT_BYTES = 64

/** The USB side of a virtual bridge: reports in and out, byte for byte. */
export abstract class VirtualBridge {
  /** Input reports that the host has not fetched yet. */
  readonly outbox: Uint8Array[] = []

  constructor(protected readonly world: BridgeSurroundings) {}

  abstract output(report: Uint8Array): void

  setFeature(report: Uint8Array): void {
    this.refuse('feature report', report[0])
  }

  getFeature(id: number): number[] {
    this.refuse('feature request', id)
    return [id]
  }

  protected answer(bytes: number[]): void {
    const report = new Uint8Array(REPORT_BYTES)
    report.set(bytes)
    this.outbox.push(report)
  }

  protected refuse(what: string, id: number): void {
    this.world.violate(`The bridge got a forbidden or malformed ${what}, ${hex(id)}.`)
  }
}
