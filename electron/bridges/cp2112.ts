// Silicon Labs CP2112, after application note AN495. Multi-byte fields are big-endian.
import { pollUntil, type Clock } from '@shared/base/clock'
import { hardwareError } from '@shared/base/errors'
import { FACTORY_FUNCTIONS, unknownOutput, type PinFunctions } from '@shared/board/pin-functions'
import type { Level } from '@shared/board/signals'
import {
  ANSWER_TIMEOUT_MS,
  LATE_ANSWER_MS,
  MAX_TRANSFER_BYTES,
  TRANSFER_DEADLINE,
  type Bridge,
} from './bridge'
import {
  checkRange,
  nackError,
  pinNotInputError,
  silentBridgeError,
  stuckBusError,
  transferFailedError,
  wrongBridgeError,
} from './errors'
import { drain, readMatching, type HidPort } from './hid-port'

const FEATURE = { gpioConfig: 0x02, gpioGet: 0x03, gpioSet: 0x04, version: 0x05, smbus: 0x06 }
const REPORT = {
  read: 0x10,
  writeRead: 0x11,
  askData: 0x12,
  data: 0x13,
  write: 0x14,
  askStatus: 0x15,
  status: 0x16,
  cancel: 0x17,
}
const STATUS = { busy: 1, done: 2, failed: 3 }
const FAILURE = { addressNack: 0, busNotFree: 1, arbitrationLost: 2 }
/** The bit in the special-function byte that takes each of these pins. */
const SPECIAL_FUNCTION_BIT: Record<number, number> = { 7: 0x01, 0: 0x02, 1: 0x04 }

const PART_NUMBER = 0x0c
const OWN_ADDRESS_BYTE = 0x02
const MAX_PIECE_BYTES = 61
const MAX_POINTER_BYTES = 16
const CHIP_TIMEOUT_MS = 600

function bigEndian(value: number, byteCount: number): number[] {
  return Array.from({ length: byteCount }, (_, i) => (value >> (8 * (byteCount - 1 - i))) & 0xff)
}

export class Cp2112 implements Bridge {
  roundTrips = 0
  private hasRepeatedStart = false
  /** Set after a timeout: an answer may still come, and must not pass for the next one. */
  private isOutOfStep = false

  constructor(
    private readonly port: HidPort,
    private readonly clock: Clock,
  ) {}

  async configure(speedKhz: number): Promise<number> {
    const [, part, version] = await this.getFeature(FEATURE.version, 3)
    if (part !== PART_NUMBER) throw wrongBridgeError('CP2112')
    this.hasRepeatedStart = version >= 2
    // Auto-send can return the register address as data. With no retry limit, an absent target
    // keeps the chip busy for ever.
    const [autoSend, sclLowTimeout, retryLimit] = [0, 1, 1]
    await this.port.sendFeature([
      FEATURE.smbus,
      ...bigEndian(speedKhz * 1000, 4),
      OWN_ADDRESS_BYTE,
      autoSend,
      ...bigEndian(CHIP_TIMEOUT_MS, 2),
      ...bigEndian(CHIP_TIMEOUT_MS, 2),
      sclLowTimeout,
      ...bigEndian(retryLimit, 2),
    ])
    await drain(this.port)
    // Another program may have left a transfer running, or its result unread.
    await this.cancel()
    return speedKhz
  }

  async write(address: number, data: number[]): Promise<void> {
    checkRange('a write length', data.length, 1, MAX_PIECE_BYTES)
    await this.transfer(REPORT.write, address, [data.length, ...data])
  }

  async read(address: number, length: number): Promise<Uint8Array> {
    checkRange('a read length', length, 1, MAX_TRANSFER_BYTES)
    await this.transfer(REPORT.read, address, bigEndian(length, 2))
    return this.collect(address, length)
  }

  async writeRead(address: number, data: number[], length: number): Promise<Uint8Array> {
    checkRange('a pointer length', data.length, 1, MAX_POINTER_BYTES)
    checkRange('a read length', length, 1, MAX_TRANSFER_BYTES)
    if (!this.hasRepeatedStart) {
      throw hardwareError(
        'no-repeated-start',
        'This CP2112 has no repeated START. Device version 1 puts a STOP before a read, which ' +
          'resets a TW3801. Use a later CP2112.',
      )
    }
    await this.transfer(REPORT.writeRead, address, [...bigEndian(length, 2), data.length, ...data])
    return this.collect(address, length)
  }

  /** It stores no pin settings, but another program may have switched on a special function. */
  async readPinFunctions(): Promise<PinFunctions> {
    const [, , , special] = await this.getFeature(FEATURE.gpioConfig, 5)
    const taken = Object.entries(SPECIAL_FUNCTION_BIT)
      .filter(([, bit]) => special & bit)
      .map(([pin]) => [pin, unknownOutput('clock or activity output')])
    return { ...FACTORY_FUNCTIONS.cp2112, ...Object.fromEntries(taken) }
  }

  async readOutput(pin: number): Promise<Level | undefined> {
    const { outputs, isSpecial } = await this.readPinConfig(pin)
    return outputs & (1 << pin) && !isSpecial ? this.readLevel(pin) : undefined
  }

  async setPin(pin: number, level: Level): Promise<void> {
    const bit = 1 << pin
    const setLevel = [FEATURE.gpioSet, level ? bit : 0, bit]
    const { outputs, pushPull, isSpecial, rest } = await this.readPinConfig(pin)
    if (outputs & pushPull & bit && !isSpecial) return this.port.sendFeature(setLevel)

    // A level can be set only on an output. Passing through open drain keeps the pin from
    // driving high for a moment, which could enable a rail out of order.
    await this.port.sendFeature([FEATURE.gpioConfig, outputs | bit, pushPull & ~bit, ...rest])
    await this.port.sendFeature(setLevel)
    await this.port.sendFeature([FEATURE.gpioConfig, outputs | bit, pushPull | bit, ...rest])
  }

  async makeInput(pin: number): Promise<void> {
    const others = ~(1 << pin)
    const { outputs, pushPull, rest } = await this.readPinConfig(pin)
    await this.port.sendFeature([FEATURE.gpioConfig, outputs & others, pushPull & others, ...rest])
  }

  async getPin(pin: number): Promise<Level> {
    const { outputs, isSpecial } = await this.readPinConfig(pin)
    if (isSpecial || outputs & (1 << pin)) throw pinNotInputError(`GPIO${pin}`)
    return this.readLevel(pin)
  }

  close(): Promise<void> {
    return this.port.close()
  }

  private async readLevel(pin: number): Promise<Level> {
    const [, levels] = await this.getFeature(FEATURE.gpioGet, 2)
    return levels & (1 << pin) ? 1 : 0
  }

  /** `rest` is the end of the report, with this pin's special function switched off. */
  private async readPinConfig(
    pin: number,
  ): Promise<{ outputs: number; pushPull: number; isSpecial: boolean; rest: number[] }> {
    const [, outputs, pushPull, special, divider] = await this.getFeature(FEATURE.gpioConfig, 5)
    const specialBit = SPECIAL_FUNCTION_BIT[pin] ?? 0
    const isSpecial = (special & specialBit) !== 0
    return { outputs, pushPull, isSpecial, rest: [special & ~specialBit, divider] }
  }

  private async transfer(id: number, address: number, body: number[]): Promise<void> {
    checkRange('an address', address, 0x02, 0x7b)
    if (this.isOutOfStep) await this.getBackInStep()
    await this.port.write([id, address << 1, ...body])
    const [status, detail] = await this.waitWhileBusy()
    if (status === STATUS.done) return
    if (status === STATUS.busy) await this.cancel()
    if (status === STATUS.failed) {
      if (detail === FAILURE.addressNack) throw nackError(address)
      if (detail === FAILURE.busNotFree || detail === FAILURE.arbitrationLost) throw stuckBusError()
    }
    throw transferFailedError(address)
  }

  private async cancel(): Promise<void> {
    await this.port.write([REPORT.cancel, 1])
    await this.waitWhileBusy()
  }

  /** One status looks like the next, so the late answer is awaited before anything is asked. */
  private async getBackInStep(): Promise<void> {
    await this.port.read(LATE_ANSWER_MS)
    await this.cancel()
    await drain(this.port, ANSWER_TIMEOUT_MS)
    this.isOutOfStep = false
  }

  private async waitWhileBusy(): Promise<[status: number, detail: number]> {
    let answer: Uint8Array = new Uint8Array()
    await pollUntil(this.clock, TRANSFER_DEADLINE, async () => {
      answer = await this.ask([REPORT.askStatus, 1], REPORT.status)
      return answer[1] !== STATUS.busy
    })
    return [answer[1], answer[2]]
  }

  private async collect(address: number, length: number): Promise<Uint8Array> {
    const bytes: number[] = []
    const isComplete = await pollUntil(this.clock, TRANSFER_DEADLINE, async () => {
      const wanted = Math.min(length - bytes.length, MAX_PIECE_BYTES)
      const answer = await this.ask([REPORT.askData, ...bigEndian(wanted, 2)], REPORT.data)
      bytes.push(...answer.subarray(3, 3 + Math.min(answer[2], wanted)))
      return bytes.length === length
    })
    if (!isComplete) throw transferFailedError(address)
    return Uint8Array.from(bytes)
  }

  private async ask(request: number[], answerId: number): Promise<Uint8Array> {
    this.roundTrips++
    await this.port.write(request)
    const answer = await readMatching(this.port, ANSWER_TIMEOUT_MS, (id) => id === answerId)
    if (answer) return answer
    this.isOutOfStep = true
    throw silentBridgeError()
  }

  private getFeature(id: number, size: number): Promise<Uint8Array> {
    this.roundTrips++
    return this.port.getFeature(id, size)
  }
}
