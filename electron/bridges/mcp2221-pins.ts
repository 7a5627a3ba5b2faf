import { BRIDGES } from '@shared/board/bridges'
import type { Clock } from '@shared/base/clock'
import { hardwareError } from '@shared/base/errors'
import {
  FACTORY_FUNCTIONS,
  mcp2221Function,
  MCP2221_PIN_BYTE as GP,
  type PinFunctions,
} from '@shared/board/pin-functions'
import type { Level } from '@shared/board/signals'
import { pinNotInputError } from './errors'
import { COMMAND, type Mcp2221Commands } from './mcp2221-commands'

const NOT_GPIO = 0xee
const INPUT = 1
const APPLY = 0x80
const OUTPUT = 0
const SRAM_FIRST_PIN = 22
const ADC = { internal2V048: 0x05, referenceV: 2.048, counts: 1024, firstByte: 50 }
/** Real chips have topped out as low as 1016. */
const ADC_FULL_SCALE = 1016
/** Assumed: no document at hand says how long the reference takes. */
const REFERENCE_SETTLE_MS = 5

/** The MCP2221's four pins. Every change is to its SRAM, so it lasts until the next reset. */
export class Mcp2221Pins {
  constructor(
    private readonly commands: Mcp2221Commands,
    private readonly clock: Clock,
  ) {}

  /** A pin that has been made a GPIO or an ADC goes back to its function in flash at the next plug-in. */
  async readFunctions(): Promise<PinFunctions> {
    const inFlash = await this.commands.readFlashPins()
    return (await this.readSram()).map((pinByte, pin) => {
      const now = mcp2221Function(pinByte, pin)
      if (now.moves) return now
      return inFlash ? mcp2221Function(inFlash[pin], pin) : FACTORY_FUNCTIONS.mcp2221[pin]
    })
  }

  async readOutput(pin: number): Promise<Level | undefined> {
    const answer = await this.commands.send(COMMAND.getGpio)
    if (answer[3 + 2 * pin] !== OUTPUT) return undefined
    return answer[2 + 2 * pin] ? 1 : 0
  }

  set(pin: number, level: Level): Promise<void> {
    return this.configureGpio(pin, [1, level, 1, OUTPUT], level ? GP.level : 0)
  }

  makeInput(pin: number): Promise<void> {
    return this.configureGpio(pin, [0, 0, 1, INPUT], GP.input)
  }

  async get(pin: number): Promise<Level> {
    const answer = await this.commands.send(COMMAND.getGpio)
    if (answer[3 + 2 * pin] !== INPUT) throw pinNotInputError(`GP${pin}`)
    return answer[2 + 2 * pin] ? 1 : 0
  }

  async readVolts(pin: number): Promise<number> {
    const sram = await this.readSram()
    const isAdc = (other: number): boolean => (sram[other] & GP.functionMask) === GP.adc
    // With three ADC pins, choosing the internal reference stops the ADC.
    const others = BRIDGES.mcp2221.adcPins.filter((other) => other !== pin)
    if (others.every(isAdc)) await this.changeFunction(others[0], GP.input)
    if (!isAdc(pin)) await this.changeFunction(pin, GP.adc)
    // Changing any pin's function drops the reference, and the SRAM report does not show that.
    await this.commands.send(COMMAND.setSram, 0, 0, 0, 0, APPLY | ADC.internal2V048)
    await this.clock.sleep(REFERENCE_SETTLE_MS)
    const status = await this.commands.send(COMMAND.status)
    const at = ADC.firstByte + 2 * (pin - 1)
    const raw = status[at] | (status[at + 1] << 8)
    if (raw >= ADC_FULL_SCALE) {
      throw hardwareError(
        'adc-over-range',
        `The ADC is over its range: GP${pin} is at about ${ADC.referenceV} V or more. Check the divider.`,
      )
    }
    return (raw * ADC.referenceV) / ADC.counts
  }

  private async readSram(): Promise<number[]> {
    const answer = await this.commands.send(COMMAND.getSram)
    return [...answer.subarray(SRAM_FIRST_PIN, SRAM_FIRST_PIN + 4)]
  }

  /** Level and direction change together, so the pin never shows a wrong level. */
  private async configureGpio(pin: number, change: number[], gpByte: number): Promise<void> {
    const skipped = new Array(1 + 4 * pin).fill(0)
    const answer = await this.commands.send(COMMAND.setGpio, ...skipped, ...change)
    if (answer[2 + 4 * pin] === NOT_GPIO) await this.changeFunction(pin, gpByte)
  }

  /** All four pins are set at once, and the SRAM report lacks their present levels. */
  private async changeFunction(pin: number, gpByte: number): Promise<void> {
    const sram = await this.readSram()
    const live = await this.commands.send(COMMAND.getGpio)
    const gpBytes = [0, 1, 2, 3].map((other) => {
      const [level, direction] = live.subarray(2 + 2 * other)
      if (other === pin) return gpByte
      if (level === NOT_GPIO) return sram[other]
      return (level ? GP.level : 0) | (direction === INPUT ? GP.input : 0)
    })
    await this.commands.send(COMMAND.setSram, 0, 0, 0, 0, 0, 0, APPLY, ...gpBytes)
  }
}
