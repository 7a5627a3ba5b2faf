import type { Handlers } from '@shared/api'
import { checkBoard } from '@shared/console/devices'
import { SIGNALS, type Level, type Signal } from '@shared/board/signals'
import type { Board } from '../../chips/board'
import type { Kit } from '../../chips/kit'
import { scanBus, toggleSignal } from '../../procedures/wiring-check'
import type { Job } from '../work/jobs'
import type { BoardAccess } from './board-access'
import type { Connection } from './connection'

const ORDER_REASON = 'The 3.3 V supply must stay above the 1.8 V supply.'

function boardAt(kit: Kit, index: number): Board {
  return kit.boards[checkBoard(kit.profile, index)]
}

/** Pins and scans, for the board editor and the console. */
export class Wiring {
  constructor(
    private readonly board: BoardAccess,
    private readonly connection: Connection,
  ) {}

  readonly handlers: Handlers<'board'> = {
    'board.scan': ({ board }) =>
      this.board.job('scan', 'Scanning the bus', (kit, job) =>
        scanBus(boardAt(kit, board), job.signal),
      ),

    'board.setSignal': (target) =>
      this.board.job('toggle', `Setting ${target.signal}`, (kit, job) =>
        this.move(kit, job, target),
      ),

    'board.readSignal': ({ board, signal }) =>
      this.board.job('toggle', `Reading ${signal}`, async (kit) => {
        await boardAt(kit, board).makeInput(signal)
        return boardAt(kit, board).getSignal(signal)
      }),
  }

  /** For a caller that has the board to itself already. */
  async move(
    kit: Kit,
    job: Job,
    target: { board: number; signal: Signal; level: Level },
  ): Promise<void> {
    checkBoard(kit.profile, target.board)
    if (SIGNALS[target.signal].role === 'enable' && target.level === 1)
      await this.board.confirmWiring(kit, job)
    await toggleSignal(kit, target, async (rail, railLevel) => {
      const isDone = await job.ask(SIGNALS[rail].byHand[railLevel], ORDER_REASON, job.signal)
      if (isDone) this.connection.session?.demo?.boards[target.board].setSignal(rail, railLevel)
      return isDone
    })
    this.board.mark(`${target.signal} ${target.level ? 'high' : 'low'}`, true)
  }
}
