// An ISL76322 after FN7611. It has no listing, so every address holds what is written to it, and a
// map says which of them act on the link.
import type { RegisterMap } from '@shared/chips/isl76322-map'
import type { Clock } from '@shared/base/clock'
import { hex } from '@shared/base/numbers'
import type { SignalLevels } from '../virtual-board'
import { RegisterTarget } from './register-target'

const REF_CLK_DELAY_MS = 10
const PLL_LOCK_MS = 0.1

export interface IslOptions {
  address: number
  isDeserializer: boolean
  /** Where its registers are. */
  map(): RegisterMap
  /** Whether the user knows of a register there. */
  isKnown(address: number): boolean
  clock: Clock
  /** False where the board sequences REF_CLK by itself. */
  checksClockTiming: boolean
  violate(what: string): void
  /** Called before anything changes that the link depends on. */
  beforeChange(): void
  /** The line-code errors since it was last called. */
  takeErrors(): number
}

export class VirtualIsl76322 extends RegisterTarget {
  readonly registers = new Uint8Array(256)
  private poweredSinceMs: number | undefined
  private runningSinceMs: number | undefined
  private hasClock = false
  private hasWrongRails = false
  /** An early or disturbed REF_CLK. Only a reset clears it. */
  private isStuck = false

  constructor(private readonly options: IslOptions) {
    super(options.address, options.violate)
  }

  get txcn(): number {
    const { txcn } = this.options.map()
    return txcn ? this.registers[txcn.address] : 0
  }

  get eq(): number {
    const { eq } = this.options.map()
    return eq ? (this.registers[eq.address] >> eq.lsb) & 0x0f : 0
  }

  /** Powered, out of reset, and with its PLL locked. */
  get isReady(): boolean {
    const { clock, isDeserializer } = this.options
    if (this.runningSinceMs === undefined || clock.nowMs() < this.runningSinceMs + PLL_LOCK_MS)
      return false
    return !isDeserializer || (this.hasClock && !this.isStuck)
  }

  applySignals(levels: SignalLevels): void {
    this.options.beforeChange()
    const nowMs = this.options.clock.nowMs()
    const hasWrongRails = levels.EN_1V8 > levels.EN_3V3
    if (hasWrongRails && !this.hasWrongRails)
      this.violate('The 1.8 V rail was above the 3.3 V rail.')
    this.hasWrongRails = hasWrongRails

    const isPowered = levels.EN_3V3 === 1 && levels.EN_1V8 === 1
    const wasPowered = this.poweredSinceMs !== undefined
    this.poweredSinceMs = isPowered ? (this.poweredSinceMs ?? nowMs) : undefined
    if (this.options.isDeserializer)
      this.applyClock(levels.REF_CLK_EN === 1, isPowered && !wasPowered)

    const isRunning = isPowered && levels.RESET_N === 1
    this.runningSinceMs = isRunning ? (this.runningSinceMs ?? nowMs) : undefined
    if (isRunning) return
    this.registers.fill(0)
    this.isStuck = false
  }

  private applyClock(hasClock: boolean, wasJustPowered: boolean): void {
    const poweredMs = this.options.clock.nowMs() - (this.poweredSinceMs ?? Infinity)
    const starts = hasClock && !this.hasClock
    const isEarly = (starts && poweredMs < REF_CLK_DELAY_MS) || (hasClock && wasJustPowered)
    if (isEarly && this.options.checksClockTiming) {
      this.violate('REF_CLK ran before the deserializer had been powered for 10 ms.')
      this.isStuck = true
    }
    if (this.hasClock && !hasClock) this.isStuck = true
    this.hasClock = hasClock
  }

  protected isAnswering(): boolean {
    return this.runningSinceMs !== undefined
  }

  protected readRegister(address: number): number {
    const isCounter = address === this.options.map().errorCounter?.address
    return isCounter ? Math.min(0xff, this.options.takeErrors()) : this.registers[address & 0xff]
  }

  protected writeRegister(address: number, value: number): void {
    this.options.beforeChange()
    this.registers[address] = value
    if (!this.options.isKnown(address) || address === this.options.map().errorCounter?.address)
      this.violate(`The ISL76322 got a write to ${hex(address)}, which its map does not list.`)
  }

  protected onShortWrite(): void {
    // The datasheet describes no harm in it.
  }
}
