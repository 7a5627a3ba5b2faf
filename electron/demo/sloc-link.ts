import { DOWNLINK_MBPS_BY_CODE, UPLINK_MBPS_BY_CODE } from '@shared/chips/tw3801'
import type { Direction } from '@shared/ber/direction'
import type { Fault } from '@shared/board/demo-faults'
import { wiringOf } from '@shared/board/profile'
import type { Project } from '@shared/project'
import type { SlocSetup } from '@shared/sloc/setup'
import { directionQuality, type DirectionQuality } from '../models/sloc/modem'
import type { Trace } from '../models/video/trace'
import { VirtualTw3801 } from './chips/tw3801'
import { VirtualScope } from './scope'
import { videoOutput } from './video-output'
import { runningBoard, seatOf, type LinkSurroundings, type VirtualLink } from './virtual-link'

const LOCK_MS = 40
const DATA_LINK_MS = 30
const DIRECTIONS = ['uplink', 'downlink'] as const

/** A virtual TW3801 and its far end, whose lock and error counts follow the modem model. */
export class VirtualSlocLink implements VirtualLink {
  readonly nearEnd: VirtualTw3801
  readonly farEnd: VirtualTw3801
  readonly scope: VirtualScope
  private faults: Fault[] = []
  private readonly qualities = new Map<string, DirectionQuality>()
  private countedUntilMs = 0

  constructor(
    private readonly world: LinkSurroundings,
    private setup: SlocSetup,
  ) {
    this.nearEnd = this.place('tw3801', 'uplink')
    this.farEnd = this.place('tw3811', 'downlink')
    const { random, violate } = world
    const input = (): Trace => videoOutput(this.setup, this.nearEnd.cvbsGain, this.faults, random)
    this.scope = new VirtualScope({ input, random, violate })
  }

  get isUp(): boolean {
    const lockedMs = Math.max(...DIRECTIONS.map((direction) => this.lockedSinceMs(direction)))
    return this.world.clock.nowMs() >= lockedMs + DATA_LINK_MS
  }

  setConditions({ sloc }: Project, faults: Fault[]): void {
    this.catchUp()
    this.setup = sloc
    this.faults = faults
    this.qualities.clear()
    this.nearEnd.isMisstrapped = faults.includes('wrong-strap')
    // An address that differs in its low bit is out of the straps' reach.
    this.nearEnd.phy.address = (this.nearEnd.address & 3) ^ (faults.includes('hidden-phy') ? 1 : 0)
    const partner = faults.includes('slow-partner') ? '10base-t' : '100base-t'
    this.nearEnd.phy.setPartner(faults.includes('no-phy-link') ? 'none' : partner)
  }

  private place(role: 'tw3801' | 'tw3811', receives: Direction): VirtualTw3801 {
    const { clock, random, violate } = this.world
    const { board, address } = seatOf(this.world, role, 0x1d)
    const isFarEnd = role === 'tw3811'
    // The far end may share the bus, but it has its own supply.
    const supply = isFarEnd ? runningBoard(this.world) : board
    const chip = new VirtualTw3801({
      address,
      isFarEnd,
      clock,
      random,
      checksResetTiming: !isFarEnd && wiringOf(board.profile, 'RESET_N') !== 'fixed',
      violate,
      beforeChange: () => this.catchUp(),
      reception: () => ({
        hasCarrier: clock.nowMs() >= this.lockedSinceMs(receives),
        hasDataLink: this.isUp,
        rateCode: this.ends(receives).sender.rateCode ?? 0,
      }),
    })
    board.bus.targets.push(chip)
    supply.watch((levels) => chip.applySignals(levels))
    return chip
  }

  private ends(direction: Direction): { sender: VirtualTw3801; receiver: VirtualTw3801 } {
    const { nearEnd, farEnd } = this
    return direction === 'downlink'
      ? { sender: nearEnd, receiver: farEnd }
      : { sender: farEnd, receiver: nearEnd }
  }

  private quality(direction: Direction, rateCode: number): DirectionQuality {
    const key = `${direction} ${rateCode}`
    if (!this.qualities.has(key))
      this.qualities.set(key, directionQuality(this.setup, direction, rateCode))
    return this.qualities.get(key)!
  }

  /** Infinity while it cannot lock. The camera end sends only once it hears the uplink. */
  private lockedSinceMs(direction: Direction): number {
    const { sender, receiver } = this.ends(direction)
    const { rateCode } = sender
    if (
      this.faults.includes('no-cable') ||
      rateCode === undefined ||
      !this.quality(direction, rateCode).isLocked
    )
      return Infinity
    const heardMs = direction === 'downlink' ? this.lockedSinceMs('uplink') : 0
    return (
      Math.max(heardMs, sender.enabledSinceMs('transmitter'), receiver.enabledSinceMs('receiver')) +
      LOCK_MS
    )
  }

  private catchUp(): void {
    const nowMs = this.world.clock.nowMs()
    // The ends are absent while the constructor is still placing them.
    for (const direction of this.farEnd ? DIRECTIONS : []) {
      const lockedMs = nowMs - Math.max(this.countedUntilMs, this.lockedSinceMs(direction))
      if (lockedMs <= 0) continue
      const { sender, receiver } = this.ends(direction)
      const rateCode = sender.rateCode!
      const mbps = (direction === 'uplink' ? UPLINK_MBPS_BY_CODE : DOWNLINK_MBPS_BY_CODE)[rateCode]
      receiver.counter.receive(lockedMs, mbps, this.quality(direction, rateCode).byteErrorRate)
    }
    this.countedUntilMs = nowMs
  }
}
