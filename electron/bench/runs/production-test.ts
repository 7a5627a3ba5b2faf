// Apply the project, verify it, prove the BER.
import type { ProductionTest, TestCase } from '@shared/api/production'
import { checkError, LinkbenchError, toErrorInfo } from '@shared/errors'
import type { Goal, Proof } from '@shared/monitor'
import { hex } from '@shared/numbers'
import { berSourceOf } from '@shared/source'
import { junitXml } from '../../formats/junit'
import type { Connection } from '../board/connection'
import type { Power } from '../board/power'
import type { ProjectStore } from '../project/project-store'
import type { Monitor } from './monitor'
import type { Prover } from './prover'

type Outcome = Pick<TestCase, 'status' | 'message'>

export interface ProductionParts {
  connection: Connection
  projects: ProjectStore
  power: Power
  monitor: Monitor
  prover: Prover
}

export async function runProductionTest(
  parts: ProductionParts,
  goal: Goal,
): Promise<ProductionTest> {
  const { connection, projects, power, monitor, prover } = parts
  const { clock } = connection.kit()
  let ber: Proof | undefined
  const checks: Record<string, () => Promise<Outcome>> = {
    async 'Power-up and link'() {
      const { error } = await power.up()
      if (error) throw LinkbenchError.from(error)
      return { status: 'passed', message: 'The link is up.' }
    },
    async 'Registers match the project'() {
      const rows = await power.compare()
      if (rows.length === 0)
        return { status: 'skipped', message: 'The profile has no register map.' }
      const wrong = rows.filter(({ matches }) => !matches).map(({ address }) => hex(address))
      if (wrong.length > 0)
        throw checkError('register-mismatch', `These registers differ: ${wrong.join(', ')}.`)
      return { status: 'passed', message: `All ${rows.length} match.` }
    },
    async BER() {
      if (!monitor.sampler().countsErrors)
        return { status: 'skipped', message: 'The register map has no error counter.' }
      ber = await prover.prove(goal)
      if (ber.verdict !== 'pass') throw checkError('ber-not-proven', ber.summary)
      return { status: 'passed', message: ber.summary }
    },
  }

  const cases: TestCase[] = []
  let passed = true
  for (const [name, check] of Object.entries(checks)) {
    const startMs = clock.nowMs()
    let outcome: Omit<TestCase, 'name' | 'durationS'> = {
      status: 'skipped',
      message: 'An earlier check failed.',
    }
    try {
      if (passed) outcome = await check()
    } catch (thrown) {
      const { kind, code, message } = toErrorInfo(thrown)
      if (kind !== 'check' && kind !== 'hardware') throw thrown
      outcome = { status: kind === 'check' ? 'failed' : 'error', code, message }
      passed = false
    }
    cases.push({ name, ...outcome, durationS: Math.round(clock.nowMs() - startMs) / 1000 })
  }
  const { source } = connection.state
  return {
    passed,
    source,
    berSource: berSourceOf(source),
    cases,
    ber,
    junit: junitXml(projects.project.name, source, cases),
  }
}
