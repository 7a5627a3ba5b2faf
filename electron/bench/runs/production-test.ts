// One unit's test: apply the project, verify it, watch the lock, prove the BER, and verify again.
import type { ProductionOptions, ProductionTest, TestCase } from '@shared/api/production'
import type { Goal } from '@shared/ber/goal'
import { CHIPS } from '@shared/chips'
import type { Direction } from '@shared/ber/direction'
import { checkError, hardwareError, LinkbenchError, toErrorInfo } from '@shared/base/errors'
import { holdsProject } from '@shared/evidence/inputs'
import { KITS } from '@shared/kits'
import type { Proof } from '@shared/ber/monitor'
import { formatBer, formatI2cAddress } from '@shared/base/numbers'
import { goalOf } from '@shared/project'
import { linkCaveat, type RunReport } from '@shared/board/sequence'
import { lockObstacle, registersObstacle } from '@shared/signoff/obstacles'
import { describeDifference, describeLock, POWER_UP_CAVEATS } from '@shared/signoff/wording'
import { berSourceOf } from '@shared/base/source'
import { countableDirections, countObstacle } from '@shared/ber/error-sources'
import { junitXml } from '../../formats/junit'
import type { Connection } from '../board/connection'
import type { Power } from '../board/power'
import type { Store } from '../store'
import { wholeProof } from './proof-results'
import type { Prover } from './prover'

export interface ProductionParts {
  store: Store
  connection: Connection
  power: Power
  prover: Prover
}

type Outcome = Pick<TestCase, 'status' | 'code' | 'message'>

/** It passes, skips, or throws what is wrong. */
interface Step extends Pick<TestCase, 'name' | 'direction'> {
  run(): Promise<Outcome>
}

const passed = (message: string): Outcome => ({ status: 'passed', message })
const skipped = (message: string): Outcome => ({ status: 'skipped', message })

class UnitTest {
  readonly proofs: Proof[] = []
  private powerUp: RunReport | undefined

  constructor(
    private readonly parts: ProductionParts,
    private readonly goal: Goal,
  ) {}

  steps(): Step[] {
    const { signals, directions } = KITS[this.parts.connection.state.profile.kit]
    const statusInReset = { name: 'STATUS is low in reset', run: () => this.statusInReset() }
    return [
      { name: 'Power-up and link', run: () => this.bringUp() },
      ...(signals.includes('STATUS') ? [statusInReset] : []),
      { name: 'Every chip answers', run: () => this.probeChips() },
      { name: 'Registers match the project', run: () => this.compare() },
      { name: 'Lock holds', run: () => this.watchLock() },
      ...directions.map((direction, index) => ({
        // Scripts know the first direction's case by this name.
        name: index === 0 ? 'BER' : `BER, ${direction}`,
        direction,
        run: () => this.prove(direction),
      })),
      { name: 'Registers still match at the end', run: () => this.compare() },
    ]
  }

  private async bringUp(): Promise<Outcome> {
    const report = (this.powerUp = await this.parts.power.up())
    if (report.error?.code === 'status-stuck')
      return skipped('STATUS cannot be trusted to show it.')
    if (report.error) throw LinkbenchError.from(report.error)
    const caveat = linkCaveat(report)
    if (caveat === 'lock-by-hand') return skipped(POWER_UP_CAVEATS[caveat])
    return passed(caveat ? POWER_UP_CAVEATS[caveat] : 'The link is up.')
  }

  private async statusInReset(): Promise<Outcome> {
    if (this.powerUp?.error) throw LinkbenchError.from(this.powerUp.error)
    const wasChecked = this.powerUp?.steps.some(({ kind }) => kind === 'check-low')
    if (wasChecked) return passed('It was low until the reset ended.')
    return skipped(
      lockObstacle(this.parts.connection.state.profile) ?? 'RESET_N is fixed on this board.',
    )
  }

  private async probeChips(): Promise<Outcome> {
    const found: string[] = []
    for (const board of this.parts.connection.kit().boards) {
      for (const { role, address } of board.profile.chips) {
        const chip = `${CHIPS[role].name} at ${formatI2cAddress(address)}`
        if (!(await board.answersAt(address)))
          throw hardwareError(
            'i2c-nack',
            `No acknowledge from the ${chip}. Check that it is there and powered.`,
          )
        found.push(chip)
      }
    }
    return passed(`${found.join('; ')}.`)
  }

  private async compare(): Promise<Outcome> {
    const { store, connection, power } = this.parts
    const obstacle = registersObstacle(connection.state.profile)
    if (obstacle) return skipped(obstacle)
    const rows = await power.compare()
    const { project, readBack } = store.state
    if (readBack && holdsProject(project, readBack)) return passed(`All ${rows.length} match.`)
    throw checkError(
      'register-mismatch',
      readBack ? describeDifference(project, readBack) : 'The registers could not be read.',
    )
  }

  private async watchLock(): Promise<Outcome> {
    const obstacle = lockObstacle(this.parts.connection.state.profile)
    if (obstacle) return skipped(obstacle)
    const lock = await this.parts.prover.watchLock()
    if (lock.lowReadings > 0) throw checkError('lock-lost', describeLock(lock))
    return passed(describeLock(lock))
  }

  private async prove(direction: Direction): Promise<Outcome> {
    const { connection, prover } = this.parts
    const obstacle = countObstacle(connection.state.profile, direction)
    if (obstacle) return skipped(obstacle)
    const proof = await prover.prove(this.goal, { direction, isNewUnit: true })
    this.proofs.push(proof)
    if (proof.end === 'register-changed' || !proof.registersMatch)
      throw checkError('register-mismatch', proof.summary)
    if (proof.verdict !== 'pass') throw checkError('ber-not-proven', proof.summary)
    return passed(proof.summary)
  }
}

async function outcomeOf({ run }: Step): Promise<Outcome> {
  try {
    return await run()
  } catch (thrown) {
    const { kind, code, message } = toErrorInfo(thrown)
    if (kind !== 'check' && kind !== 'hardware') throw thrown
    return { status: kind === 'check' ? 'failed' : 'error', code, message }
  }
}

export async function runProductionTest(
  parts: ProductionParts,
  options: ProductionOptions,
): Promise<ProductionTest> {
  const { project } = parts.store.state
  const { profile, source } = parts.connection.state
  const { clock } = parts.connection.kit()
  const own = goalOf(project)
  const goal = {
    targetBer: options.targetBer ?? own.targetBer,
    confidence: options.confidence ?? own.confidence,
  }
  const isTargetAsked =
    options.targetBer !== undefined || own.targetBer !== KITS[project.kit].defaultGoal.targetBer
  const cannotCheckTarget = isTargetAsked && countableDirections(profile).length === 0

  function unlessRequired({ direction }: Step, { message }: Outcome): Outcome {
    if (direction && cannotCheckTarget) {
      const asked = `A BER of ${formatBer(goal.targetBer)} was asked for, and cannot be checked.`
      return { status: 'failed', code: 'target-not-checked', message: `${asked} ${message}` }
    }
    return options.strict ? { status: 'failed', code: 'check-skipped', message } : skipped(message)
  }

  const test = new UnitTest(parts, goal)
  const cases: TestCase[] = []
  const notMade: string[] = []
  let isBroken = false
  for (const step of test.steps()) {
    const startMs = clock.nowMs()
    let outcome = skipped('An earlier check failed.')
    if (!isBroken) {
      outcome = await outcomeOf(step)
      isBroken = outcome.status === 'failed' || outcome.status === 'error'
      if (outcome.status === 'skipped') {
        notMade.push(step.name)
        outcome = unlessRequired(step, outcome)
      }
    }
    const durationS = Math.round(clock.nowMs() - startMs) / 1000
    cases.push({ name: step.name, direction: step.direction, ...outcome, durationS })
  }

  const { serial } = options
  const directions = test.proofs.flatMap((proof) => proof.directions)
  const last = test.proofs.at(-1)
  return {
    passed: cases.every(({ code }) => code === undefined),
    serial,
    source,
    berSource: berSourceOf(source),
    cases,
    skipped: notMade,
    ber: last && wholeProof(directions, last.readBack, project),
    junit: junitXml({ name: project.name, source, serial }, cases),
  }
}
