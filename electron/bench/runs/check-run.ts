// Runs checks, for the sign-off and for the production test alike.
import type { TestCase } from '@shared/api/production'
import { throwIfFault } from '@shared/base/errors'
import type { LinkGoal } from '@shared/ber/goal'
import type { Proof } from '@shared/ber/monitor'
import { linkCaveat, type RunReport } from '@shared/board/sequence'
import { holdsProject } from '@shared/evidence/inputs'
import type { LockRecord } from '@shared/evidence/schema'
import { goalOf } from '@shared/project'
import { checkOf, type Check } from '@shared/signoff'
import { CHECKS, type CheckId } from '@shared/signoff/checks'
import { lockObstacle } from '@shared/signoff/obstacles'
import { lockVerdict } from '@shared/signoff/verdicts'
import { describeLock, POWER_UP_CAVEATS, describeDifference } from '@shared/signoff/wording'
import type { Instruments } from '../instruments'

export type CheckParts = Pick<
  Instruments,
  'store' | 'connection' | 'power' | 'evidence' | 'modelling' | 'berTests' | 'meter'
>

export interface Outcome extends Pick<TestCase, 'status' | 'code' | 'message'> {
  /** The link is down or the set-up has changed, so no further check can show anything. */
  isFinal?: boolean
}

export const passed = (message: string): Outcome => ({ status: 'passed', message })
export const skipped = (message: string): Outcome => ({ status: 'skipped', message })
export const failed = (code: string, message: string): Outcome => ({
  status: 'failed',
  code,
  message,
})

/** One go at some checks. Each leaves its evidence. A fault of the equipment is thrown. */
export class CheckRun {
  readonly proofs: Proof[] = []
  powerUp: RunReport | undefined
  private lock: LockRecord | undefined

  private readonly runners: Record<CheckId, (id: CheckId) => Promise<Outcome>> = {
    design: (id) => this.asSignedOff(id, this.parts.modelling.rateDesign()),
    'power-up': () => this.bringUp(),
    registers: () => this.compareRegisters(),
    link: (id) => this.countOrWatchLock(id),
    'ber-uplink': (id) => this.count(id),
    downlink: (id) => this.count(id),
    video: (id) => this.asSignedOff(id, this.parts.meter.capture({ channel: 1 })),
  }

  /** `unitGoal` is for a unit off a production line. Without it, the project's own link is checked. */
  constructor(
    private readonly parts: CheckParts,
    private readonly unitGoal?: LinkGoal,
  ) {}

  check(id: CheckId): Promise<Outcome> {
    return this.runners[id](id)
  }

  async watchLock(): Promise<Outcome> {
    const obstacle = lockObstacle(this.parts.connection.state.profile)
    if (obstacle) return skipped(obstacle)
    this.lock ??= await this.parts.berTests.watchLock()
    const summary = describeLock(this.lock)
    return lockVerdict(this.lock) === 'fail' ? failed('lock-lost', summary) : passed(summary)
  }

  private async bringUp(): Promise<Outcome> {
    const report = (this.powerUp = await this.parts.power.up())
    const { error } = report
    throwIfFault(error)
    if (error?.code === 'status-stuck')
      return { ...skipped('STATUS cannot be trusted to show it.'), isFinal: true }
    if (error) return { ...failed(error.code, error.message), isFinal: true }
    const caveat = linkCaveat(report)
    if (caveat === 'lock-by-hand') return skipped(POWER_UP_CAVEATS[caveat])
    return passed(caveat ? POWER_UP_CAVEATS[caveat] : 'The link is up.')
  }

  private async compareRegisters(): Promise<Outcome> {
    const rows = await this.parts.power.compare()
    const { obstacle } = this.standing('registers')
    if (obstacle) return skipped(obstacle)
    const { project, readBack } = this.parts.store.state
    if (!readBack) return failed('register-mismatch', 'The registers could not be read.')
    return holdsProject(project, readBack)
      ? passed(`All ${rows.length} match.`)
      : failed('register-mismatch', describeDifference(project, readBack))
  }

  private async count(id: CheckId): Promise<Outcome> {
    const { store, berTests } = this.parts
    const { obstacle, status } = this.standing(id)
    if (obstacle) return skipped(obstacle)
    const proof = await berTests.prove(this.unitGoal ?? goalOf(store.state.project), {
      direction: CHECKS[id].direction,
      carryOn: status === 'missing',
      isNewUnit: this.unitGoal !== undefined,
    })
    this.proofs.push(proof)
    const { end, registersMatch, verdict, summary } = proof
    const isMismatch = end === 'register-changed' || !registersMatch
    if (verdict === 'pass' && !isMismatch) return passed(summary)
    const code = isMismatch ? 'register-mismatch' : 'ber-not-proven'
    return { ...failed(code, summary), isFinal: end === 'disturbed' }
  }

  /** A lock cannot pass the check, but a lost one fails it. */
  private async countOrWatchLock(id: CheckId): Promise<Outcome> {
    if (this.standing(id).obstacle) await this.watchLock()
    return this.count(id)
  }

  private async asSignedOff(id: CheckId, work: Promise<unknown>): Promise<Outcome> {
    await work
    const { status, summary } = this.standing(id)
    if (status === 'fail') return failed(`${id}-failed`, summary)
    return status === 'pass' ? passed(summary) : skipped(summary)
  }

  private standing(id: CheckId): Check {
    const { project, connection } = this.parts.store.state
    return checkOf(id, project, connection?.profile)
  }
}
