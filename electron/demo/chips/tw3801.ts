// A TW3801 after FN8283, or its far end. The numbers are typed from the datasheet, not taken from
// the driver's register data, so that each checks the other.
import type { Clock } from '@shared/base/clock'
import { hex } from '@shared/base/numbers'
import type { Random } from '../../models/random'
import type { SignalLevels } from '../virtual-board'
import { VirtualErrorCounter } from './error-counter'
import { VirtualPhy } from './phy'
import { RegisterTarget } from './register-target'

/** For each writable register: the bits that are reserved, and what they must be written as. */
const RESERVED: Record<number, [mask: number, value: number]> = {
  0x00: [0x1e, 0],
  0x01: [0x84, 0],
  0x0a: [0xe0, 0],
  0x1e: [0x8c, 0],
  0x1f: [0xe0, 0],
  0x20: [0, 0],
  0x21: [0, 0],
  0x26: [0xe6, 0x06],
  0x27: [0, 0],
}
/** By MODE_S1 and MODE_S0. */
const STRAPPED_RATE_CODES = [0x13, 0x11, 0x0c, 0x0a]
const UPLINK_RATE_CODES = [0x02, 0x04, 0x11, 0x13]
const OSCILLATOR_START_MS = 1
const SOFT_RESET_MS = 2

export interface Reception {
  hasCarrier: boolean
  hasDataLink: boolean
  rateCode: number
}

export interface ModemOptions {
  address: number
  isFarEnd: boolean
  clock: Clock
  random: Random
  /** False where the board has its own power-on reset. */
  checksResetTiming: boolean
  violate(what: string): void
  /** Called before every access, so that the link can catch up with the clock. */
  beforeChange(): void
  reception(): Reception
}

export class VirtualTw3801 extends RegisterTarget {
  readonly phy: VirtualPhy
  readonly counter: VirtualErrorCounter
  private readonly registers = new Uint8Array(256)
  private readonly reserved: typeof RESERVED
  private straps = { rate: 0, isModeB: false }
  private poweredSinceMs: number | undefined
  private isRunning = false
  /** When the modem last had to start over. */
  private restartedMs = 0
  private softResetUntilMs = 0

  constructor(private readonly options: ModemOptions) {
    super(options.address, options.violate)
    this.phy = new VirtualPhy(options.address & 3, options.clock)
    this.counter = new VirtualErrorCounter(options.random)
    this.reserved = { ...RESERVED, [options.isFarEnd ? 0x30 : 0x19]: [0x80, 0] }
  }

  /** Undefined while the code in use is a reserved one. */
  get rateCode(): number | undefined {
    if (!this.usesRegisters)
      return this.options.isFarEnd ? 0x04 : STRAPPED_RATE_CODES[this.straps.rate]
    return this.isValidRate(this.registers[0x0a]) ? this.registers[0x0a] : undefined
  }

  /** Undefined while it is off or in reset. */
  get cvbsGain(): number | undefined {
    return this.isRunning ? this.registers[0x19] : undefined
  }

  /** When the transmitter or the receiver was switched on. Infinity while it is off. */
  enabledSinceMs(half: 'transmitter' | 'receiver'): number {
    const control = this.registers[0x26]
    const isWrongEnd = ((this.registers[0x01] & 0x02) !== 0) !== this.options.isFarEnd
    if (!this.isRunning || isWrongEnd) return Infinity
    if (control & 0x01)
      return control & (half === 'transmitter' ? 0x08 : 0x10) ? this.restartedMs : Infinity
    return Math.max(this.restartedMs, this.phyLinkSinceMs)
  }

  applySignals(levels: SignalLevels): void {
    this.options.beforeChange()
    const nowMs = this.options.clock.nowMs()
    const isPowered = levels.EN_3V3 === 1 && levels.EN_1V8 === 1
    this.poweredSinceMs = isPowered ? (this.poweredSinceMs ?? nowMs) : undefined
    const wasRunning = this.isRunning
    this.isRunning = isPowered && levels.RESET_N === 1
    if (wasRunning || !this.isRunning) return

    if (this.options.checksResetTiming && nowMs - this.poweredSinceMs! <= OSCILLATOR_START_MS) {
      this.violate('The reset ended before the crystal was stable.')
    }
    this.straps = { rate: 2 * levels.MODE_S1 + levels.MODE_S0, isModeB: levels.MODE_S3 === 1 }
    this.phy.reset()
    this.restoreDefaults()
  }

  protected isAnswering(): boolean {
    return this.isRunning
  }

  protected readRegister(address: number): number {
    this.options.beforeChange()
    const nowMs = this.options.clock.nowMs()
    const { hasCarrier, hasDataLink, rateCode } = this.options.reception()
    if (address === 0x00) return nowMs < this.softResetUntilMs ? 0x81 : 0x80
    if (address === 0x14) return hasDataLink ? rateCode : 0
    if (address >= 0x40 && address <= 0x42)
      return (this.counter.count >> (8 * (address - 0x40))) & 0xff
    if (address === 0x43) return this.counter.updated
    if (address !== 0x44) return this.registers[address & 0xff]
    return (
      (nowMs >= this.phyLinkSinceMs ? 0x08 : 0) | (hasCarrier ? 0x10 : 0) | (hasDataLink ? 0x20 : 0)
    )
  }

  protected writeRegister(address: number, value: number): void {
    this.options.beforeChange()
    const rule = this.reserved[address]
    if (!rule) return this.violate(`Register ${hex(address)} is not writable.`)
    if ((value & rule[0]) !== rule[1])
      this.violate(`${hex(value)} has wrong reserved bits for register ${hex(address)}.`)
    const before = this.registers[address]
    this.registers[address] = value

    const isReservedRate =
      address === 0x0a ? !this.isValidRate(value) : address === 0x01 && this.rateCode === undefined
    if (isReservedRate) this.violate('A reserved rate code was put to use.')
    if (address === 0x01 && (value & 0x18) === 0x18)
      this.violate('A reserved I/O configuration was written.')
    if (address === 0x27) this.counter.arm(value)
    if (address === 0x1e) this.runMdio(value & ~before)

    const nowMs = this.options.clock.nowMs()
    if (address === 0x00 && value & 1)
      this.restartedMs = this.softResetUntilMs = nowMs + SOFT_RESET_MS
    if ([0x01, 0x0a, 0x26].includes(address) && value !== before) this.restartedMs = nowMs
  }

  /** The datasheet says that the chip resets itself. The strict reading is that settings are lost. */
  protected onShortWrite(): void {
    this.options.beforeChange()
    this.violate('A write ended before its data byte, so the TW3801 reset itself.')
    this.restoreDefaults()
  }

  private get usesRegisters(): boolean {
    return (this.registers[0x01] & 0x01) !== 0
  }

  private get isPhyAddressed(): boolean {
    return (((this.registers[0x1e] >> 4) << 2) | (this.options.address & 3)) === this.phy.address
  }

  /** Mode B has no PHY. What the chip does then is not stated; this one stays off. */
  private get phyLinkSinceMs(): number {
    const isModeB = this.usesRegisters
      ? (this.registers[0x01] & 0x18) === 0x08
      : this.straps.isModeB
    return this.isPhyAddressed && !isModeB ? this.phy.linkSinceMs : Infinity
  }

  private isValidRate(code: number): boolean {
    return (this.options.isFarEnd ? UPLINK_RATE_CODES : STRAPPED_RATE_CODES).includes(code)
  }

  private runMdio(risingBits: number): void {
    const { registers, phy, isPhyAddressed } = this
    if (risingBits & 0x02 && isPhyAddressed)
      phy.write(registers[0x1f], (registers[0x21] << 8) | registers[0x20])
    if (!(risingBits & 0x01)) return
    // An undriven MDIO line reads as all ones.
    const word = isPhyAddressed ? phy.read(registers[0x1f]) : 0xffff
    registers.set([word & 0xff, word >> 8], 0x22)
  }

  private restoreDefaults(): void {
    this.registers.fill(0)
    this.registers[0x01] = this.options.isFarEnd ? 0x62 : 0x60
    this.counter.arm(0)
    this.restartedMs = this.options.clock.nowMs()
  }
}
