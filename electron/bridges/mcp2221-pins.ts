import { hardwareError } from '@shared/errors'
import type { Level } from '@shared/signals'
import { pinNotInputError } from './errors'
import { COMMAND } from './mcp2221-commands'
import type { Mcp2221Commands } from './mcp2221-commands'

const NOT_GPIO = 0xee
const INPUT = 1
const APPLY = 0x80
/** A pin's byte in the SRAM settings. */
const GP = { level: 0x10, input: 0x08, adc: 0x02, functionMask: 0x07 }
const SRAM_FIRST_PIN = 22
const ADC = { internal2V048: 0x05, referenceV: 2.048, counts: 1024, firstByte: 50 }

/** The MCP2221's four pins. Every change is to its SRAM, so it lasts until the next reset. */
export class Mcp2221Pins {
  constructor(private readonly commands: Mcp2221Commands) {}

  set(pin: number, level: Level): Promise<void> {
    return this.configureGpio(pin, [1, level, 1, 0], level ? GP.level : 0)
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
    const sram = await this.commands.send(COMMAND.getSram)
    const isAdc = (sram[SRAM_FIRST_PIN + pin] & GP.functionMask) === GP.adc
    if (!isAdc) await this.changeFunction(pin, GP.adc)
    // Changing any pin's function drops the reference, and the SRAM report does not show that.
    await this.commands.send(COMMAND.setSram, 0, 0, 0, 0, APPLY | ADC.internal2V048)
    const status = await this.commands.send(COMMAND.status)
    const at = ADC.firstByte + 2 * (pin - 1)
    const raw = status[at] | (status[at + 1] << 8)
    if (raw >= ADC.counts - 1) {
      throw hardwareError(
        'adc-over-range',
        `The ADC is over its range: GP${pin} is at ${ADC.referenceV} V or more. Check the divider.`,
      )
    }
    return (raw * ADC.referenceV) / ADC.counts
  }

  /** Level and direction change together, so the pin never shows a wrong level. */
  private async configureGpio(pin: number, change: number[], gpByte: number): Promise<void> {
    const skipped = new Array(1 + 4 * pin).fill(0)
    const answer = await this.commands.send(COMMAND.setGpio, ...skipped, ...change)
    if (answer[2 + 4 * pin] === NOT_GPIO) await this.changeFunction(pin, gpByte)
  }

  /** All four pins are set at once, and the SRAM report lacks their present levels. */
  private async changeFunction(pin: number, gpByte: number): Promise<void> {
    const sram = await this.commands.send(COMMAND.getSram)
    const live = await this.commands.send(COMMAND.getGpio)
    const gpBytes = [0, 1, 2, 3].map((other) => {
      const [level, direction] = live.subarray(2 + 2 * other)
      if (other === pin) return gpByte
      if (level === NOT_GPIO) return sram[SRAM_FIRST_PIN + other]
      return (level ? GP.level : 0) | (direction === INPUT ? GP.input : 0)
    })
    await this.commands.send(COMMAND.setSram, 0, 0, 0, 0, 0, 0, APPLY, ...gpBytes)
  }
}
