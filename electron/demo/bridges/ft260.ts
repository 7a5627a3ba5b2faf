// An FT260 that hides a NACK after dozing, shows one late after a STOP, and misses one on a long read.
import { transferMs } from '../i2c-bus'
import { VirtualBridge } from './virtual-bridge'

const STATUS = { success: 0x20, absent: 0x2e, arbitrationLost: 0x32, busy: 0x41, busBusy: 0x60 }
const DOZE_AFTER_MS = 5000
const PIECE_BYTES = 60
/** The pins that each system request takes from GPIO while its value is not 0. */
const PINS_BY_REQUEST: Record<number, number[]> = {
  0x03: [7, 8, 9, 10, 11, 13],
  0x05: [3],
  0x06: [2],
  0x07: [4, 5],
  0x08: [6],
  0x09: [12],
}

export class VirtualFt260 extends VirtualBridge {
  modeStraps = 0
  /** As on a logged chip: every pin but GPIO4 and GPIO5 starts in another job. */
  private readonly jobs: Record<number, number> = {
    0x03: 4,
    0x05: 1,
    0x06: 1,
    0x07: 0,
    0x08: 3,
    0x09: 6,
  }
  private levels = 0
  private outputs = 0
  private speedKhz = 100
  private busyUntilMs = 0
  private lastActiveMs = 0
  private isOpen = false
  private isNacked = false
  private hasLostBus = false
  /** Status reads that come before the truth. */
  private falseStatuses: number[] = []

  output(report: Uint8Array): void {
    const [id, address, flag, length] = report
    const fitsId = id >= 0xd0 && id <= 0xde && length <= (id - 0xd0 + 1) * 4
    const isWrite = fitsId && length >= 1 && report.length >= 4 + length
    const readLength = length | (report[4] << 8)
    const isRead = id === 0xc2 && readLength >= 1
    const starts = (flag & 0x02) !== 0
    if (!(isWrite || isRead) || address > 0x7f || !(starts || this.isOpen))
      return this.refuse('report', id)

    const { bus, clock } = this.world
    const wasDozing = clock.nowMs() - this.lastActiveMs >= DOZE_AFTER_MS
    this.lastActiveMs = clock.nowMs()
    if (starts) this.isNacked = bus.start(address, isRead) === 'nack'
    this.hasLostBus = bus.isStuck
    if (bus.isStuck) return
    if (isRead && readLength > PIECE_BYTES) this.isNacked = false
    if (isWrite) bus.write(report.subarray(4, 4 + length))
    else if (!this.isNacked) this.sendData(bus.read(readLength))

    const stops = (flag & 0x04) !== 0
    if (stops) bus.stop()
    this.isOpen = !stops
    this.busyUntilMs = clock.nowMs() + transferMs(isRead ? readLength : length, this.speedKhz)
    this.falseStatuses = [
      ...(this.isNacked && wasDozing ? [STATUS.success] : []),
      ...(this.isNacked && stops ? [STATUS.busBusy] : []),
    ]
  }

  override setFeature(report: Uint8Array): void {
    const [id, request, low, high] = report
    if (id === 0xb0 && report.length >= 5) {
      this.levels = report[1] | (report[3] << 6)
      this.outputs = report[2] | (report[4] << 6)
    } else if (id !== 0xa1) super.setFeature(report)
    else if (request === 0x20) this.resetController()
    else if (request === 0x22) this.speedKhz = low | (high << 8)
    else if (request in this.jobs) this.jobs[request] = low
    else if (request !== 0x02) this.refuse('system request', request)
    this.drivePins()
  }

  override getFeature(id: number): number[] {
    const { jobs, speedKhz, outputs } = this
    if (id === 0xa0) return [id, 0x02, 0x60, 0x02, 0x00, ...new Array(8).fill(0)]
    if (id === 0xc0) return [id, this.status(), speedKhz & 0xff, speedKhz >> 8, 0]
    if (id === 0xa1) {
      const pinJobs = [jobs[0x03], 0, jobs[0x06], jobs[0x08], jobs[0x09], 0, jobs[0x05]]
      return [id, this.modeStraps, 2, 0, 1, 1, ...pinJobs, ...new Array(12).fill(0)]
    }
    if (id !== 0xb0) return super.getFeature(id)
    let levels = 0
    for (let pin = 2; pin < 14; pin++) levels |= this.world.pins.level(pin) << pin
    return [id, levels & 0x3f, outputs & 0x3f, levels >> 6, outputs >> 6]
  }

  private status(): number {
    const nowMs = this.world.clock.nowMs()
    this.lastActiveMs = nowMs
    if (this.world.bus.isStuck) return STATUS.busBusy
    if (this.hasLostBus) return STATUS.arbitrationLost
    if (nowMs < this.busyUntilMs) return STATUS.busy
    if (this.isNacked) return this.falseStatuses.shift() ?? STATUS.absent
    return this.isOpen ? STATUS.busBusy : STATUS.success
  }

  private sendData(data: number[]): void {
    while (data.length > 0) {
      const piece = data.splice(0, PIECE_BYTES)
      this.answer([0xd0 + ((piece.length - 1) >> 2), piece.length, ...piece])
    }
  }

  private resetController(): void {
    this.world.bus.stop()
    this.isOpen = false
    this.isNacked = this.hasLostBus = false
    this.busyUntilMs = 0
  }

  private drivePins(): void {
    for (const [request, pins] of Object.entries(PINS_BY_REQUEST)) {
      for (const pin of pins) {
        const isOutput = this.jobs[Number(request)] === 0 && this.outputs & (1 << pin)
        this.world.pins.drive(pin, isOutput ? (this.levels & (1 << pin) ? 1 : 0) : undefined)
      }
    }
  }
}
