import { hasCode, inputError } from '@shared/errors'
import type { Rail } from '@shared/chips/limits'
import { wiringOf } from '@shared/profile'
import type { BoardProfile } from '@shared/profile'
import { applyPolarity } from '@shared/signals'
import type { Level, Signal } from '@shared/signals'
import { Mutex } from 'async-mutex'
import type { Bridge } from '../bridges/bridge'

/** One board: its bridge, seen through the profile's signal names. The only owner of its bus. */
export class Board {
  private readonly mutex = new Mutex()
  private readonly drivenLevels = new Map<Signal, Level>()

  constructor(
    readonly profile: BoardProfile,
    private readonly bridge: Bridge,
  ) {}

  /** Runs `use` with the bridge to itself: answers carry no sequence number. */
  exclusively<T>(use: (bridge: Bridge) => Promise<T>): Promise<T> {
    return this.mutex.runExclusive(() => use(this.bridge))
  }

  hasPin(signal: Signal): boolean {
    return typeof wiringOf(this.profile, signal) !== 'string'
  }

  async setSignal(signal: Signal, level: Level): Promise<void> {
    const { pin, inverted } = this.pinOf(signal)
    this.drivenLevels.delete(signal)
    await this.exclusively((bridge) => bridge.setPin(pin, applyPolarity(level, inverted)))
    this.drivenLevels.set(signal, level)
  }

  /** Undefined until this connection has set the signal. */
  drivenLevel(signal: Signal): Level | undefined {
    return this.drivenLevels.get(signal)
  }

  async makeInput(signal: Signal): Promise<void> {
    const { pin } = this.pinOf(signal)
    await this.exclusively((bridge) => bridge.makeInput(pin))
  }

  /** Probes with a one-byte read: an empty or pointer-only write would reset a TW3801. */
  async answersAt(address: number): Promise<boolean> {
    try {
      await this.exclusively((bridge) => bridge.read(address, 1))
      return true
    } catch (error) {
      if (hasCode(error, 'i2c-nack')) return false
      throw error
    }
  }

  async getSignal(signal: Signal): Promise<Level> {
    const { pin, inverted } = this.pinOf(signal)
    return applyPolarity(await this.exclusively((bridge) => bridge.getPin(pin)), inverted)
  }

  readRailVolts(rail: Rail): Promise<number> {
    const sense = this.profile.railSense[rail]
    return this.exclusively(async (bridge) => {
      if (!sense || !bridge.readVolts) throw inputError('no-pin', `No pin measures ${rail}.`)
      return (await bridge.readVolts(sense.pin)) * sense.dividerRatio
    })
  }

  close(): Promise<void> {
    return this.exclusively((bridge) => bridge.close())
  }

  private pinOf(signal: Signal): { pin: number; inverted: boolean } {
    const wiring = wiringOf(this.profile, signal)
    if (typeof wiring !== 'string') return wiring
    throw inputError('no-pin', `${signal} has no pin in the profile of ${this.profile.name}.`)
  }
}
