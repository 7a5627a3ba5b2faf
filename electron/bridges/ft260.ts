// FTDI FT260. Multi-byte fields are little-endian, and addresses are plain 7-bit.
import { pollUntil, type Clock } from '@shared/base/clock'
import { hardwareError } from '@shared/base/errors'
import type { PinFunctions } from '@shared/board/pin-functions'
import type { Level } from '@shared/board/signals'
import {
  ANSWER_TIMEOUT_MS,
  LATE_ANSWER_MS,
  littleEndian16,
  MAX_TRANSFER_BYTES,
  pieces,
  TRANSFER_DEADLINE,
  type Bridge,
} from './bridge'
import {
  checkRange,
  nackError,
  silentBridgeError,
  stuckBusError,
  transferFailedError,
  wrongBridgeError,
} from './errors'
import { Ft260Pins, SYSTEM_REPORT } from './ft260-pins'
import { drain, readMatching, type HidPort } from './hid-port'

const FEATURE = { chipCode: 0xa0, system: SYSTEM_REPORT.id, i2cStatus: 0xc0 }
const REQUEST = { enableI2c: 0x02, resetI2c: 0x20, setClock: 0x22 }
const REPORT = { read: 0xc2, firstData: 0xd0, lastData: 0xde }
const FLAG = { none: 0x00, start: 0x02, repeatedStart: 0x03, stop: 0x04 }
const STATUS = { busy: 0x01, error: 0x02, addressNack: 0x04, arbitrationLost: 0x10, busBusy: 0x40 }
const UART_ONLY_MODE = 2
const PIECE_BYTES = 60
/** After 5 s the chip may be saving power, and its first status then hides a NACK. */
const DOZE_AFTER_MS = 4800
/** An absent target may or may not send data. Its NACK is looked for this soon, to keep a scan quick. */
const FIRST_WAIT_MS = 20

const isData = (id: number): boolean => id >= REPORT.firstData && id <= REPORT.lastData

export class Ft260 implements Bridge {
  roundTrips = 0
  private speedKhz = 100
  private lastStatusMs = -Infinity
  private needsReset = false
  private lastAddress = 0
  /** Set while a pointer write, which may have been acknowledged, still waits for its read. */
  private isPointerOpen = false
  private readonly pins = new Ft260Pins({
    sendFeature: (report) => this.port.sendFeature(report),
    getFeature: (id, size) => this.getFeature(id, size),
  })
  /** Set after a read failed: its data may still come, ahead of the next read's. */
  private mayGetLateData = false
  /** Set when that read was acknowledged, so that its data is sure to follow. */
  private isDataOwed = false

  constructor(
    private readonly port: HidPort,
    private readonly clock: Clock,
  ) {}

  async configure(speedKhz: number, likelyTarget: number): Promise<number> {
    const [, codeHigh, codeLow] = await this.getFeature(FEATURE.chipCode, 13)
    if (codeHigh !== 0x02 || codeLow !== 0x60) throw wrongBridgeError('FT260')
    const [, mode, , , , isI2cOn] = await this.getFeature(FEATURE.system, SYSTEM_REPORT.bytes)
    if (mode === UART_ONLY_MODE) {
      throw hardwareError(
        'uart-only',
        'This FT260 is strapped for UART only. Change DCNF0 and DCNF1.',
      )
    }
    if (!isI2cOn) await this.port.sendFeature([FEATURE.system, REQUEST.enableI2c, 1])
    this.speedKhz = speedKhz
    this.lastAddress = likelyTarget
    await drain(this.port)
    const status = await this.readTrueStatus()
    this.isPointerOpen = (status & (STATUS.busBusy | STATUS.error)) === STATUS.busBusy
    await this.resetController()
    // A speed that it does not support becomes 100 kHz, and nothing else says so.
    const [, , low, high] = await this.getFeature(FEATURE.i2cStatus, 5)
    return low | (high << 8)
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
      this.isPointerOpen = true
      await this.send(address, data, FLAG.none)
      this.isPointerOpen = false
      return this.receive(address, length, FLAG.repeatedStart)
    })
  }

  readPinFunctions(): Promise<PinFunctions> {
    return this.pins.readFunctions()
  }

  readOutput(pin: number): Promise<Level | undefined> {
    return this.pins.readOutput(pin)
  }

  setPin(pin: number, level: Level): Promise<void> {
    return this.pins.configure(pin, level)
  }

  makeInput(pin: number): Promise<void> {
    return this.pins.configure(pin, undefined)
  }

  getPin(pin: number): Promise<Level> {
    return this.pins.get(pin)
  }

  close(): Promise<void> {
    return this.port.close()
  }

  private async transaction<T>(address: number, run: () => Promise<T>): Promise<T> {
    checkRange('an address', address, 0x01, 0x7f)
    await this.discardOwedData()
    if (this.needsReset) await this.resetController()
    this.needsReset = true
    this.lastAddress = address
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
    // A NACK can show late after a STOP. Without one, the bus rightly stays busy.
    const busyBits = STATUS.busy | (flag & FLAG.stop ? STATUS.busBusy : 0)
    let status = 0
    const isFinished = await pollUntil(this.clock, TRANSFER_DEADLINE, async () => {
      status = await this.readTrueStatus()
      return (status & busyBits) === 0
    })
    if (isFinished && !(status & STATUS.error)) return

    if (status & STATUS.error) this.isPointerOpen = false
    await this.resetController()
    const isStuck = status & STATUS.arbitrationLost || (await this.readStatus()) & STATUS.busBusy
    if (isStuck) throw stuckBusError()
    throw isFinished && status & STATUS.addressNack
      ? nackError(address)
      : transferFailedError(address)
  }

  /** A reset sends no STOP, and the bus would stay busy until the next plug-in. */
  private async endOpenTransfer(): Promise<void> {
    const address = this.lastAddress
    if (this.isPointerOpen) {
      // A STOP straight after a pointer resets a TW3801, so the read comes first.
      await this.port.write([REPORT.read, address, FLAG.repeatedStart | FLAG.stop, 1, 0])
      this.isPointerOpen = false
      await this.readData()
      await this.discardOwedData()
    }
    if ((await this.readTrueStatus()) & STATUS.busBusy)
      await this.port.write([REPORT.firstData, address, FLAG.stop, 0])
  }

  /** The only cancel that the chip has. It leaves the pins alone. */
  private async resetController(): Promise<void> {
    await this.endOpenTransfer()
    await this.port.sendFeature([FEATURE.system, REQUEST.resetI2c])
    await this.port.sendFeature([
      FEATURE.system,
      REQUEST.setClock,
      ...littleEndian16(this.speedKhz),
    ])
    await drain(this.port)
    this.needsReset = false
  }

  private async readTrueStatus(): Promise<number> {
    if (this.clock.nowMs() - this.lastStatusMs > DOZE_AFTER_MS) await this.readStatus()
    return this.readStatus()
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
