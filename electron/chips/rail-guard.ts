// The one rule of the rails: 1.8 V is on only while 3.3 V is. Every switching of a rail, by a pin
// or by a person, passes here.
import type { Clock } from '@shared/base/clock'
import { inputError } from '@shared/base/errors'
import { wiringOf, type BoardProfile } from '@shared/board/profile'
import type { Level, Signal } from '@shared/board/signals'

/** Assumed: the datasheets cannot know how fast a board's regulators are. */
export const RAIL_RISE_MS = 10
export const RAIL_FALL_MS = 50

/** What a person has confirmed. It holds for one piece of work: after that, hands may move it. */
export type HandLevels = Partial<Record<Signal, Level>>

interface Prerequisite {
  signal: Signal
  level: Level
  settleMs: number
}

/** Where the other rail must be before this change. */
export function prerequisiteOf(signal: Signal, level: Level): Prerequisite | undefined {
  if (signal === 'EN_1V8' && level === 1)
    return { signal: 'EN_3V3', level: 1, settleMs: RAIL_RISE_MS }
  if (signal === 'EN_3V3' && level === 0)
    return { signal: 'EN_1V8', level: 0, settleMs: RAIL_FALL_MS }
  return undefined
}

export class RailGuard {
  private readonly changedMs = new Map<Signal, number>()

  /** `readOutput` asks the bridge each time: another program, or a replug, may have moved a pin. */
  constructor(
    private readonly profile: BoardProfile,
    private readonly clock: Clock,
    private readonly readOutput: (signal: Signal) => Promise<Level | undefined>,
  ) {}

  /** Runs `change` once the other rail is known to be where it must, and has had time to get there. */
  async pass<T>(
    signal: Signal,
    level: Level,
    byHand: HandLevels,
    change: () => Promise<T>,
  ): Promise<T> {
    const needed = prerequisiteOf(signal, level)
    if (needed) await this.require(needed, byHand)
    try {
      return await change()
    } finally {
      this.changedMs.set(signal, this.clock.nowMs())
    }
  }

  private async require(needed: Prerequisite, byHand: HandLevels): Promise<void> {
    const { signal, level, settleMs } = needed
    const wiring = wiringOf(this.profile, signal)
    if (wiring === 'fixed') return
    const known = wiring === 'manual' ? byHand[signal] : await this.readOutput(signal)
    if (known !== level) {
      throw inputError(
        'rail-order',
        `Switch ${signal} ${level ? 'on' : 'off'} first: 3.3 V must stay above 1.8 V.`,
      )
    }
    const leftMs = (this.changedMs.get(signal) ?? -Infinity) + settleMs - this.clock.nowMs()
    if (leftMs > 0) await this.clock.sleep(leftMs)
  }
}
