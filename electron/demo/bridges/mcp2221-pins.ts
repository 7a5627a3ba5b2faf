import type { BridgeSurroundings, PinDrive } from './virtual-bridge'

const LEVEL = 0x10
const INPUT = 0x08
const FUNCTION = { mask: 0x07, gpio: 0, adc: 2 }
/** UART RX LED, UART TX LED, USBCFG and I²C LED. */
const FACTORY_BYTES = [0x12, 0x13, 0x11, 0x11]
/** What each pin drives at rest, by its function. The others are inputs, or are not modelled. */
const RESTING_LEVELS: Record<number, PinDrive>[] = [{ 1: 1, 2: 1 }, { 3: 1 }, { 1: 0 }, { 1: 1 }]
const I2C_LED = { pin: 3, code: 1, litMs: 20 }
const APPLY = 0x80
const SUPPLY_V = 3.3
const INTERNAL_REFERENCE_V = [0, 1.024, 2.048, SUPPLY_V]
/** A real chip's full scale falls short of 1023. */
const HIGHEST_COUNT = 1019
const ADC_PINS = [1, 2, 3]

/** The pins of a virtual MCP2221. Most methods fill in the answer to one command. */
export class VirtualMcp2221Pins {
  readonly inFlash: number[]
  private sram: number[]
  /** The GPIO command changes these and leaves the SRAM report as it was. */
  private live: number[]
  private adcReference = 0
  private isAdcStopped = false
  private litUntilMs = 0

  constructor(private readonly world: BridgeSurroundings) {
    this.inFlash = world.flash.pinBytes ?? FACTORY_BYTES
    this.sram = [...this.inFlash]
    this.live = [...this.inFlash]
  }

  drive(): void {
    this.world.pins.drive(this.drives())
  }

  /** The board sees the whole pulse at once. The ADC sees it for as long as a real one lasts. */
  blinkI2cLed(): void {
    if (this.functionOf(I2C_LED.pin) !== I2C_LED.code) return
    this.litUntilMs = this.world.clock.nowMs() + I2C_LED.litMs
    this.world.pins.drive(this.drives().map((drive, pin) => (pin === I2C_LED.pin ? 0 : drive)))
    this.drive()
  }

  setGpio(command: Uint8Array, answer: number[]): void {
    for (let pin = 0; pin < 4; pin++) {
      const change = command.subarray(2 + 4 * pin, 6 + 4 * pin)
      const [setsLevel, level, setsDirection, isInput] = change
      answer.splice(2 + 4 * pin, 4, ...(this.isGpio(pin) ? change : [0xee, 0xee, 0xee, 0xee]))
      if (!this.isGpio(pin)) continue
      if (setsLevel) this.live[pin] = (this.live[pin] & ~LEVEL) | (level ? LEVEL : 0)
      if (setsDirection) this.live[pin] = (this.live[pin] & ~INPUT) | (isInput ? INPUT : 0)
    }
    this.drive()
  }

  getGpio(answer: number[]): void {
    for (let pin = 0; pin < 4; pin++) {
      const state = [this.world.pins.level(pin), this.live[pin] & INPUT ? 1 : 0]
      answer.splice(2 + 2 * pin, 2, ...(this.isGpio(pin) ? state : [0xee, 0xef]))
    }
  }

  setSram(command: Uint8Array): void {
    if (command[5] & APPLY) {
      this.adcReference = command[5] & 0x07
      const areAllAdc = ADC_PINS.every((pin) => this.functionOf(pin) === FUNCTION.adc)
      this.isAdcStopped = areAllAdc && (this.adcReference & 1) !== 0
    }
    if (command[7] !== APPLY) return
    this.sram = [...command.subarray(8, 12)]
    this.live = [...this.sram]
    this.adcReference = 0
    this.drive()
  }

  getSram(answer: number[]): void {
    answer[7] = this.adcReference << 2
    answer.splice(22, 4, ...this.sram)
  }

  /** It converts what is on each pad, whatever function the pin has. */
  getAdc(answer: number[]): void {
    if (this.isAdcStopped) return
    const isInternal = this.adcReference & 1
    const referenceV = isInternal ? INTERNAL_REFERENCE_V[this.adcReference >> 1] : SUPPLY_V
    for (const pin of ADC_PINS) {
      const raw = Math.min(HIGHEST_COUNT, Math.round((this.padVolts(pin) / referenceV) * 1024))
      answer.splice(48 + 2 * pin, 2, raw & 0xff, raw >> 8)
    }
  }

  private padVolts(pin: number): number {
    const drive = this.drives()[pin]
    if (typeof drive !== 'number') return this.world.pins.volts(pin)
    const isLit = pin === I2C_LED.pin && this.world.clock.nowMs() < this.litUntilMs
    return isLit ? 0 : drive * SUPPLY_V
  }

  private functionOf(pin: number): number {
    return this.live[pin] & FUNCTION.mask
  }

  private isGpio(pin: number): boolean {
    return this.functionOf(pin) === FUNCTION.gpio
  }

  private drives(): PinDrive[] {
    return this.live.map((pinByte, pin) => {
      if (!this.isGpio(pin)) return RESTING_LEVELS[pin][this.functionOf(pin)]
      if (pinByte & INPUT) return undefined
      return pinByte & LEVEL ? 1 : 0
    })
  }
}
