import type { Verification } from '@shared/serdes/results'
import type { SerdesSetting } from '@shared/serdes/setup'
import { verifyOnBoard } from '../../procedures/serdes/verify'
import type { BoardAccess } from '../board/board-access'
import type { Connection } from '../board/connection'
import type { Modelling } from '../project/modelling'
import type { ProjectStore } from '../project/project-store'
import { verificationResult } from '../project/results'
import type { Store } from '../store'

interface Parts {
  store: Store
  projects: ProjectStore
  connection: Connection
  board: BoardAccess
  modelling: Modelling
}

export class Tuning {
  constructor(private readonly parts: Parts) {}

  verify(start?: SerdesSetting): Promise<Verification> {
    const { store, projects, connection, board, modelling } = this.parts
    return board.job('verify', 'Verifying on the board', async (kit, job) => {
      const { best, worstMarginDb } = await modelling.sweepIn(job)
      const verification = await verifyOnBoard({
        kit,
        setup: projects.project.serdes,
        start: start ?? { txcn: best.txcn, eq: best.eq },
        modelMarginsDb: worstMarginDb,
        signal: job.signal,
        onProgress: job.progress,
        onTrials: (trials) => store.emit('serdes.trials', [...trials]),
      })
      board.mark('Tuned', true)
      if (verification.chosen) projects.update({ serdes: verification.chosen })
      projects.record('verify', verificationResult(verification, connection.state.source))
      return verification
    })
  }
}
