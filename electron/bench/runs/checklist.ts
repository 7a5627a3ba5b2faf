import { throwIfFault } from '@shared/base/errors'
import { holdsProject } from '@shared/evidence/inputs'
import { isWorthRunning, signOff, type Check, type Signoff } from '@shared/signoff'
import type { CheckId } from '@shared/signoff/checks'
import type { EvidenceLog } from '../project/evidence-log'
import { CheckRun, type CheckParts } from './check-run'

/** Runs the sign-off's checks. It never changes a setting to make one pass. */
export class Checklist {
  constructor(private readonly parts: CheckParts & { evidence: EvidenceLog }) {}

  get signoff(): Signoff {
    const { project, connection } = this.parts.store.state
    return signOff(project, connection?.profile)
  }

  /** With no board connected, only the checks that need none are run. */
  async run(only?: CheckId[]): Promise<Signoff> {
    const { store, evidence } = this.parts
    const run = new CheckRun(this.parts)
    await run.check('design')
    if (!store.state.connection) return this.signoff
    evidence.adoptRealBoard()
    const { source } = store.state.connection
    const isWanted = (check: Check): boolean =>
      check.needsBoard &&
      !check.needsUser &&
      (only ? only.includes(check.id) : isWorthRunning(check, source))
    const wanted = this.signoff.checks.filter(isWanted).map(({ id }) => id)
    const isReady =
      wanted.length === 0 || wanted.includes('power-up') || (await this.bringToProject())
    for (const id of isReady ? wanted : []) {
      const { isFinal } = await run.check(id)
      if (isFinal) break
    }
    return this.signoff
  }

  /** Disturbs the board no more than it has to. False if the link does not come up. */
  private async bringToProject(): Promise<boolean> {
    const { store, connection, power } = this.parts
    await connection.refreshLink()
    const { link, readBack, project } = store.state
    const isUp = link?.status === 'up' && readBack !== null
    if (isUp && holdsProject(project, readBack)) return true
    const { error } = await (isUp ? power.apply() : power.up())
    throwIfFault(error)
    return !error
  }
}
