import { BRIDGES } from '@shared/board/bridges'
import { hardwareError } from '@shared/base/errors'
import {
  FACTORY_FUNCTIONS,
  FT260_INPUT,
  unknownOutput,
  type PinFunction,
  type PinFunctions,
} from '@shared/board/pin-functions'
import type { Level } from '@shared/board/signals'
import { pinNotInputError } from './errors'
import type { HidPort } from './hid-port'

export const SYSTEM_REPORT = { id: 0xa1, bytes: 25 }
const GPIO_REPORT = { id: 0xb0, bytes: 5 }
const { pins: PIN_NAMES } = BRIDGES.ft260

/** What else can hold a pin. */
interface OtherFunction {
  /** The system request that frees the pin. */
  request: number
  /** The byte of the system report that is 0 once it is free. */
  statusByte?: number
  /** That byte on a chip from the factory, where it can also choose other outputs. */
  factoryCode?: number
}

const UART: OtherFunction = { request: 0x03, statusByte: 6 }
const OTHER_FUNCTIONS: Record<string, OtherFunction> = {
  GPIO2: { request: 0x06, statusByte: 8, factoryCode: 1 },
  GPIO3: { request: 0x05, statusByte: 12 },
  GPIO4: { request: 0x07 },
  GPIO5: { request: 0x07 },
  GPIOA: { request: 0x08, statusByte: 9, factoryCode: 3 },
  GPIOG: { request: 0x09, statusByte: 10, factoryCode: 6 },
}

const otherFunctionOf = (pin: number): OtherFunction => OTHER_FUNCTIONS[PIN_NAMES[pin]] ?? UART

/** A pin's place in the GPIO report. Its direction is in the byte after its level. */
function placeOf(pin: number): { levelByte: number; bit: number } {
  return pin < 6 ? { levelByte: 1, bit: 1 << pin } : { levelByte: 3, bit: 1 << (pin - 6) }
}

interface PinState {
  /** 0 for GPIO. */
  functionCode: number
  isOutput: boolean
  level: Level
}

function gpioStateOf(pin: number, gpio: Uint8Array): Omit<PinState, 'functionCode'> {
  const { levelByte, bit } = placeOf(pin)
  return { isOutput: (gpio[levelByte + 1] & bit) !== 0, level: gpio[levelByte] & bit ? 1 : 0 }
}

/** A GPIO output was made one after plug-in, so it is taken to have started as from the factory. */
function functionOf(pin: number, { functionCode, isOutput }: PinState): PinFunction {
  if (functionCode === 0 && !isOutput) return FT260_INPUT
  const { factoryCode = functionCode } = otherFunctionOf(pin)
  const isFactoryFunction = functionCode === 0 || functionCode === factoryCode
  return isFactoryFunction
    ? FACTORY_FUNCTIONS.ft260[pin]
    : unknownOutput('output that its eFUSE chooses')
}

/** The FT260's twelve pins beside the bus. */
export class Ft260Pins {
  constructor(private readonly port: Pick<HidPort, 'sendFeature' | 'getFeature'>) {}

  async readFunctions(): Promise<PinFunctions> {
    const stateOf = await this.readStates()
    const pins = Object.keys(PIN_NAMES).map(Number)
    return Object.fromEntries(pins.map((pin) => [pin, functionOf(pin, stateOf(pin))]))
  }

  async readOutput(pin: number): Promise<Level | undefined> {
    const { functionCode, isOutput, level } = (await this.readStates())(pin)
    return functionCode === 0 && isOutput ? level : undefined
  }

  async get(pin: number): Promise<Level> {
    const { functionCode, isOutput, level } = (await this.readStates())(pin)
    if (functionCode !== 0 || isOutput) throw pinNotInputError(PIN_NAMES[pin])
    return level
  }

  /**
   * An output at `level`, or an input. Other drivers send direction and level in two reports, and
   * no document says that one is enough. So the pin is read back, and set a second time if need be.
   */
  async configure(pin: number, level: Level | undefined): Promise<void> {
    await this.port.sendFeature([SYSTEM_REPORT.id, otherFunctionOf(pin).request, 0])
    const { levelByte, bit } = placeOf(pin)
    let gpio = await this.readGpio()
    for (let tries = 0; tries < 2; tries++) {
      // The report has no mask, so the rest is sent back as read.
      const report = [...gpio.subarray(0, GPIO_REPORT.bytes)]
      report[levelByte] = (report[levelByte] & ~bit) | (level ? bit : 0)
      report[levelByte + 1] = (report[levelByte + 1] & ~bit) | (level === undefined ? 0 : bit)
      await this.port.sendFeature(report)
      gpio = await this.readGpio()
      const state = gpioStateOf(pin, gpio)
      if ((state.isOutput ? state.level : undefined) === level) return
    }
    throw hardwareError(
      'pin-stuck',
      `The pin did not follow: ${PIN_NAMES[pin]} does not read back as it was set. Look for a ` +
        'short, or another output on its wire.',
    )
  }

  private readGpio(): Promise<Uint8Array> {
    return this.port.getFeature(GPIO_REPORT.id, GPIO_REPORT.bytes)
  }

  private async readStates(): Promise<(pin: number) => PinState> {
    const system = await this.port.getFeature(SYSTEM_REPORT.id, SYSTEM_REPORT.bytes)
    const gpio = await this.readGpio()
    return (pin) => {
      const { statusByte } = otherFunctionOf(pin)
      return {
        functionCode: statusByte === undefined ? 0 : system[statusByte],
        ...gpioStateOf(pin, gpio),
      }
    }
  }
}
