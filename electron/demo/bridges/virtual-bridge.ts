import type { Clock } from '@shared/base/clock'
import { hex } from '@shared/base/numbers'
import type { Level } from '@shared/board/signals'
import type { VirtualI2cBus } from '../i2c-bus'

/** A level, the chip's own weak pull-up, or nothing at all. */
export type PinDrive = Level | 'pulled-up' | undefined

/** What a bridge's pins are soldered to. */
export interface PinHeader {
  /** Sets every pin at once, by its number. One that is left out floats. */
  drive(drives: PinDrive[]): void
  level(pin: number): Level
  volts(pin: number): number
}

/** What a bridge keeps without power. Only the MCP2221 is ever asked for it. */
export interface BridgeFlash {
  serialNumber: string
  /** As the maker's utility has set them. Absent on a bridge from the factory. */
  pinBytes?: number[]
}

export interface BridgeSurroundings {
  flash: BridgeFlash
  bus: VirtualI2cBus
  pins: PinHeader
  clock: Clock
  /** Records something that a real part would not have forgiven. */
  violate(what: string): void
}

const REPORT_BYTES = 64

/** The USB side of a virtual bridge: reports in and out, byte for byte. */
export abstract class VirtualBridge {
  private readonly ready: Uint8Array[] = []
  /** Reports whose data is still on the bus. */
  private readonly coming: { report: Uint8Array; atMs: number }[] = []

  constructor(protected readonly world: BridgeSurroundings) {}

  /** Input reports that the host has not fetched yet. */
  get outbox(): Uint8Array[] {
    const nowMs = this.world.clock.nowMs()
    while (this.coming[0]?.atMs <= nowMs) this.ready.push(this.coming.shift()!.report)
    return this.ready
  }

  /** When there will be a report to fetch. Infinity if none is on its way. */
  get nextReportMs(): number {
    return this.outbox.length > 0 ? 0 : (this.coming[0]?.atMs ?? Infinity)
  }

  /** Drives the pins as the chip's present settings say. */
  abstract drivePins(): void

  abstract output(report: Uint8Array): void

  setFeature(report: Uint8Array): void {
    this.refuse('feature report', report[0])
  }

  getFeature(id: number): number[] {
    this.refuse('feature request', id)
    return [id]
  }

  protected answer(bytes: number[], atMs = 0): void {
    const report = new Uint8Array(REPORT_BYTES)
    report.set(bytes)
    this.coming.push({ report, atMs })
  }

  protected refuse(what: string, id: number): void {
    this.world.violate(`The bridge got a forbidden or malformed ${what}, ${hex(id)}.`)
  }
}
