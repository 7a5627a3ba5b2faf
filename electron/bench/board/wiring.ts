import { inputError } from '@shared/errors'
import { SIGNALS } from '@shared/signals'
import type { Level, Signal } from '@shared/signals'
import type { Board } from '../../chips/board'
import type { Kit } from '../../chips/kit'
import { scanBus, toggleSignal } from '../../procedures/wiring-check'
import type { BoardAccess } from './board-access'
import type { Connection } from './connection'

const ORDER_REASON = 'The 3.3 V supply must stay above the 1.8 V supply.'

function boardAt(kit: Kit, index: number): Board {
  if (!kit.boards[index]) throw inputError('no-such-board', 'This kit has only one board.')
  return kit.boards[index]
}

/** The board editor's live tests. */
export class Wiring {
  constructor(
    private readonly board: BoardAccess,
    private readonly connection: Connection,
  ) {}

  scan(index: number): ReturnType<typeof scanBus> {
    return this.board.job('scan', 'Scanning the bus', (kit, job) =>
      scanBus(boardAt(kit, index), job.signal),
    )
  }

  set(index: number, signal: Signal, level: Level): Promise<void> {
    return this.board.job('toggle', `Setting ${signal}`, async (kit, job) => {
      boardAt(kit, index)
      await toggleSignal(kit, { board: index, signal, level }, async (rail, railLevel) => {
        const isDone = await job.ask(SIGNALS[rail].byHand[railLevel], ORDER_REASON, job.signal)
        if (isDone) this.connection.session?.demo?.boards[index].setSignal(rail, railLevel)
        return isDone
      })
    })
  }

  read(index: number, signal: Signal): Promise<Level> {
    return this.board.job('toggle', `Reading ${signal}`, async (kit) => {
      await boardAt(kit, index).makeInput(signal)
      return boardAt(kit, index).getSignal(signal)
    })
  }
}
