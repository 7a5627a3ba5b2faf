// An MCP2221 with its busy states, its stale NACK flag, its dislike of needless cancels, and an
// engine that a pulse on SDA upsets.
import { transferMs } from '../i2c-bus'
import { VirtualMcp2221Pins } from './mcp2221-pins'
import { VirtualBridge } from './virtual-bridge'

const STATE = {
  idle: 0x00,
  starting: 0x10,
  startTimeout: 0x12,
  addressNack: 0x25,
  awaitingData: 0x40,
  writing: 0x41,
  awaitingRepeatedStart: 0x45,
  reading: 0x50,
  moreData: 0x54,
  lastData: 0x55,
  stopTimeout: 0x62,
}
const ENDING = { wrote: 0x00, read: 0x20, nack: 0x40 }
const PIECE_BYTES = 60

export class VirtualMcp2221 extends VirtualBridge {
  private readonly pins = new VirtualMcp2221Pins(this.world)
  /** The state that the engine reaches at `busyUntilMs`, and the one that it shows until then. */
  private settledState = STATE.idle
  private busyState = STATE.idle
  private busyUntilMs = 0
  /** Some revisions start at 500 kHz. */
  private divider = 22
  /** Status byte 20: how the last transfer ended. */
  private ending = 0
  /** The bus's count of stray pulses, when the engine was last in order. */
  private pulsesSeen = 0
  private wasUsed = false
  private addressByte = 0
  private requested = 0
  private transferred = 0
  private written = 0
  private received: number[] = []

  drivePins(): void {
    this.pins.drive()
  }

  output(report: Uint8Array): void {
    if (report.length !== 65 || report[0] !== 0) return this.refuse('report', report[0])
    const command = report.subarray(1)
    const [code] = command
    const answer: number[] = new Array(64).fill(0)
    answer[0] = code
    if (code === 0x10) this.status(command, answer)
    else if (code === 0x40) this.collect(answer)
    else if (code === 0x50) this.pins.setGpio(command, answer)
    else if (code === 0x51) this.pins.getGpio(answer)
    else if (code === 0x60) this.pins.setSram(command)
    else if (code === 0x61) this.pins.getSram(answer)
    else if (code === 0xb0) this.readFlash(command[1], answer)
    else if (code >= 0x90 && code <= 0x94) this.transfer(command, answer)
    else return this.refuse('command', code)
    this.answer(answer)
  }

  private get state(): number {
    return this.world.clock.nowMs() < this.busyUntilMs ? this.busyState : this.settledState
  }

  private get isUpset(): boolean {
    const hasNewPulse = this.world.bus.strayPulses !== this.pulsesSeen
    return this.wasUsed && this.state === STATE.idle && hasNewPulse
  }

  private readFlash(part: number, answer: number[]): void {
    const serial = Buffer.from(this.world.flash.serialNumber, 'utf16le')
    const parts: Record<number, number[]> = {
      0x00: [0x0a, 0x03, 0x7c, 0x12, 0x88, 0x6f, 0xd8, 0x04, 0xdd, 0x00, 0x80, 0x32],
      0x01: [0x04, 0x00, ...this.pins.inFlash],
      0x04: [2 + serial.length, 0x03, ...serial],
    }
    if (parts[part]) answer.splice(2, parts[part].length, ...parts[part])
    else answer[1] = 0x01
  }

  private settle(state: number, busyState = state, byteCount = 0): void {
    const speedKhz = 12_000 / (this.divider + 2)
    this.settledState = state
    this.busyState = busyState
    this.busyUntilMs = this.world.clock.nowMs() + transferMs(byteCount, speedKhz)
  }

  private status(command: Uint8Array, answer: number[]): void {
    // A NACK is cleared at once. The answer to any other cancel does not yet show idle.
    const isCleared = command[2] === 0x10 && this.state === STATE.addressNack
    const state = isCleared ? STATE.idle : this.state
    if (command[2] === 0x10) answer[2] = this.cancel()
    if (command[3] === 0x20) {
      answer[3] = state === STATE.idle ? 0x20 : 0x21
      if (state === STATE.idle) this.divider = answer[4] = command[4]
    }
    answer[8] = state
    answer.splice(
      9,
      4,
      this.requested & 0xff,
      this.requested >> 8,
      this.transferred & 0xff,
      this.transferred >> 8,
    )
    answer[13] = this.written
    answer[14] = this.divider
    answer[16] = this.addressByte
    if (this.wasUsed) {
      const isInStep = !this.isUpset && state !== STATE.awaitingRepeatedStart
      answer.splice(18, 4, isInStep ? 0x10 : 0x08, 0x28, this.ending, 0x60)
    }
    answer[22] = this.world.bus.hasPullUps ? 1 : 0
    answer[23] = this.world.bus.isLow ? 0 : 1
    answer.splice(46, 4, ...Buffer.from('A612'))
    this.pins.getAdc(answer)
  }

  private cancel(): number {
    const { state } = this
    this.pulsesSeen = this.world.bus.strayPulses
    if (state === STATE.idle) {
      if (!this.wasUsed) this.settle(STATE.stopTimeout)
      return 0x11
    }
    // A target that is cut off in mid-byte keeps holding SDA.
    if (state === STATE.reading) this.world.bus.isStuck = true
    this.world.bus.stop()
    this.received = []
    this.settledState = STATE.idle
    this.busyUntilMs = 0
    return state === STATE.addressNack ? 0x00 : 0x10
  }

  private transfer(command: Uint8Array, answer: number[]): void {
    const [code, lengthLow, lengthHigh, addressByte] = command
    const isRead = code === 0x91 || code === 0x93
    const isRepeated = code === 0x92 || code === 0x93
    const { state } = this
    const continuesWrite = state === STATE.awaitingData && !isRead
    const mayStart = state === (isRepeated ? STATE.awaitingRepeatedStart : STATE.idle)
    answer[2] = mayStart ? STATE.starting : state
    if (!continuesWrite && !mayStart) {
      answer[1] = 0x01
      return
    }
    const length = lengthLow | (lengthHigh << 8)
    if (isRead && length === 0) return this.refuse('zero-length read', code)
    if (mayStart && !this.address(addressByte, isRead, length)) return
    if (isRead) this.read()
    else this.write(command, code !== 0x94)
  }

  private address(addressByte: number, isRead: boolean, length: number): boolean {
    const { bus } = this.world
    // What an upset engine sends is not documented. Here no target understands it.
    const outcome = this.isUpset && !bus.isLow ? 'nack' : bus.start(addressByte >> 1, isRead)
    this.pulsesSeen = bus.strayPulses
    this.pins.blinkI2cLed()
    this.wasUsed = true
    this.addressByte = addressByte
    this.requested = length
    this.transferred = this.written = 0
    this.ending = isRead ? ENDING.read : ENDING.wrote
    if (outcome === 'nack') this.ending = ENDING.nack
    if (outcome !== 'ack') this.settle(outcome === 'nack' ? STATE.addressNack : STATE.startTimeout)
    return outcome === 'ack'
  }

  private write(command: Uint8Array, endsWithStop: boolean): void {
    const count = Math.min(PIECE_BYTES, this.requested - this.transferred)
    this.world.bus.write(command.subarray(4, 4 + count))
    this.transferred += count
    this.written = count
    if (this.transferred < this.requested)
      return this.settle(STATE.awaitingData, STATE.writing, count)
    if (endsWithStop) this.world.bus.stop()
    this.settle(endsWithStop ? STATE.idle : STATE.awaitingRepeatedStart, STATE.writing, count)
  }

  private read(): void {
    this.received = this.world.bus.read(this.requested)
    this.transferred = this.requested
    this.world.bus.stop()
    this.readNextPiece()
  }

  private readNextPiece(): void {
    const left = this.received.length
    if (left === 0) return this.settle(STATE.idle)
    const ready = left > PIECE_BYTES ? STATE.moreData : STATE.lastData
    this.settle(ready, STATE.reading, Math.min(left, PIECE_BYTES))
  }

  private collect(answer: number[]): void {
    const { state } = this
    if (state !== STATE.moreData && state !== STATE.lastData) {
      answer.splice(1, 3, 0x41, state, 0x7f)
      return
    }
    const piece = this.received.splice(0, PIECE_BYTES)
    answer.splice(2, 2 + piece.length, state, piece.length, ...piece)

    this.readNextPiece()
  }
}
