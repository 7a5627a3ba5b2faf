// Microchip MCP2221 and MCP2221A.
import { pollUntil, type Clock } from '@shared/base/clock'
import type { LinkbenchError } from '@shared/base/errors'
import type { PinFunctions } from '@shared/board/pin-functions'
import type { Level } from '@shared/board/signals'
import {
  littleEndian16,
  MAX_TRANSFER_BYTES,
  pieces,
  TRANSFER_DEADLINE,
  type Bridge,
} from './bridge'
import { checkRange, nackError, stuckBusError, transferFailedError } from './errors'
import { drain, type HidPort } from './hid-port'
import { COMMAND, Mcp2221Commands } from './mcp2221-commands'
import { Mcp2221Pins } from './mcp2221-pins'

const STATE = { idle: 0x00, addressNack: 0x25, awaitingRepeatedStart: 0x45 }
const TIMEOUT_STATES = [0x12, 0x17, 0x23, 0x44, 0x52, 0x62]
const STATUS_BYTE = {
  speed: 3,
  state: 8,
  lastAddress: 16,
  sdaSeen: 18,
  flags: 20,
  used: 21,
  scl: 22,
  sda: 23,
}
const STRAY_PULSE = 0x08
const CANCEL = 0x10
const SET_SPEED = 0x20
const NACK_FLAG = 0x40
const PIECE_BYTES = 60
const CLOCK_KHZ = 12_000
const CANCEL_DEADLINE = { timeoutMs: 50, intervalMs: 1 }

function hasFailed(state: number): boolean {
  return state === STATE.addressNack || TIMEOUT_STATES.includes(state)
}

/** A pulse on SDA while a used engine is idle spoils its next transfer, until a cancel. */
function isUpset(status: Uint8Array): boolean {
  return status[STATUS_BYTE.sdaSeen] === STRAY_PULSE && status[STATUS_BYTE.used] !== 0
}

export class Mcp2221 implements Bridge {
  private readonly commands: Mcp2221Commands
  private readonly pins: Mcp2221Pins
  /** Set while a transfer is open, so that one which broke off is cleared before the next. */
  private needsRecovery = false

  constructor(
    private readonly port: HidPort,
    private readonly clock: Clock,
  ) {
    this.commands = new Mcp2221Commands(port)
    this.pins = new Mcp2221Pins(this.commands, clock)
  }

  get roundTrips(): number {
    return this.commands.roundTrips
  }

  async configure(speedKhz: number): Promise<number> {
    await drain(this.port)
    await this.recover()
    // Sources differ between - 2 and - 3. This is the slower reading.
    const divider = Math.ceil(CLOCK_KHZ / speedKhz) - 2
    const answer = await this.commands.send(COMMAND.status, 0, 0, SET_SPEED, divider)
    if (answer[STATUS_BYTE.speed] !== SET_SPEED) throw stuckBusError()
    return speedKhz
  }

  expectStrayPulses(): void {
    this.needsRecovery = true
  }

  write(address: number, data: number[]): Promise<void> {
    return this.transaction(address, async () => {
      await this.sendData(COMMAND.write, address, data)
      let status: Uint8Array = new Uint8Array()
      await pollUntil(this.clock, TRANSFER_DEADLINE, async () => {
        status = await this.commands.send(COMMAND.status)
        return status[STATUS_BYTE.state] === STATE.idle || hasFailed(status[STATUS_BYTE.state])
      })
      // The flag outlives a cancel, but here it can only be from this transfer.
      const isNacked = status[STATUS_BYTE.flags] & NACK_FLAG
      const state = isNacked ? STATE.addressNack : status[STATUS_BYTE.state]
      if (state !== STATE.idle) throw await this.failure(address, state)
    })
  }

  async read(address: number, length: number): Promise<Uint8Array> {
    checkRange('a read length', length, 1, MAX_TRANSFER_BYTES)
    return this.transaction(address, () => this.receive(COMMAND.read, address, length))
  }

  async writeRead(address: number, data: number[], length: number): Promise<Uint8Array> {
    checkRange('a read length', length, 1, MAX_TRANSFER_BYTES)
    return this.transaction(address, async () => {
      await this.sendData(COMMAND.writeNoStop, address, data)
      return this.receive(COMMAND.readRepeatedStart, address, length)
    })
  }

  readPinFunctions(): Promise<PinFunctions> {
    return this.pins.readFunctions()
  }

  readOutput(pin: number): Promise<Level | undefined> {
    return this.pins.readOutput(pin)
  }

  setPin(pin: number, level: Level): Promise<void> {
    return this.pins.set(pin, level)
  }

  makeInput(pin: number): Promise<void> {
    return this.pins.makeInput(pin)
  }

  getPin(pin: number): Promise<Level> {
    return this.pins.get(pin)
  }

  readVolts(pin: number): Promise<number> {
    return this.pins.readVolts(pin)
  }

  close(): Promise<void> {
    return this.port.close()
  }

  private async transaction<T>(address: number, run: () => Promise<T>): Promise<T> {
    checkRange('an address', address, 0x01, 0x7f)
    if (this.needsRecovery) await this.recover()
    this.needsRecovery = true
    const result = await run()
    this.needsRecovery = false
    return result
  }

  private async sendData(command: number, address: number, data: number[]): Promise<void> {
    checkRange('a write length', data.length, 1, MAX_TRANSFER_BYTES)
    for (const piece of pieces(data, PIECE_BYTES)) {
      await this.start(address, [command, ...littleEndian16(data.length), address << 1, ...piece])
    }
  }

  /** A refused command was ignored by the chip, so sending it again repeats nothing on the bus. */
  private async start(address: number, command: number[]): Promise<void> {
    let answer: Uint8Array = new Uint8Array()
    await pollUntil(this.clock, TRANSFER_DEADLINE, async () => {
      answer = await this.commands.send(...command)
      return answer[1] === 0 || hasFailed(answer[2])
    })
    if (answer[1] !== 0) throw await this.failure(address, answer[2])
  }

  private async receive(command: number, address: number, length: number): Promise<Uint8Array> {
    await this.start(address, [command, ...littleEndian16(length), (address << 1) | 1])
    const bytes: number[] = []
    let state = STATE.idle
    // "Not ready" and "failed" share a status byte. Cancelling a running read can hang the bus.
    await pollUntil(this.clock, TRANSFER_DEADLINE, async () => {
      const answer = await this.commands.send(COMMAND.collect)
      const [, refused, engineState, count] = answer
      state = engineState
      if (!refused && count <= PIECE_BYTES) bytes.push(...answer.subarray(4, 4 + count))
      return bytes.length >= length || hasFailed(state)
    })
    if (bytes.length !== length) throw await this.failure(address, state)
    return Uint8Array.from(bytes)
  }

  private async failure(address: number, state: number): Promise<LinkbenchError> {
    const status = await this.recover()
    const lowLines = [
      ...(status[STATUS_BYTE.sda] ? [] : ['SDA']),
      ...(status[STATUS_BYTE.scl] ? [] : ['SCL']),
    ]
    // The lines' return to high will be a stray pulse.
    this.needsRecovery ||= lowLines.length > 0
    if (lowLines.length > 0) return stuckBusError(lowLines.join(' and '))
    return state === STATE.addressNack ? nackError(address) : transferFailedError(address)
  }

  /** Brings the engine to idle and returns its status. Cancelling an unused engine can wedge it. */
  private async recover(): Promise<Uint8Array> {
    let status = await this.commands.send(COMMAND.status)
    if (status[STATUS_BYTE.state] === STATE.awaitingRepeatedStart) {
      // A cancel here would end a pointer-only write with STOP, which resets a TW3801.
      await this.commands.send(COMMAND.readRepeatedStart, 1, 0, status[STATUS_BYTE.lastAddress] | 1)
      await this.commands.send(COMMAND.collect)
      status = await this.commands.send(COMMAND.status)
    }
    if (status[STATUS_BYTE.state] !== STATE.idle || isUpset(status)) {
      await this.commands.send(COMMAND.status, 0, CANCEL)
      await pollUntil(this.clock, CANCEL_DEADLINE, async () => {
        status = await this.commands.send(COMMAND.status)
        return status[STATUS_BYTE.state] === STATE.idle
      })
    }
    this.needsRecovery = status[STATUS_BYTE.state] !== STATE.idle
    return status
  }
}
