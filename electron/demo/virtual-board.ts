import type { Rail } from '@shared/chips/limits'
import { wiringOf } from '@shared/profile'
import type { BoardProfile } from '@shared/profile'
import { applyPolarity, signalSchema } from '@shared/signals'
import type { Level, Signal } from '@shared/signals'
import type { PinHeader } from './bridges/virtual-bridge'
import { VirtualI2cBus } from './i2c-bus'

export type SignalLevels = Record<Signal, Level>

/** The copper between a bridge and its chips, wired as a board profile says. */
export class VirtualBoard implements PinHeader {
  readonly bus = new VirtualI2cBus()
  readonly railVolts: Record<Rail, number> = { '3V3': 3.3, '1V8': 1.8 }
  /** The deserializer drives this. */
  readStatus: () => Level = () => 0
  private readonly driven = new Map<Signal, Level>()
  private readonly pinLevels = new Map<number, Level | undefined>()
  private readonly listeners: ((levels: SignalLevels) => void)[] = []

  constructor(readonly profile: BoardProfile) {}

  /** Calls `listener` now, and whenever a signal may have changed. */
  watch(listener: (levels: SignalLevels) => void): void {
    this.listeners.push(listener)
    listener(this.levels())
  }

  /** For a hand on a switch, or firmware on a microcontroller. Undefined lets the signal go. */
  setSignal(signal: Signal, level: Level | undefined): void {
    if (level === undefined) this.driven.delete(signal)
    else this.driven.set(signal, level)
    const levels = this.levels()
    for (const listener of this.listeners) listener(levels)
  }

  levels(): SignalLevels {
    const entries = signalSchema.options.map((signal) => [signal, this.signalLevel(signal)])
    return Object.fromEntries(entries) as SignalLevels
  }

  drive(pin: number, level: Level | undefined): void {
    if (this.pinLevels.get(pin) === level) return
    this.pinLevels.set(pin, level)
    const wire = this.wireAt(pin)
    if (wire) this.setSignal(wire.signal, level === undefined ? undefined : wire.convert(level))
  }

  level(pin: number): Level {
    const wire = this.wireAt(pin)
    const drivenLevel = this.pinLevels.get(pin)
    if (drivenLevel !== undefined || !wire) return drivenLevel ?? 1
    return wire.convert(
      wire.signal === 'STATUS' ? this.readStatus() : this.signalLevel(wire.signal),
    )
  }

  volts(pin: number): number {
    for (const rail of ['3V3', '1V8'] as const) {
      const sense = this.profile.railSense[rail]
      if (sense?.pin !== pin) continue
      return (this.signalLevel(`EN_${rail}`) * this.railVolts[rail]) / sense.dividerRatio
    }
    return 0
  }

  /** Enables have pull-downs and the reset a pull-up. What is fixed follows the 3.3 V supply. */
  private signalLevel(signal: Signal): Level {
    const drivenLevel = this.driven.get(signal)
    if (drivenLevel !== undefined) return drivenLevel
    if (signal === 'RESET_N') return 1
    if (wiringOf(this.profile, signal) !== 'fixed') return 0
    if (signal === 'EN_3V3') return 1
    return signal === 'EN_1V8' || signal === 'REF_CLK_EN' ? this.signalLevel('EN_3V3') : 0
  }

  private wireAt(pin: number): { signal: Signal; convert(level: Level): Level } | undefined {
    for (const signal of signalSchema.options) {
      const wiring = this.profile.signals[signal]
      if (typeof wiring !== 'object' || wiring.pin !== pin) continue
      return { signal, convert: (level) => applyPolarity(level, wiring.inverted) }
    }
    return undefined
  }
}
