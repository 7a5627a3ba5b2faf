import type { VideoMeter } from './video-meter'
import { throwIfFault } from '@shared/base/errors'
import { holdsProject } from '@shared/evidence/inputs'
import type { CheckId } from '@shared/evidence/names'
import { goalOf } from '@shared/project'
import type { RunReport } from '@shared/board/sequence'
import { CHECKS, isWorthRunning, signOff, type Check, type Signoff } from '@shared/signoff'
import { lockObstacle } from '@shared/signoff/obstacles'
import type { Connection } from '../board/connection'
import type { Power } from '../board/power'
import type { EvidenceLog } from '../project/evidence-log'
import type { Modelling } from '../project/modelling'
import type { Store } from '../store'
import type { Prover } from './prover'

interface Parts {
  store: Store
  connection: Connection
  power: Power
  evidence: EvidenceLog
  modelling: Modelling
  prover: Prover
  meter: VideoMeter
}

function linkCameUp({ error }: RunReport): boolean {
  throwIfFault(error)
  return !error
}

/** Runs the sign-off's checks. It never changes a setting to make one pass. */
export class Checklist {
  constructor(private readonly parts: Parts) {}

  get signoff(): Signoff {
    const { project, connection } = this.parts.store.state
    return signOff(project, connection?.profile)
  }

  /** With no board connected, only the checks that need none are run. */
  async run(only?: CheckId[]): Promise<Signoff> {
    const { store, evidence, modelling } = this.parts
    await modelling.rateDesign()
    if (!store.state.connection) return this.signoff
    evidence.adoptRealBoard()
    const { source } = store.state.connection
    const isWanted = (check: Check): boolean =>
      check.needsBoard &&
      !check.needsUser &&
      (only ? only.includes(check.id) : isWorthRunning(check, source))
    const wanted = this.signoff.checks.filter(isWanted)
    if (wanted.length > 0) await this.runOnBoard(wanted)
    return this.signoff
  }

  private async runOnBoard(checks: Check[]): Promise<void> {
    const { store, connection, power, prover, meter } = this.parts
    const wantsPowerUp = checks.some(({ id }) => id === 'power-up')
    if (!(wantsPowerUp ? linkCameUp(await power.up()) : await this.bringToProject())) return
    if (checks.some(({ id }) => id === 'registers')) await power.compare()
    if (checks.some(({ id }) => id === 'video')) await meter.capture({ channel: 1 })

    const counted = checks.filter(({ id }) => CHECKS[id].direction)
    for (const { id, obstacle } of counted) {
      if (obstacle) continue
      const goal = goalOf(store.state.project)
      const { end } = await prover.prove(goal, {
        direction: CHECKS[id].direction,
        carryOn: this.isUndecided(id),
      })
      if (end === 'disturbed') return
    }
    const hasOnlyLock = counted.some(({ id, obstacle }) => id === 'link' && obstacle)
    if (hasOnlyLock && !lockObstacle(connection.state.profile)) await prover.watchLock()
  }

  private isUndecided(id: CheckId): boolean {
    return this.signoff.checks.some((check) => check.id === id && check.status === 'missing')
  }

  /** Disturbs the board no more than it has to. False if the link does not come up. */
  private async bringToProject(): Promise<boolean> {
    const { store, connection, power } = this.parts
    await connection.refreshLink()
    const { link, readBack, project } = store.state
    if (link?.status !== 'up' || !readBack) return linkCameUp(await power.up())
    return holdsProject(project, readBack) || linkCameUp(await power.apply())
  }
}
