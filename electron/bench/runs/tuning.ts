import { currentEvidence, earlierCounts, nextAttempt } from '@shared/evidence/history'
import { asHeld } from '@shared/evidence/inputs'
import type { BoardTrial, TuningRecord } from '@shared/evidence/schema'
import type { Project } from '@shared/project'
import type { Verification } from '@shared/serdes/results'
import { settingIndex } from '@shared/serdes/setup'
import type { SerdesSetting } from '@shared/serdes/setup'
import { countObstacle } from '@shared/signoff/obstacles'
import { describeLock, describeTuning } from '@shared/signoff/wording'
import type { Kit } from '../../chips/kit'
import { verifyOnBoard } from '../../procedures/serdes/verify'
import type { LinkObservation } from '../../procedures/serdes/verify'
import type { BoardAccess } from '../board/board-access'
import type { Connection } from '../board/connection'
import type { Power } from '../board/power'
import type { BoardWork, EvidenceLog } from '../project/evidence-log'
import type { Modelling } from '../project/modelling'
import type { ProjectStore } from '../project/project-store'
import type { Store } from '../store'
import type { Job } from '../work/jobs'
import { directionProof } from './proof-results'

interface Parts {
  store: Store
  projects: ProjectStore
  connection: Connection
  board: BoardAccess
  power: Power
  evidence: EvidenceLog
  modelling: Modelling
}

/** Follows the settings that earlier searches gave up on, and earlier counts on the first one. */
function firstAttempt({ project, source }: BoardWork, start: SerdesSetting): number {
  const givenUp = currentEvidence(project, 'tuning')
    .filter((search) => search.source === source)
    .flatMap(({ tuning }) => tuning.trials.filter(({ passed }) => !passed))
  const onStart = earlierCounts(asHeld(project, { settings: { ...start } }), source, 'downlink')
  return Math.max(1 + givenUp.length, nextAttempt(onStart))
}

function describeRun(run: LinkObservation, source: BoardWork['source'], project: Project): string {
  if (run.kind === 'lock') return describeLock(run.lock)
  return directionProof({ count: run.count, source, windows: 0, method: '' }, project).summary
}

export class Tuning {
  constructor(private readonly parts: Parts) {}

  /** Starts from the given setting, or else from the one that the sweep recommends. */
  verify(start?: SerdesSetting): Promise<Verification> {
    const { projects, connection, board, power, evidence } = this.parts
    return board.job('verify', 'Verifying on the board', (kit, job) =>
      evidence.onBoard('tuning', async (work) => {
        const startMs = kit.clock.nowMs()
        const { tuning, lastRun } = await this.search(kit, job, work, start).finally(() => {
          board.mark('Tuned', true)
          return connection.refreshLink()
        })
        work.disturbed.throwIfAborted()
        work.record({ kind: 'tuning', tuning })
        const sentences = [describeTuning(tuning)]
        if (tuning.chosen && lastRun) {
          projects.update({ serdes: tuning.chosen })
          await power.compare()
          sentences.push(describeRun(lastRun, work.source, projects.project))
        }
        return {
          ...tuning,
          evidence: countObstacle(kit.profile, 'downlink') ? 'lock-only' : 'counted',
          linkTimeS: Math.round(kit.clock.nowMs() - startMs) / 1000,
          summary: sentences.join(' '),
        }
      }),
    )
  }

  private async search(
    kit: Kit,
    job: Job,
    work: BoardWork,
    given?: SerdesSetting,
  ): Promise<{ tuning: TuningRecord; lastRun?: LinkObservation }> {
    const { store, modelling } = this.parts
    const { project } = work
    const { best, worstMarginDb } = await modelling.sweepIn(job)
    const start = given ?? { txcn: best.txcn, eq: best.eq }
    const trials: BoardTrial[] = []
    let lastRun: LinkObservation | undefined
    const tuning = await verifyOnBoard({
      kit,
      project,
      start,
      modelMarginsDb: worstMarginDb,
      firstAttempt: firstAttempt(work, start),
      signal: AbortSignal.any([job.signal, work.disturbed]),
      onProgress: job.progress,
      onTrial(trial, run) {
        lastRun = run
        trials.push(trial)
        store.emit('serdes.trials', [...trials])
        if (run.kind === 'ber' && run.count.isUserCounter && run.count.errors > 0)
          work.record({ kind: 'counter' })
        // The other runs stay in the list of trials, or one search would fill the history.
        const isOwn = settingIndex(trial) === settingIndex(project.serdes)
        if (trial.passed || trials.length === 1 || isOwn) work.record(run)
      },
    })
    return { tuning, lastRun }
  }
}
