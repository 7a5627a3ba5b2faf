// FTDI FT260. Multi-byte fields are little-endian, and addresses are plain 7-bit.
import { BRIDGES } from '@shared/bridges'
import { pollUntil } from '@shared/clock'
import type { Clock } from '@shared/clock'
import { hardwareError } from '@shared/errors'
import type { Level } from '@shared/signals'
import {
  ANSWER_TIMEOUT_MS,
  LATE_ANSWER_MS,
  littleEndian16,
  MAX_TRANSFER_BYTES,
  pieces,
  TRANSFER_DEADLINE,
} from './bridge'
import type { Bridge } from './bridge'
import {
  checkRange,
  nackError,
  pinNotInputError,
  silentBridgeError,
  stuckBusError,
  transferFailedError,
  wrongBridgeError,
} from './errors'
import { drain, readMatching } from './hid-port'
import type { HidPort } from './hid-port'

const FEATURE = { chipCode: 0xa0, system: 0xa1, gpio: 0xb0, i2cStatus: 0xc0 }
const REQUEST = { enableI2c: 0x02, resetI2c: 0x20, setClock: 0x22 }
const REPORT = { read: 0xc2, firstData: 0xd0, lastData: 0xde }
const FLAG = { none: 0x00, start: 0x02, repeatedStart: 0x03, stop: 0x04 }
const STATUS = { busy: 0x01, error: 0x02, addressNack: 0x04, arbitrationLost: 0x10, busBusy: 0x40 }
const UART_ONLY_MODE = 2
const SYSTEM_REPORT_BYTES = 25
const PIECE_BYTES = 60
/** After 5 s the chip may be saving power, and its first status then hides a NACK. */
const DOZE_AFTER_MS = 4800
/** An absent target may send no data. Its NACK is looked for this soon, to keep a bus scan quick. */
const FIRST_WAIT_MS = 20

/** What else can hold a pin: the request that frees it, and the system byte that shows it. */
const UART = { request: 0x03, statusByte: 6 }
const OTHER_JOB: Record<string, { request: number; statusByte?: number }> = {
  GPIO2: { request: 0x06, statusByte: 8 },
  GPIO3: { request: 0x05, statusByte: 12 },
  GPIO4: { request: 0x07 },
  GPIO5: { request: 0x07 },
  GPIOA: { request: 0x08, statusByte: 9 },
  GPIOG: { request: 0x09, statusByte: 10 },
}

const isData = (id: number): boolean => id >= REPORT.firstData && id <= REPORT.lastData

/** A pin's place in the GPIO report. Its direction is in the byte after its level. */
function placeOf(pin: number): { levelByte: number; bit: number } {
  return pin < 6 ? { levelByte: 1, bit: 1 << pin } : { levelByte: 3, bit: 1 << (pin - 6) }
}

export class Ft260 implements Bridge {
  roundTrips = 0
  private speedKhz = 100
  private lastStatusMs = -Infinity
  private needsReset = false
  /** The target of a pointer write that still waits for its read. */
  private halfReadAddress: number | undefined
  /** Set after a read failed: its data may still come, ahead of the next read's. */
  private mayGetLateData = false
  /** Set when that read was acknowledged, so that its data is sure to follow. */
  private isDataOwed = false

  constructor(
    private readonly port: HidPort,
    private readonly clock: Clock,
  ) {}

  async configure(speedKhz: number): Promise<void> {
    const [, codeHigh, codeLow] = await this.getFeature(FEATURE.chipCode, 13)
    if (codeHigh !== 0x02 || codeLow !== 0x60) throw wrongBridgeError('FT260')
    const [, mode, , , , isI2cOn] = await this.getFeature(FEATURE.system, SYSTEM_REPORT_BYTES)
    if (mode === UART_ONLY_MODE) {
      throw hardwareError(
        'uart-only',
        'This FT260 is strapped for UART only. Change DCNF0 and DCNF1.',
      )
    }
    if (!isI2cOn) await this.port.sendFeature([FEATURE.system, REQUEST.enableI2c, 1])
    this.speedKhz = speedKhz
    await this.resetController()
  }

  write(address: number, data: number[]): Promise<void> {
    return this.transaction(address, () => this.send(address, data, FLAG.stop))
  }

  async read(address: number, length: number): Promise<Uint8Array> {
    checkRange('a read length', length, 1, MAX_TRANSFER_BYTES)
    return this.transaction(address, () => this.receive(address, length, FLAG.start))
  }

  async writeRead(address: number, data: number[], length: number): Promise<Uint8Array> {
    checkRange('a read length', length, 1, MAX_TRANSFER_BYTES)
    return this.transaction(address, async () => {
      this.halfReadAddress = address
      await this.send(address, data, FLAG.none)
      this.halfReadAddress = undefined
      return this.receive(address, length, FLAG.repeatedStart)
    })
  }

  setPin(pin: number, level: Level): Promise<void> {
    return this.configurePin(pin, level)
  }

  makeInput(pin: number): Promise<void> {
    return this.configurePin(pin, undefined)
  }

  async getPin(pin: number): Promise<Level> {
    const name = BRIDGES.ft260.pins[pin]
    const { statusByte } = OTHER_JOB[name] ?? UART
    const system = await this.getFeature(FEATURE.system, SYSTEM_REPORT_BYTES)
    const gpio = await this.getFeature(FEATURE.gpio, 5)
    const { levelByte, bit } = placeOf(pin)
    const hasOtherJob = statusByte !== undefined && system[statusByte] !== 0
    if (hasOtherJob || gpio[levelByte + 1] & bit) throw pinNotInputError(name)
    return gpio[levelByte] & bit ? 1 : 0
  }

  close(): Promise<void> {
    return this.port.close()
  }

  /** An output at `level`, or an input. The report has no mask, so the rest is sent back as read. */
  private async configurePin(pin: number, level: Level | undefined): Promise<void> {
    const { request } = OTHER_JOB[BRIDGES.ft260.pins[pin]] ?? UART
    await this.port.sendFeature([FEATURE.system, request, 0])
    const report = [...(await this.getFeature(FEATURE.gpio, 5)).subarray(0, 5)]
    const { levelByte, bit } = placeOf(pin)
    report[levelByte] = (report[levelByte] & ~bit) | (level ? bit : 0)
    report[levelByte + 1] = (report[levelByte + 1] & ~bit) | (level === undefined ? 0 : bit)
    await this.port.sendFeature(report)
  }

  private async transaction<T>(address: number, run: () => Promise<T>): Promise<T> {
    checkRange('an address', address, 0x01, 0x7f)
    await this.discardOwedData()
    if (this.halfReadAddress !== undefined) {
      // A reset now could end a pointer-only write with STOP, which resets a TW3801.
      await this.port.write([
        REPORT.read,
        this.halfReadAddress,
        FLAG.repeatedStart | FLAG.stop,
        1,
        0,
      ])
      await this.readData()
      await this.discardOwedData()
    }
    if (this.needsReset) await this.resetController()
    this.needsReset = true
    const result = await run()
    this.needsReset = false
    return result
  }

  private async send(address: number, data: number[], lastFlag: number): Promise<void> {
    checkRange('a write length', data.length, 1, MAX_TRANSFER_BYTES)
    const parts = pieces(data, PIECE_BYTES)
    for (const [index, piece] of parts.entries()) {
      const flag = (index === 0 ? FLAG.start : 0) | (index === parts.length - 1 ? lastFlag : 0)
      const id = REPORT.firstData + Math.floor((piece.length - 1) / 4)
      await this.port.write([id, address, flag, piece.length, ...piece])
      await this.checkStatus(address, flag)
    }
  }

  /** One piece at a time: a longer read from an absent target returns junk and no NACK. */
  private async receive(address: number, length: number, firstFlag: number): Promise<Uint8Array> {
    const bytes: number[] = []
    while (bytes.length < length) {
      const wanted = Math.min(length - bytes.length, PIECE_BYTES)
      const isLast = bytes.length + wanted === length
      const flag = (bytes.length === 0 ? firstFlag : 0) | (isLast ? FLAG.stop : 0)
      await this.port.write([REPORT.read, address, flag, ...littleEndian16(wanted)])
      // Data does not prove an acknowledge, and a NACK is the likeliest reason for none.
      const data = await this.readData(() => this.checkStatus(address, flag))
      if (!data) throw silentBridgeError()
      if (data[1] !== wanted) throw transferFailedError(address)
      bytes.push(...data.subarray(2, 2 + wanted))
    }
    return Uint8Array.from(bytes)
  }

  private async readData(checkStatus?: () => Promise<void>): Promise<Uint8Array | undefined> {
    this.roundTrips++
    const mayBeStale = this.mayGetLateData
    this.mayGetLateData = true
    let first = await readMatching(this.port, FIRST_WAIT_MS, isData)
    await checkStatus?.()
    first ??= await readMatching(this.port, ANSWER_TIMEOUT_MS, isData)
    if (!first) {
      this.isDataOwed = true
      return undefined
    }
    const later = mayBeStale ? await drain(this.port, ANSWER_TIMEOUT_MS) : undefined
    this.mayGetLateData = false
    return later ?? first
  }

  /** Data reports carry no tag, so a late one must be out of the way before the next read. */
  private async discardOwedData(): Promise<void> {
    if (this.isDataOwed) await readMatching(this.port, LATE_ANSWER_MS, isData)
    this.isDataOwed = false
  }

  private async checkStatus(address: number, flag: number): Promise<void> {
    if (this.clock.nowMs() - this.lastStatusMs > DOZE_AFTER_MS) await this.readStatus()
    // A NACK can show late after a STOP. Without one, the bus rightly stays busy.
    const busyBits = STATUS.busy | (flag & FLAG.stop ? STATUS.busBusy : 0)
    let status = 0
    const isFinished = await pollUntil(this.clock, TRANSFER_DEADLINE, async () => {
      status = await this.readStatus()
      return (status & busyBits) === 0
    })
    if (isFinished && !(status & STATUS.error)) return

    await this.resetController()
    const isStuck = status & STATUS.arbitrationLost || (await this.readStatus()) & STATUS.busBusy
    if (isStuck) throw stuckBusError()
    throw isFinished && status & STATUS.addressNack
      ? nackError(address)
      : transferFailedError(address)
  }

  /** The only cancel that the chip has. It leaves the pins alone. */
  private async resetController(): Promise<void> {
    await this.port.sendFeature([FEATURE.system, REQUEST.resetI2c])
    await this.port.sendFeature([
      FEATURE.system,
      REQUEST.setClock,
      ...littleEndian16(this.speedKhz),
    ])
    await drain(this.port)
    this.needsReset = false
    this.halfReadAddress = undefined
  }

  private async readStatus(): Promise<number> {
    const [, status] = await this.getFeature(FEATURE.i2cStatus, 5)
    this.lastStatusMs = this.clock.nowMs()
    return status
  }

  private getFeature(id: number, size: number): Promise<Uint8Array> {
    this.roundTrips++
    return this.port.getFeature(id, size)
  }
}
