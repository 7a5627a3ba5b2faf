// An ISL76322 after FN7611, at whatever register addresses the profile's map gives.
import type { RegisterMap } from '@shared/chips/isl76322-map'
import type { Clock } from '@shared/clock'
import { hex } from '@shared/numbers'
import type { SignalLevels } from '../virtual-board'
import { RegisterTarget } from './register-target'

const REF_CLK_DELAY_MS = 10
const PLL_LOCK_MS = 0.1

export interface IslOptions {
  address: number
  isDeserializer: boolean
  map: RegisterMap | undefined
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
  txcn = 0
  private eqByte = 0
  private poweredSinceMs: number | undefined
  private runningSinceMs: number | undefined
  private hasClock = false
  private hasWrongRails = false
  /** An early or disturbed REF_CLK. Only a reset clears it. */
  private isStuck = false

  constructor(private readonly options: IslOptions) {
    super(options.address, options.violate)
  }

  get eq(): number {
    return (this.eqByte >> (this.options.map?.eq.lsb ?? 0)) & 0x0f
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
    this.txcn = this.eqByte = 0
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
    const { map } = this.options
    if (address === map?.txcn.address) return this.txcn
    if (address === map?.eq.address) return this.eqByte
    if (address === map?.errorCounter?.address) return Math.min(0xff, this.options.takeErrors())
    return 0
  }

  protected writeRegister(address: number, value: number): void {
    const { map } = this.options
    this.options.beforeChange()
    if (address === map?.txcn.address) this.txcn = value
    else if (address === map?.eq.address) this.eqByte = value
    else this.violate(`The ISL76322 got a write to ${hex(address)}, which its map does not list.`)
  }

  protected onShortWrite(): void {
    // The datasheet describes no harm in it.
  }
}
