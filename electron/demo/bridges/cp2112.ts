// A CP2112 as AN495 describes it, with its one-shot status and its auto-send erratum.
import { transferMs } from '../i2c-bus'
import { VirtualBridge, type PinDrive } from './virtual-bridge'

const IDLE = [0x00, 0x00]
const SUCCESS = [0x02, 0x05]
const ADDRESS_NACK = [0x03, 0x00]
const BUS_NOT_FREE = [0x03, 0x01]
const FEATURE_SIZES: Record<number, number> = { 0x02: 5, 0x04: 3, 0x06: 14 }

export class VirtualCp2112 extends VirtualBridge {
  deviceVersion = 2
  private gpioConfig = [0, 0, 0, 0]
  private latch = 0xff
  /** 100 kHz, own address 0x02, no auto-send, no timeouts, unlimited retries. */
  private smbus = Buffer.from([0x06, 0x00, 0x01, 0x86, 0xa0, 0x02, 0, 0, 0, 0, 0, 0, 0, 0])
  private result = IDLE
  private busyUntilMs = 0
  private received: number[] = []

  /** An input, and an open-drain high, are pulled up inside the chip. */
  drivePins(): void {
    const [outputs, pushPull] = this.gpioConfig
    const drives = Array.from({ length: 8 }, (_, pin): PinDrive => {
      const bit = 1 << pin
      if (!(outputs & bit)) return 'pulled-up'
      if (!(this.latch & bit)) return 0
      return pushPull & bit ? 1 : 'pulled-up'
    })
    this.world.pins.drive(drives)
  }

  output(report: Uint8Array): void {
    const [id, addressByte] = report
    const readLength = (report[2] << 8) | report[3]
    if (id === 0x15) this.reportStatus()
    else if (id === 0x12) this.reportData((report[1] << 8) | report[2])
    else if (id === 0x17) this.cancel()
    else if (id === 0x14 && report[2] >= 1 && report[2] <= 61 && report.length >= 3 + report[2]) {
      this.transfer(addressByte, report.subarray(3, 3 + report[2]), 0)
    } else if (readLength < 1 || readLength > 512) this.refuse('report', id)
    else if (id === 0x10) this.transfer(addressByte, new Uint8Array(), readLength)
    else if (id === 0x11 && report[4] >= 1 && report[4] <= 16) {
      this.transfer(addressByte, report.subarray(5, 5 + report[4]), readLength)
    } else this.refuse('report', id)
  }

  override setFeature(report: Uint8Array): void {
    const [id, levels, mask] = report
    if (!(report.length >= FEATURE_SIZES[id])) return super.setFeature(report)
    if (id === 0x06) this.smbus = Buffer.from(report.subarray(0, 14))
    if (id === 0x02) this.gpioConfig = [...report.subarray(1, 5)]
    if (id === 0x04) {
      const changed = mask & this.gpioConfig[0]
      this.latch = (this.latch & ~changed) | (levels & changed)
    }
    if (id !== 0x06) this.drivePins()
  }

  override getFeature(id: number): number[] {
    if (id === 0x02) return [id, ...this.gpioConfig]
    if (id === 0x05) return [id, 0x0c, this.deviceVersion]
    if (id === 0x06) return [...this.smbus]
    // The lock byte of the one-time memory, with nothing locked.
    if (id === 0x20) return [id, 0xff]
    if (id !== 0x03) return super.getFeature(id)
    let levels = 0
    for (let pin = 0; pin < 8; pin++) levels |= this.world.pins.level(pin) << pin
    return [id, levels]
  }

  private get isBusy(): boolean {
    return this.world.clock.nowMs() < this.busyUntilMs
  }

  private transfer(addressByte: number, data: Uint8Array, readLength: number): void {
    if (addressByte & 1 || addressByte < 0x02 || addressByte > 0xf7)
      return this.refuse('address', addressByte)
    if (this.isBusy) return
    const { bus, clock } = this.world
    let outcome = bus.start(addressByte >> 1, data.length === 0)
    if (outcome === 'ack' && data.length > 0) {
      bus.write(data)
      if (readLength > 0 && this.deviceVersion === 1) bus.stop()
      if (readLength > 0) outcome = bus.start(addressByte >> 1, true)
    }
    this.received = outcome === 'ack' ? bus.read(readLength) : []
    bus.stop()

    this.result = { ack: SUCCESS, nack: ADDRESS_NACK, stuck: BUS_NOT_FREE }[outcome]
    const hasNoLimit = this.smbus.readUInt16BE(12) === 0 && this.smbus.readUInt16BE(7) === 0
    const durationMs = transferMs(data.length + readLength, this.smbus.readUInt32BE(1) / 1000)
    this.busyUntilMs = outcome !== 'ack' && hasNoLimit ? Infinity : clock.nowMs() + durationMs
    const hasAutoSend = this.smbus[6] !== 0
    if (hasAutoSend && this.received.length > 0) {
      this.answer([0x13, 0x02, 1, data[0] ?? this.received[0]])
    }
  }

  private reportStatus(): void {
    if (this.isBusy) return this.answer([0x16, 0x01, this.result === SUCCESS ? 0x00 : 0x01])
    const count = this.received.length
    this.answer([0x16, ...this.result, 0, 0, count >> 8, count & 0xff])
    this.result = IDLE
  }

  /** With an empty buffer the chip sends nothing. */
  private reportData(wanted: number): void {
    const data = this.isBusy ? [] : this.received.splice(0, Math.min(wanted, 61))
    if (data.length > 0) this.answer([0x13, this.result[0], data.length, ...data])
  }

  private cancel(): void {
    this.busyUntilMs = 0
    this.result = IDLE
    this.received = []
  }
}
