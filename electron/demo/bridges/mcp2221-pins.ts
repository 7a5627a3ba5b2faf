import type { PinHeader } from './virtual-bridge'

const LEVEL = 0x10
const INPUT = 0x08
const FUNCTION = { mask: 0x07, gpio: 0, adc: 2 }
const APPLY = 0x80
const SUPPLY_V = 3.3
const INTERNAL_REFERENCE_V = [0, 1.024, 2.048, SUPPLY_V]

/** The pins of a virtual MCP2221. Each method fills in the answer to one command. */
export class VirtualMcp2221Pins {
  /** GP0 starts as an input, and the others in a job that is not GPIO. */
  private sram = [INPUT, FUNCTION.adc, FUNCTION.adc, FUNCTION.adc]
  /** The GPIO command changes these and leaves the SRAM report as it was. */
  private live = [...this.sram]
  private adcReference = 0

  constructor(private readonly header: PinHeader) {}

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
      const state = [this.header.level(pin), this.live[pin] & INPUT ? 1 : 0]
      answer.splice(2 + 2 * pin, 2, ...(this.isGpio(pin) ? state : [0xee, 0xef]))
    }
  }

  setSram(command: Uint8Array): void {
    if (command[5] & APPLY) this.adcReference = command[5] & 0x07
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

  getAdc(answer: number[]): void {
    const isInternal = this.adcReference & 1
    const referenceV = isInternal ? INTERNAL_REFERENCE_V[this.adcReference >> 1] : SUPPLY_V
    for (let pin = 1; pin < 4; pin++) {
      if ((this.live[pin] & FUNCTION.mask) !== FUNCTION.adc) continue
      const raw = Math.min(1023, Math.round((this.header.volts(pin) / referenceV) * 1024))
      answer.splice(48 + 2 * pin, 2, raw & 0xff, raw >> 8)
    }
  }

  private isGpio(pin: number): boolean {
    return (this.live[pin] & FUNCTION.mask) === FUNCTION.gpio
  }

  private drive(): void {
    this.live.forEach((gp, pin) => {
      const isOutput = this.isGpio(pin) && !(gp & INPUT)
      this.header.drive(pin, isOutput ? (gp & LEVEL ? 1 : 0) : undefined)
    })
  }
}
