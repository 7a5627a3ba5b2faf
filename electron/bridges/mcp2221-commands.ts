// The MCP2221's command exchange: one 64-byte command, one 64-byte answer that echoes it.
import { ANSWER_TIMEOUT_MS } from './bridge'
import { silentBridgeError } from './errors'
import { readMatching, type HidPort } from './hid-port'

export const COMMAND = {
  status: 0x10,
  collect: 0x40,
  setGpio: 0x50,
  getGpio: 0x51,
  setSram: 0x60,
  getSram: 0x61,
  write: 0x90,
  read: 0x91,
  readRepeatedStart: 0x93,
  writeNoStop: 0x94,
  readFlash: 0xb0,
}

const FLASH_PART = { pins: 0x01, serialNumber: 0x04 }

const REPORT_BYTES = 64

export class Mcp2221Commands {
  roundTrips = 0
  /** The command whose answer did not come in time, and still may. */
  private unanswered: number | undefined
  /** How often the command that flushes it out has been sent. */
  private flushes = 0

  constructor(private readonly port: HidPort) {}

  async send(...command: number[]): Promise<Uint8Array> {
    while (this.unanswered !== undefined) await this.flushLateAnswer()
    return this.exchange(command)
  }

  /** Undefined if the chip refuses. */
  async readFlashPins(): Promise<number[] | undefined> {
    const answer = await this.send(COMMAND.readFlash, FLASH_PART.pins)
    return answer[1] === 0 ? [...answer.subarray(4, 8)] : undefined
  }

  /** It is stored as a USB string: a length that counts its two header bytes, and UTF-16. */
  async readSerialNumber(): Promise<string | undefined> {
    const answer = await this.send(COMMAND.readFlash, FLASH_PART.serialNumber)
    if (answer[1] !== 0) return undefined
    return Buffer.from(answer.subarray(4, 2 + answer[2])).toString('utf16le') || undefined
  }

  /** Answers come in order, so the late one is out of the way once another kind has come. */
  private async flushLateAnswer(): Promise<void> {
    const other = this.unanswered === COMMAND.getSram ? COMMAND.getGpio : COMMAND.getSram
    this.flushes++
    await this.exchange([other])
    // If it took several tries, their own answers may still come.
    this.unanswered = this.flushes > 1 ? other : undefined
    this.flushes = 0
  }

  private async exchange(command: number[]): Promise<Uint8Array> {
    this.roundTrips++
    // The leading 0 is the report ID. Only Windows insists on it.
    await this.port.write([0, ...command, ...new Array(REPORT_BYTES - command.length).fill(0)])
    const answer = await readMatching(this.port, ANSWER_TIMEOUT_MS, (id) => id === command[0])
    if (answer) return answer
    this.unanswered ??= command[0]
    throw silentBridgeError()
  }
}
