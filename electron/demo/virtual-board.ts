import type { Rail } from '@shared/chips/limits'
import { wiringOf, type BoardProfile } from '@shared/board/profile'
import { applyPolarity, signalSchema, type Level, type Signal } from '@shared/board/signals'
import { pinUses, RESISTOR_OHMS, type PinUse } from '@shared/board/wiring/pin-uses'
import type { PinDrive, PinHeader } from './bridges/virtual-bridge'
import { VirtualI2cBus } from './i2c-bus'

export type SignalLevels = Record<Signal, Level>

/** The most that a CP2112's pull-up gives, and the least at which a usual regulator may start. */
const PULL_UP_AMPS = 50e-6
const ENABLE_THRESHOLD_V = 0.6

const isRail = (user: Signal | Rail): user is Rail => user === '3V3' || user === '1V8'

/** The copper between a bridge and its chips, wired as a board profile's schematic shows. */
export class VirtualBoard implements PinHeader {
  readonly bus = new VirtualI2cBus()
  readonly railVolts: Record<Rail, number> = { '3V3': 3.3, '1V8': 1.8 }
  pullDownOhms = RESISTOR_OHMS
  /** The I²C pull-ups hang on this board's 3.3 V. The demo's do not: its far end shares the bus. */
  hasSwitchedPullUps = false
  /** The deserializer drives this. */
  readStatus: () => Level = () => 0
  private readonly uses: PinUse[]
  private readonly driven = new Map<Signal, Level | undefined>()
  private drives: PinDrive[] = []
  private fights: string[] = []
  private had3V3: Level = 0
  private readonly listeners: ((levels: SignalLevels) => void)[] = []

  constructor(
    readonly profile: BoardProfile,
    private readonly violate: (what: string) => void,
  ) {
    this.uses = pinUses(profile)
  }

  /** Calls `listener` now, and whenever a signal may have changed. */
  watch(listener: (levels: SignalLevels) => void): void {
    this.listeners.push(listener)
    listener(this.levels())
  }

  /** For a hand on a switch, or firmware on a microcontroller. Undefined lets the signal go. */
  setSignal(signal: Signal, level: Level | undefined): void {
    this.driven.set(signal, level)
    this.settle()
  }

  levels(): SignalLevels {
    const entries = signalSchema.options.map((signal) => [signal, this.signalLevel(signal)])
    return Object.fromEntries(entries) as SignalLevels
  }

  drive(drives: PinDrive[]): void {
    const moved = this.uses.filter(({ pin }) => drives[pin] !== this.drives[pin])
    this.drives = drives
    for (const use of moved) {
      if (!isRail(use.user) && use.role !== 'input') this.driven.set(use.user, this.levelFrom(use))
    }
    if (moved.length > 0) this.settle()
  }

  level(pin: number): Level {
    const drive = this.drives[pin]
    if (typeof drive === 'number') return drive
    const use = this.uses.find((candidate) => candidate.pin === pin)
    if (!use || isRail(use.user)) return 1
    const level = use.user === 'STATUS' ? this.readStatus() : this.signalLevel(use.user)
    return applyPolarity(level, use.inverted)
  }

  volts(pin: number): number {
    const use = this.uses.find((candidate) => candidate.pin === pin)
    if (!use || !isRail(use.user)) return 0
    return (this.signalLevel(`EN_${use.user}`) * this.railVolts[use.user]) / use.dividerRatio!
  }

  private settle(): void {
    const levels = this.levels()
    if (levels.EN_3V3 !== this.had3V3) this.bus.strayPulses++
    this.had3V3 = levels.EN_3V3
    this.bus.hasPullUps = !this.hasSwitchedPullUps || levels.EN_3V3 === 1
    const fights = this.uses
      .filter((use) => this.isFighting(use, levels))
      .map(({ label }) => `A pin of the bridge drove against ${label}.`)
    for (const fight of fights) if (!this.fights.includes(fight)) this.violate(fight)
    this.fights = fights
    for (const listener of this.listeners) listener(levels)
  }

  /** A series resistor limits the harm of a fight, but it is one all the same. */
  private isFighting({ pin, role, user }: PinUse, levels: SignalLevels): boolean {
    if (role !== 'input') return false
    const isLive = isRail(user) ? levels[`EN_${user}`] : levels.EN_3V3 && levels.EN_1V8
    return this.drives[pin] === 1 || (this.drives[pin] === 0 && isLive === 1)
  }

  /** Undefined while the pin leaves the signal to its resistor. */
  private levelFrom({ pin, inverted }: PinUse): Level | undefined {
    const drive = this.drives[pin]
    if (typeof drive === 'number') return applyPolarity(drive, inverted)
    const liftedV = drive === 'pulled-up' && !inverted ? PULL_UP_AMPS * this.pullDownOhms : 0
    return liftedV > ENABLE_THRESHOLD_V ? 1 : undefined
  }

  /** A signal with a pin rests low, and a reset with none high. What is fixed follows 3.3 V. */
  private signalLevel(signal: Signal): Level {
    const drivenLevel = this.driven.get(signal)
    if (drivenLevel !== undefined) return drivenLevel
    const wiring = wiringOf(this.profile, signal)
    if (signal === 'RESET_N') return typeof wiring === 'string' ? 1 : 0
    if (wiring !== 'fixed') return 0
    if (signal === 'EN_3V3') return 1
    return signal === 'EN_1V8' || signal === 'REF_CLK_EN' ? this.signalLevel('EN_3V3') : 0
  }
}
