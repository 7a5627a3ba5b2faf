import type { Handlers } from '@shared/api'
import { throwIfFault } from '@shared/base/errors'
import { holdsProject } from '@shared/evidence/inputs'
import { isWorthRunning, signOff, type Check, type Signoff } from '@shared/signoff'
import { CheckRun, type CheckParts } from './check-run'
import { runProductionTest } from './production-test'

/** Runs the sign-off's checks. It never changes a setting to make one pass. */
export class Checklist {
  constructor(private readonly parts: CheckParts) {}

  readonly handlers: Handlers<'signoff.get' | 'signoff.run' | 'production'> = {
    'signoff.get': () => this.signoff,
    'production.test': (options) => runProductionTest(this.parts, options),

    /** With no board connected, only the checks that need none are run. */
    'signoff.run': async ({ checks: only, asFound }) => {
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
        asFound ||
        wanted.length === 0 ||
        wanted.includes('power-up') ||
        (await this.bringToProject())
      for (const id of isReady ? wanted : []) {
        const { isFinal } = await run.check(id)
        if (isFinal) break
      }
      return this.signoff
    },
  }

  private get signoff(): Signoff {
    const { project, connection } = this.parts.store.state
    return signOff(project, connection?.profile)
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
