import { inputError } from '@shared/errors'
import type { Level, Signal } from '@shared/signals'
import type { Board } from '../../chips/board'
import type { Kit } from '../../chips/kit'
import { scanBus, toggleSignal } from '../../procedures/wiring-check'
import type { BoardAccess } from './board-access'

function boardAt(kit: Kit, index: number): Board {
  if (!kit.boards[index]) throw inputError('no-such-board', 'This kit has only one board.')
  return kit.boards[index]
}

/** The board editor's live tests. */
export class Wiring {
  constructor(private readonly board: BoardAccess) {}

  scan(index: number): ReturnType<typeof scanBus> {
    return this.board.job('scan', 'Scanning the bus', (kit, job) =>
      scanBus(boardAt(kit, index), job.signal),
    )
  }

  set(index: number, signal: Signal, level: Level): Promise<void> {
    return this.board.job('toggle', `Setting ${signal}`, async (kit) => {
      boardAt(kit, index)
      await toggleSignal(kit, index, signal, level)
    })
  }

  read(index: number, signal: Signal): Promise<Level> {
    return this.board.job('toggle', `Reading ${signal}`, async (kit) => {
      if (signal !== 'STATUS') throw inputError('not-an-input', `${signal} is an output.`)
      await boardAt(kit, index).makeInput(signal)
      return boardAt(kit, index).getSignal(signal)
    })
  }
}
