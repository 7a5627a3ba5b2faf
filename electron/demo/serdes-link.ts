import type { Fault } from '@shared/faults'
import { wiringOf } from '@shared/profile'
import type { Project } from '@shared/project'
import { lineRateBps } from '@shared/serdes/setup'
import type { SerdesSetup } from '@shared/serdes/setup'
import { ASSUMED } from '../models/serdes/assumptions'
import { SerdesLink } from '../models/serdes/link'
import { VirtualIsl76322 } from './chips/isl76322'
import { seatOf } from './virtual-link'
import type { LinkSurroundings, VirtualLink } from './virtual-link'

const NO_SIGNAL_BER = 0.5

/** Two virtual ISL76322, whose lock and error count follow the link model. */
export class VirtualSerdesLink implements VirtualLink {
  readonly serializer: VirtualIsl76322
  readonly deserializer: VirtualIsl76322
  private model: SerdesLink | undefined
  private hasCable = true
  private readonly berBySetting = new Map<string, number>()
  private expectedErrors = 0
  private countedUntilMs = 0

  constructor(
    private readonly world: LinkSurroundings,
    private setup: SerdesSetup,
  ) {
    this.serializer = this.place('serializer', 0x3c)
    this.deserializer = this.place('deserializer', 0x3d)
  }

  get isUp(): boolean {
    return this.ber() < NO_SIGNAL_BER
  }

  setConditions({ serdes }: Project, faults: Fault[]): void {
    this.catchUp()
    this.setup = serdes
    this.hasCable = !faults.includes('no-cable')
    this.model = undefined
    this.berBySetting.clear()
  }

  private place(role: 'serializer' | 'deserializer', spareAddress: number): VirtualIsl76322 {
    const { profile, clock, random, violate } = this.world
    const { board, address } = seatOf(this.world, role, spareAddress)
    const isDeserializer = role === 'deserializer'
    const chip = new VirtualIsl76322({
      address,
      isDeserializer,
      map: profile.registerMap,
      clock,
      checksClockTiming: wiringOf(board.profile, 'REF_CLK_EN') !== 'fixed',
      violate,
      beforeChange: () => this.catchUp(),
      takeErrors: () => (isDeserializer ? this.takeErrors() : 0),
    })
    board.bus.targets.push(chip)
    board.watch((levels) => chip.applySignals(levels))
    if (isDeserializer) {
      board.readStatus = () =>
        random.uniform() < Math.exp(-this.ber() * ASSUMED.bitsPerLine) ? 1 : 0
    }
    return chip
  }

  private ber(): number {
    // The chips are absent while the constructor is still placing them.
    if (!this.hasCable || !this.serializer?.isReady || !this.deserializer?.isReady)
      return NO_SIGNAL_BER
    const setting = { txcn: this.serializer.txcn, eq: this.deserializer.eq }
    const key = `${setting.txcn} ${setting.eq}`
    this.model ??= new SerdesLink(this.setup)
    if (!this.berBySetting.has(key))
      this.berBySetting.set(key, this.model.receive(setting, 'quick').ber())
    return this.berBySetting.get(key)!
  }

  private catchUp(): void {
    const nowMs = this.world.clock.nowMs()
    this.expectedErrors +=
      (this.ber() * lineRateBps(this.setup.pclkMhz) * (nowMs - this.countedUntilMs)) / 1000
    this.countedUntilMs = nowMs
  }

  private takeErrors(): number {
    this.catchUp()
    const errors = this.world.random.poisson(this.expectedErrors)
    this.expectedErrors = 0
    return errors
  }
}
