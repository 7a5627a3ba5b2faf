// An FT260 that hides a NACK after dozing, shows one late after a STOP, misses one on a long read,
// and sends no STOP when it is reset.
import { transferMs } from '../i2c-bus'
import { VirtualBridge, type PinDrive } from './virtual-bridge'

const STATUS = {
  success: 0x20,
  absent: 0x2e,
  arbitrationLost: 0x32,
  open: 0x40,
  busy: 0x41,
  absentAndOpen: 0x46,
  busBusy: 0x60,
  lostToBusyBus: 0x72,
}
const FLAG = { start: 0x02, stop: 0x04 }
const DOZE_AFTER_MS = 5000
const PIECE_BYTES = 60
const SPEED_KHZ = { min: 60, max: 3400, fallback: 100 }

/**
 * The pins that each system request takes from GPIO while its value is not 0, and what they then
 * do. The pulls of inputs are not known, so they are taken at their worst.
 */
const PINS_BY_REQUEST: Record<number, Record<number, PinDrive>> = {
  0x03: { 7: 1, 8: 'pulled-up', 9: 1, 10: 'pulled-up', 11: 1, 13: 'pulled-up' },
  0x05: { 3: 'pulled-up' },
  0x06: { 2: 1 },
  0x07: { 4: 'pulled-up', 5: 'pulled-up' },
  0x08: { 6: 0 },
  0x09: { 12: 0 },
}

export class VirtualFt260 extends VirtualBridge {
  modeStraps = 0
  /** As on a logged chip: every pin but GPIO4 and GPIO5 starts in another function. */
  private readonly functions: Record<number, number> = {
    0x03: 4,
    0x05: 1,
    0x06: 1,
    0x07: 0,
    0x08: 3,
    0x09: 6,
  }
  private levels = 0
  private outputs = 0
  private speedKhz = SPEED_KHZ.fallback
  private busyUntilMs = 0
  private lastActiveMs = this.world.clock.nowMs()
  private isOpen = false
  /** A reset came while a transfer was open, and no STOP has been sent since. */
  private isAbandoned = false
  private isNacked = false
  private hasLostBus = false
  /** Status reads that come before the truth. */
  private falseStatuses: number[] = []

  drivePins(): void {
    const drives: PinDrive[] = []
    for (const [request, pins] of Object.entries(PINS_BY_REQUEST)) {
      for (const pin of Object.keys(pins).map(Number))
        drives[pin] = this.functions[Number(request)] === 0 ? this.gpioDrive(pin) : pins[pin]
    }
    this.world.pins.drive(drives)
  }

  output(report: Uint8Array): void {
    const [id, address, flag, length] = report
    if (id === 0xd0 && flag === FLAG.stop && length === 0) return this.stop()
    const fitsId = id >= 0xd0 && id <= 0xde && length <= (id - 0xd0 + 1) * 4
    const isWrite = fitsId && length >= 1 && report.length >= 4 + length
    const readLength = length | (report[4] << 8)
    const isRead = id === 0xc2 && readLength >= 1
    const starts = (flag & FLAG.start) !== 0
    if (!(isWrite || isRead) || address > 0x7f || !(starts || this.isOpen))
      return this.refuse('report', id)

    const { bus, clock } = this.world
    const wasDozing = clock.nowMs() - this.lastActiveMs >= DOZE_AFTER_MS
    this.lastActiveMs = clock.nowMs()
    const outcome = starts && !this.isAbandoned ? bus.start(address, isRead) : undefined
    this.hasLostBus = this.isAbandoned || bus.isLow
    if (this.hasLostBus) return
    if (outcome) this.isNacked = outcome === 'nack'
    if (isRead && readLength > PIECE_BYTES) this.isNacked = false
    if (isWrite) bus.write(report.subarray(4, 4 + length))
    else this.sendData(bus.read(readLength))

    const stops = (flag & FLAG.stop) !== 0
    this.isOpen = true
    if (stops) this.stop()
    this.busyUntilMs = clock.nowMs() + transferMs(isRead ? readLength : length, this.speedKhz)
    this.falseStatuses = [
      ...(wasDozing ? [STATUS.success] : []),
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
    else if (request === 0x22) this.setSpeed(low | (high << 8))
    else if (request in this.functions) this.functions[request] = low
    else if (request !== 0x02) this.refuse('system request', request)
    this.drivePins()
  }

  override getFeature(id: number): number[] {
    const { functions, speedKhz, outputs } = this
    if (id === 0xa0) return [id, 0x02, 0x60, 0x02, 0x00, ...new Array(8).fill(0)]
    if (id === 0xc0) return [id, this.status(), speedKhz & 0xff, speedKhz >> 8, 0]
    if (id === 0xa1) {
      const pinFunctions = [
        functions[0x03],
        0,
        functions[0x06],
        functions[0x08],
        functions[0x09],
        0,
        functions[0x05],
      ]
      return [id, this.modeStraps, 2, 0, 1, 1, ...pinFunctions, ...new Array(12).fill(0)]
    }
    if (id !== 0xb0) return super.getFeature(id)
    let levels = 0
    for (let pin = 2; pin < 14; pin++) levels |= this.world.pins.level(pin) << pin
    return [id, levels & 0x3f, outputs & 0x3f, levels >> 6, outputs >> 6]
  }

  private gpioDrive(pin: number): PinDrive {
    if (!(this.outputs & (1 << pin))) return 'pulled-up'
    return this.levels & (1 << pin) ? 1 : 0
  }

  private status(): number {
    const nowMs = this.world.clock.nowMs()
    this.lastActiveMs = nowMs
    if (this.world.bus.isLow) return STATUS.busBusy
    if (this.isAbandoned) return this.hasLostBus ? STATUS.lostToBusyBus : STATUS.busBusy
    if (this.hasLostBus) return STATUS.arbitrationLost
    if (nowMs < this.busyUntilMs) return STATUS.busy
    const falseStatus = this.falseStatuses.shift()
    if (falseStatus !== undefined) return falseStatus
    if (this.isNacked) return this.isOpen ? STATUS.absentAndOpen : STATUS.absent
    return this.isOpen ? STATUS.open : STATUS.success
  }

  /** Each piece is sent once it has come over the bus, whether or not a target answered. */
  private sendData(data: number[]): void {
    const startMs = this.world.clock.nowMs()
    for (let sent = 0; sent < data.length; sent += PIECE_BYTES) {
      const piece = data.slice(sent, sent + PIECE_BYTES)
      const atMs = startMs + transferMs(sent + piece.length, this.speedKhz)
      this.answer([0xd0 + ((piece.length - 1) >> 2), piece.length, ...piece], atMs)
    }
  }

  private setSpeed(speedKhz: number): void {
    const { min, max, fallback } = SPEED_KHZ
    this.speedKhz = speedKhz >= min && speedKhz <= max ? speedKhz : fallback
  }

  private stop(): void {
    this.world.bus.stop()
    this.isOpen = this.isAbandoned = false
  }

  private resetController(): void {
    this.isAbandoned ||= this.isOpen
    this.isOpen = this.isNacked = this.hasLostBus = false
    this.busyUntilMs = 0
    this.falseStatuses = []
  }
}
