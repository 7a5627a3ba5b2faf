// The steps that both kits share: pins, waits and the rails.
import type { ChipRole } from '@shared/chips'
import type { Rail } from '@shared/chips/limits'
import { KITS } from '@shared/kits'
import { formatDuration } from '@shared/base/numbers'
import { wiringOf, type Profile, type Wiring } from '@shared/board/profile'
import type { Failure, PinStep, Step } from '@shared/board/sequence'
import { SIGNALS, type Level, type Signal } from '@shared/board/signals'
import { pinUses } from '@shared/board/wiring/pin-uses'
import { RAIL_FALL_MS, RAIL_RISE_MS } from '../chips/rail-guard'

export const NO_HIGH_INPUT = 'No input may stay high on an unpowered chip.'

/** Builds steps for one board of a profile, on behalf of the given chips. */
export class BoardSteps {
  constructor(
    private readonly profile: Profile,
    readonly board: number,
    readonly chips: ChipRole[],
  ) {}

  /** The boards that carry a chip which the power-up configures. */
  static of(profile: Profile): BoardSteps[] {
    const configured = KITS[profile.kit].configuredChips
    return profile.boards.flatMap((board, index) => {
      const chips = board.chips.map((chip) => chip.role).filter((role) => configured.includes(role))
      return chips.length > 0 ? [new BoardSteps(profile, index, chips)] : []
    })
  }

  /** The same board, for steps that only one of its chips needs. */
  only(role: ChipRole): BoardSteps {
    return new BoardSteps(
      this.profile,
      this.board,
      this.chips.filter((chip) => chip === role),
    )
  }

  /** No step for a fixed signal, or when none of the chips is on this board. */
  pin(signal: Signal, level: Level, reason: string): PinStep[] {
    const { board, chips } = this
    const wiring = wiringOf(this.profile.boards[board], signal)
    if (wiring === 'fixed' || chips.length === 0) return []
    const title = this.titled(SIGNALS[signal].byHand[level])
    return [
      { kind: 'pin', title, reason, chips, board, signal, level, manual: wiring === 'manual' },
    ]
  }

  /** Comes before all else: a pin may have had a job that drives it, ever since plug-in. */
  inputs(): Step[] {
    const { board, chips } = this
    const reason = 'The bridge must not drive against the board.'
    return pinUses(this.profile.boards[board])
      .filter(({ role }) => role === 'input')
      .map(({ user, label }) => {
        const title = this.titled(`Make the pin of ${label} an input`)
        return { kind: 'input', title, reason, chips, board, signal: user }
      })
  }

  /** For an input that the chip drives, while it is in reset. No step unless both can be had. */
  checkLowInReset(signal: Signal, reason: string, failure: Failure): Step[] {
    const { board, chips } = this
    const wiring = (name: Signal): Wiring => wiringOf(this.profile.boards[board], name)
    if (typeof wiring(signal) === 'string' || wiring('RESET_N') === 'fixed' || chips.length === 0)
      return []
    const title = this.titled(`Check that ${signal} is low`)
    return [{ kind: 'check-low', title, reason, chips, board, signal, failure }]
  }

  wait(durationUs: number, reason: string): Step[] {
    if (this.chips.length === 0) return []
    const title = `Wait ${formatDuration(durationUs / 1000)}`
    return [{ kind: 'wait', title, reason, chips: this.chips, durationUs }]
  }

  /** 3.3 V, then 1.8 V, from whatever state the rails are in. The caller waits for 1.8 V. */
  railsUp(orderReason: string): Step[] {
    return [
      ...this.pin('EN_1V8', 0, 'A known start, whatever state the board was left in.'),
      ...this.pin('EN_3V3', 1, orderReason),
      ...this.wait(1000 * RAIL_RISE_MS, 'Lets the 3.3 V regulator settle. The time is assumed.'),
      ...this.checkRail('3V3'),
      ...this.pin('EN_1V8', 1, 'The core supply comes second.'),
    ]
  }

  /** `inputsLow` follow the reset, so that a running chip does not see them change. */
  railsDown(orderReason: string, inputsLow: Step[] = []): Step[] {
    return [
      ...this.pin('RESET_N', 0, NO_HIGH_INPUT),
      ...inputsLow,
      ...this.pin('EN_1V8', 0, orderReason),
      ...this.wait(1000 * RAIL_FALL_MS, 'Lets the 1.8 V rail discharge. The time is assumed.'),
      ...this.pin('EN_3V3', 0, 'The 3.3 V supply goes last.'),
    ]
  }

  checkRail(rail: Rail): Step[] {
    const { board, chips } = this
    if (!this.profile.boards[board].railSense[rail]) return []
    const { minV, nominalV, maxV } = KITS[this.profile.kit].supplies[rail]
    const title = this.titled(`Measure the ${nominalV} V rail`)
    const reason = `The datasheet allows ${minV.toFixed(1)} to ${maxV.toFixed(1)} V.`
    return [{ kind: 'check-rail', title, reason, chips, board, rail, minV, maxV }]
  }

  private titled(title: string): string {
    const { boards } = this.profile
    return boards.length > 1 ? `${title} (${boards[this.board].name})` : title
  }
}
