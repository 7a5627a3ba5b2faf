import { CHIPS } from '@shared/chips'
import type { ChipRole } from '@shared/chips'
import type { Clock } from '@shared/clock'
import { inputError } from '@shared/errors'
import { locateChip, rolesOf } from '@shared/profile'
import type { Profile } from '@shared/profile'
import type { Level, Signal } from '@shared/signals'
import type { HidBackend } from '../bridges/hid-port'
import { findBridge, startBridge } from '../bridges/open-bridge'
import { Board } from './board'
import { RegisterChip } from './register-chip'
import type { BusEvent, ChipPlace } from './register-chip'
import { Tw3801 } from './tw3801'

type BusLogger = (event: BusEvent) => void

/** The one or two boards of a profile, opened. Procedures reach hardware through this alone. */
export class Kit {
  private constructor(
    readonly profile: Profile,
    readonly boards: Board[],
    readonly clock: Clock,
    private readonly log: BusLogger,
  ) {}

  /** Opens the bridges. It resets nothing, moves no pin and sends nothing over I²C. */
  static async open(profile: Profile, backend: HidBackend, clock: Clock): Promise<Kit> {
    const paths: string[] = []
    for (const { bridge } of profile.boards) paths.push((await findBridge(backend, bridge)).path)
    if (new Set(paths).size < paths.length) {
      throw inputError(
        'same-bridge',
        'Both boards match the same bridge. Plug in the second, and choose each in the board editor.',
      )
    }
    const kit = new Kit(profile, [], clock, () => undefined)
    try {
      for (const [index, board] of profile.boards.entries()) {
        const port = await backend.open(paths[index])
        kit.boards.push(new Board(board, await startBridge(port, board.bridge, clock)))
      }
    } catch (error) {
      await kit.close()
      throw error
    }
    return kit
  }

  /** The same boards, with their traffic reported to `log`. */
  loggingTo(log: BusLogger): Kit {
    return new Kit(this.profile, this.boards, this.clock, log)
  }

  has(role: ChipRole): boolean {
    return rolesOf(this.profile).includes(role)
  }

  boardOf(role: ChipRole): Board {
    return this.place(role).board
  }

  chip(role: ChipRole): RegisterChip {
    const isModem = role === 'tw3801' || role === 'tw3811'
    return isModem ? this.modem(role) : new RegisterChip(this.place(role))
  }

  modem(role: 'tw3801' | 'tw3811' = 'tw3801'): Tw3801 {
    const place = this.place(role)
    if (role === 'tw3811' && !this.profile.assumeTw3811Registers) {
      throw inputError(
        'far-end-not-enabled',
        "The TW3811 has no datasheet, so its registers are assumed to match the TW3801's. " +
          'To use them anyway, opt in through the board profile.',
      )
    }
    return new Tw3801(place)
  }

  async setSignal(board: number, signal: Signal, level: Level): Promise<void> {
    await this.boards[board].setSignal(signal, level)
    const decoded = level ? 'high' : 'low'
    this.log({ action: 'pin', target: signal, value: level, decoded, failed: false })
  }

  async close(): Promise<void> {
    await Promise.all(this.boards.map((board) => board.close()))
  }

  private place(role: ChipRole): ChipPlace {
    const found = locateChip(this.profile, role)
    if (!found) {
      const roles = rolesOf(this.profile).join(', ')
      throw inputError('no-such-chip', `This kit has no ${CHIPS[role].name}. It has: ${roles}.`)
    }
    const { clock, log, profile } = this
    const board = this.boards[found.board]
    return { role, board, device: found.address, map: profile.registerMap, clock, log }
  }
}
